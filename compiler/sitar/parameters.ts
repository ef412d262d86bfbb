// The values of a definition's parameters: from an instance's arguments, and as messages spell them.
import { CompileError } from '../source/compile-error.js';
import type { Definition, Expression, Parameter } from './ast.js';
import { compileConstant, NO_VARIABLES, type Variables } from './constant.js';

export const PARAMETER_RANGES: Record<Parameter['type'], [least: number, most: number]> = {
  int: [-(2 ** 31), 2 ** 31 - 1],
  long: [-(2 ** 63), 2 ** 63],
  type: [NaN, NaN],
  module: [NaN, NaN],
  char: [-128, 127],
  bool: [0, 1],
  double: [-Number.MAX_VALUE, Number.MAX_VALUE],
};

/** A definition's parameters, with these values. */
export function variablesOf({ parameters }: Definition, values: readonly number[] = []): Variables {
  return {
    names: parameters.map(({ name }) => name.text),
    values: [...values],
    reals: parameters.map(({ type }) => type === 'double'),
  };
}

/** The variables inside a loop. They share their values with those outside. */
export function withVariable(outer: Variables, name: string): Variables {
  return { ...outer, names: [...outer.names, name] };
}

export function parameterValues({ parameters }: Definition, args: Expression[] = [], outer = NO_VARIABLES): number[] {
  return parameters.map((parameter, index) => parameterValue(parameter, args.at(index) ?? parameter.default, outer));
}

function parameterValue({ type, name }: Parameter, expression: Expression, variables: Variables): number {
  const value = compileConstant(expression, variables)();
  const [least, most] = PARAMETER_RANGES[type];
  if (!(value < least || value > most)) return value;
  throw new CompileError(`${value} doesn't fit the ${type} parameter '${name.text}'`, expression.at);
}

export function describeValues({ names, values }: Variables, skip = 0): string {
  const known = names.flatMap((name, slot) =>
    slot < skip || Number.isNaN(values[slot]) ? [] : `${name} = ${values[slot]}`,
  );
  return known.join(', ');
}

/** The name of a definition's class with these values, as the C++ checker spells it: `Cell<4, true>`. */
export function className({ name, parameters }: Definition, values: number[]): string {
  const spelt = values.map((value, index) => {
    const { type } = parameters[index];
    if (type === 'char' && value >= 32 && value < 127) return `'${String.fromCharCode(value)}'`;
    return type === 'bool' && !Number.isNaN(value) ? String(value !== 0) : String(value);
  });
  return `${name.text}<${spelt.join(', ')}>`;
}
