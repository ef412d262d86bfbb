// Refuses a fraction where a model's structure needs a whole number, which is everywhere but in a condition or the
// value of a `double` parameter.
import { CompileError, type Reporter } from '../../source/compile-error.js';
import * as ast from '../ast.js';
import { isReal, type Variables } from '../constant.js';
import { variablesOf, withVariable } from '../parameters.js';
import type { Definitions } from '../paths.js';

export function checkWholeNumbers(owner: ast.Definition, definitions: Definitions, reporter: Reporter): void {
  const parameters = variablesOf(owner);
  const refuseTypes = (expression: ast.Expression): void => {
    for (const part of ast.subexpressions(expression)) {
      const { type, name } = owner.parameters.find((item) => item.name.text === ast.plainName(part)) ?? {};
      if (type === 'type' || type === 'module')
        reporter.error(new CompileError(`'${name?.text}' is a ${type}, but a number is needed here`, part.at));
    }
  };
  const check = (expression: ast.Expression, what: string, variables = parameters): void => {
    refuseTypes(expression);
    if (isReal(expression, variables))
      reporter.error(new CompileError(`this is a double, but ${what} takes a whole number`, expression.at));
  };
  const checkArguments = ({ parameters: wanted }: ast.Definition, args: ast.Expression[]): void =>
    wanted.slice(0, args.length).forEach(({ type, name }, index) => {
      const argument = args[index];
      if (argument.kind === 'module') checkUse(argument);
      else if (type === 'double') refuseTypes(argument);
      else if (type !== 'type' && type !== 'module') check(argument, `the ${type} parameter '${name.text}'`);
    });
  const checkUse = ({ type, args }: ast.TypeUse): void => {
    const definition = definitions.get(type.text);
    if (definition) checkArguments(definition, args);
  };
  const checkComponent = (component: ast.Component): void => {
    const { text } = component.name;
    for (const size of component.dimensions) check(size, `the size of '${text}'`);
    if ('width' in component && component.width) check(component.width, `the width of '${text}'`);
    if (component.kind === 'net') check(component.capacity, `the capacity of '${text}'`);
    if (component.kind === 'net' && component.latency) check(component.latency, `the latency of '${text}'`);
    if (!ast.isInstance(component)) return;
    checkUse(component);
    const { clock } = component;
    for (const number of clock ? [clock.cycles, clock.per] : []) check(number, `the clock of '${text}', such as 2/5,`);
  };
  const checkWiring = (wiring: ast.Wiring, variables: Variables): void => {
    if (wiring.kind === 'if')
      return [...wiring.then, ...wiring.otherwise].forEach((item) => checkWiring(item, variables));
    const inner = wiring.kind === 'for' ? withVariable(variables, wiring.variable.text) : variables;
    for (const number of ast.expressionsInWiring(wiring))
      check(number, wiring.kind === 'for' ? "'for'" : 'an index', inner);
    if (wiring.kind === 'for') for (const item of wiring.body) checkWiring(item, inner);
  };
  checkArguments(
    owner,
    owner.parameters.map((parameter) => parameter.default),
  );
  owner.members.filter(ast.isComponent).forEach(checkComponent);
  for (const wiring of owner.members.filter(ast.isWiring)) checkWiring(wiring, parameters);
}
