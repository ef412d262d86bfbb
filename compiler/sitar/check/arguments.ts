// Checks each use of a module or a procedure against its definition. The parser can't tell a type from a value, so this
// also gives each argument the kind that its parameter wants, and marks the names that stand for module parameters.
import { didYouMean } from '../../../common/nearest-name.js';
import { lexAt } from '../../cpp/preprocess/lexer.js';
import { attempt, CompileError, type Note, type Reporter } from '../../source/compile-error.js';
import * as ast from '../ast.js';
import { moduleExpression, spell } from '../expressions.js';
import type { Definitions } from '../paths.js';

export function bindArguments(owner: ast.Definition, definitions: Definitions, reporter: Reporter): void {
  owner.parameters.forEach((parameter, index) => {
    const binder = new ArgumentBinder(definitions, owner.parameters.slice(0, index));
    attempt(reporter, () => (parameter.default = binder.argument(parameter.default, parameter)));
    const notYet = new Set(owner.parameters.slice(index).map(({ name }) => name.text));
    const early = ast.subexpressions(parameter.default).find((part) => notYet.has(ast.plainName(part)));
    if (early) reporter.error(new CompileError('a default can use only the parameters before its own', early.at));
  });
  const binder = new ArgumentBinder(definitions, owner.parameters);
  for (const instance of owner.members.filter(ast.isInstance))
    attempt(reporter, () =>
      Object.assign(instance, binder.use(instance, instance.kind === 'submodule' ? 'module' : 'procedure')),
    );
}

export class ArgumentBinder {
  /** `parameters` are those in scope. */
  constructor(
    private readonly definitions: Definitions,
    private readonly parameters: ast.Parameter[] = [],
  ) {}

  use({ type, args }: ast.TypeUse, wanted: ast.Definition['kind'], isArgument = false): ast.TypeUse {
    const refuse = (message: string, at = type.at, notes: Note[] = []): never => {
      throw new CompileError(message, at, notes);
    };
    const parameter = this.parameterNamed(type.text);
    if (parameter?.type === 'module') {
      if (wanted !== 'module') refuse(`'${type.text}' is a module parameter; declare it with 'submodule'`);
      if (args.length > 0) refuse(`'${type.text}' is a module parameter, and comes with its own arguments`, args[0].at);
      return { type, args, isParameter: true };
    }
    const definition = this.definitions.get(type.text);
    if (!definition) {
      if (parameter) refuse(`'${type.text}' is no module; declare it with 'parameter module'`);
      const own = this.parameters.flatMap((item) => (item.type === 'module' ? item.name.text : []));
      const hint =
        didYouMean(type.text, [...own, ...this.definitions.keys()]) ||
        '; if another file defines it, name that file too, or import it';
      return refuse(`unknown ${wanted} '${type.text}'${hint}`);
    }
    const notes = [{ message: `'${type.text}' is defined here`, at: definition.name.at }];
    if (definition.kind !== wanted) {
      const keyword = definition.kind === 'module' ? 'submodule' : 'procedure';
      const rest = isArgument ? ', but a module is needed here' : `; declare it with '${keyword}'`;
      refuse(`'${type.text}' is a ${definition.kind}${rest}`, type.at, notes);
    }
    const count = definition.parameters.length;
    if (args.length > count) {
      const has = `${count || 'no'} parameter${count === 1 ? '' : 's'}`;
      refuse(`'${type.text}' has ${has}, but is given ${args.length}`, args[count].at, notes);
    }
    return { type, args: args.map((argument, index) => this.argument(argument, definition.parameters[index])) };
  }

  argument(given: ast.Expression, { type, name }: ast.Parameter): ast.Expression {
    const refuse = (wanted: string, found = `'${spell(given)}'`): never => {
      throw new CompileError(`the parameter '${name.text}' takes ${wanted}, not ${found}`, given.at);
    };
    const named = namedBy(given);
    const own = named && this.parameterNamed(named.type.text)?.type;
    if (type === 'module') return named ? moduleExpression(this.use(named, 'module', true)) : refuse('a module');
    if (type === 'type') {
      if (own && own !== 'type' && own !== 'module') refuse('a C++ type', `the ${own} '${spell(given)}'`);
      return asCppType(given) ?? refuse('a C++ type');
    }
    if (given.kind === 'literal' && given.text.startsWith('"'))
      throw new CompileError("a parameter can't take a string; for text, declare a 'setting string'", given.at);
    if (given.kind !== 'type') return given;
    // `Width<T>::value` and a code block are values that only C++ can work out.
    const isValue = given.code.tokens.at(-2)?.text === '::' || given.at.file.text[given.at.offset] === '$';
    return isValue ? { kind: 'code', at: given.at, code: given.code } : refuse('a value', `the type '${spell(given)}'`);
  }

  private parameterNamed(text: string): ast.Parameter | undefined {
    return this.parameters.find(({ name }) => name.text === text);
  }
}

function namedBy(expression: ast.Expression): ast.TypeUse | undefined {
  if (expression.kind === 'type') return expression.named;
  const text = ast.plainName(expression);
  return text ? { type: { text, at: expression.at }, args: [] } : undefined;
}

/** `Request`, `std::string` and `Word[4]` were read as values. */
function asCppType(expression: ast.Expression): ast.CppType | undefined {
  if (expression.kind === 'type') return expression;
  let element: ast.Expression = expression;
  while (element.kind === 'subscript') element = element.operand;
  if (element.kind !== 'reference' || element.args) return undefined;
  const { at } = expression;
  return { kind: 'type', at, code: { tokens: lexAt(spell(expression), at), at, end: at } };
}
