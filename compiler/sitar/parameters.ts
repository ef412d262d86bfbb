// The values of a definition's parameters: from an instance's arguments, and as messages spell them.
import { CompileError } from '../source/compile-error.js';
import { type Definition, type Expression, type Parameter, type TypeUse } from './ast.js';
import { compileExact, isTypeValue, NO_VARIABLES, type TypeValue, type Value, type Variables } from './constant.js';
import { spell, spellTokens } from './expressions.js';
import type { Definitions } from './paths.js';
import type { Exact } from './whole-numbers.js';

const RANGES: Partial<Record<Parameter['type'], [least: Exact, most: Exact]>> = {
  int: [-(2 ** 31), 2 ** 31 - 1],
  long: [-(2n ** 63n), 2n ** 63n - 1n],
  char: [-128, 127],
  bool: [0, 1],
};

/** An unknown value is taken to fit. */
export function fitsParameter(type: Parameter['type'], value: Exact): boolean {
  const [least, most] = RANGES[type] ?? [-Number.MAX_VALUE, Number.MAX_VALUE];
  return !(value < least || value > most);
}

/** A definition's parameters, with these values. Any that are left out are unknown. */
export function variablesOf({ parameters }: Definition, values: readonly Value[] = []): Variables {
  return {
    names: parameters.map(({ name }) => name.text),
    values: parameters.map((_, index) => values.at(index) ?? NaN),
    reals: parameters.map(({ type }) => type === 'double'),
  };
}

/** The variables inside a loop. They share their values with those outside. */
export function withVariable(outer: Variables, name: string): Variables {
  return { ...outer, names: [...outer.names, name] };
}

/** The definition that a use names, and the values of its parameters. `outer` are the variables where it stands. */
export function evaluateUse(use: TypeUse, definitions: Definitions, outer = NO_VARIABLES): Required<TypeValue> {
  const { type, args, isParameter } = use;
  if (isParameter) return outer.values[outer.names.indexOf(type.text)] as Required<TypeValue>;
  const definition = definitions.get(type.text)!;
  const values: Value[] = [];
  for (const [index, parameter] of definition.parameters.entries()) {
    const variables = index < args.length ? outer : earlierVariables(definition, values);
    values.push(parameterValue(parameter, args.at(index) ?? parameter.default, variables, definitions));
  }
  return { text: className(definition, values), at: type.at, module: { definition, values } };
}

function earlierVariables(definition: Definition, values: Value[]): Variables {
  return variablesOf({ ...definition, parameters: definition.parameters.slice(0, values.length) }, values);
}

function parameterValue(
  { type, name }: Parameter,
  expression: Expression,
  variables: Variables,
  definitions: Definitions,
): Value {
  if (expression.kind === 'module') return evaluateUse(expression, definitions, variables);
  if (expression.kind === 'type') {
    const spelt = (text: string): string => valueText(variables.values[variables.names.indexOf(text)] ?? NaN) ?? text;
    return { text: spellTokens(expression.code.tokens.map(({ text }) => spelt(text))), at: expression.at };
  }
  const value = compileExact(expression, variables)();
  if (fitsParameter(type, value)) return type === 'double' ? Number(value) : value;
  const subject = expression.kind === 'literal' ? spell(expression) : value;
  const hint = type === 'int' && fitsParameter('long', value) ? "; a 'parameter long' has 64 bits" : '';
  throw new CompileError(`${subject} doesn't fit the ${type} parameter '${name.text}'${hint}`, expression.at);
}

/** Undefined if only C++ knows it. */
function valueText(value: Value): string | undefined {
  return isTypeValue(value) ? value.text : Number.isNaN(value) ? undefined : String(value);
}

export function describeValues({ names, values }: Variables, skip = 0): string {
  const known = names.flatMap((name, slot) => {
    const text = slot < skip ? undefined : valueText(values[slot]);
    return text === undefined ? [] : `${name} = ${text}`;
  });
  return known.join(', ');
}

/** The name of a definition's class with these values, as the C++ checker spells it: `Cell<4, true>`. */
function className({ name, parameters }: Definition, values: Value[]): string {
  const spelt = values.map((value, index) => {
    const { type } = parameters[index];
    if (typeof value !== 'number') return valueText(value);
    if (type === 'char' && value >= 32 && value < 127) return `'${String.fromCharCode(value)}'`;
    return type === 'bool' && !Number.isNaN(value) ? String(value !== 0) : String(value);
  });
  return spelt.length > 0 ? `${name.text}<${spelt.join(', ')}>` : name.text;
}
