// Evaluates the expressions of a model's structure, such as sizes and indices, as C++ will. NaN stands for a value that
// only C++ can work out, such as a macro's.
import { COMPARISONS, onDoubles } from '../../common/arithmetic.js';
import { escapedBy } from '../cpp/preprocess/tables.js';
import { CompileError } from '../source/compile-error.js';
import type { Location } from '../source/source-file.js';
import { type Definition, type Expression, plainName } from './ast.js';
import { type Exact, onWholeNumbers, wholeLiteral } from './whole-numbers.js';

/** The value of a `parameter type` or a `parameter module`. */
export interface TypeValue {
  text: string;
  /** Where it was written. */
  at: Location;
  module?: { definition: Definition; values: Value[] };
}

export type Value = Exact | TypeValue;

export function isTypeValue(value: Value | undefined): value is TypeValue {
  return typeof value === 'object';
}

/** Values of the parameters and loop variables in scope. */
export interface Variables {
  names: string[];
  values: Value[];
  /** For each name: whether it is a `double` parameter. */
  reals?: boolean[];
}

export const NO_VARIABLES: Variables = { names: [], values: [] };

/** NaN for a string, or for a literal that C++ would refuse. */
export function literalValue(text: string): number {
  if (text === 'true' || text === 'false') return Number(text === 'true');
  if (/^0\d+$/.test(text)) return Number(`0o${text}`);
  if (!text.startsWith("'")) return Number(text);
  const [, octal, hex, escaped, plain] = /^'(?:\\([0-7]+)|\\[xu](.+)|\\(.)|([ -~\t]))'$/.exec(text) ?? [];
  if (octal ?? hex) return ((octal ? parseInt(octal, 8) : parseInt(hex, 16)) << 24) >> 24;
  return (escaped ? escapedBy(escaped) : plain)?.charCodeAt(0) ?? NaN;
}

/** Whether C++ gives an expression the type `double`, as far as its literals and parameters show. */
export function isReal(expression: Expression, variables: Variables): boolean {
  switch (expression.kind) {
    case 'literal':
      return /^-?\d+[.eE]/.test(expression.text);
    case 'reference':
      return variables.reals?.[variables.names.lastIndexOf(plainName(expression))] === true;
    case 'group':
    case 'negate':
      return isReal(expression.operand, variables);
    case 'binary':
      return (
        '+-*/%'.includes(expression.operator.text) &&
        (isReal(expression.left, variables) || isReal(expression.right, variables))
      );
    default:
      return false;
  }
}

/** Prepares a structural expression for many evaluations, each with the variables' values of that moment. */
export function compileConstant(expression: Expression, variables: Variables): () => number {
  const evaluate = compileExact(expression, variables);
  return () => {
    const value = evaluate();
    return typeof value === 'number' ? value : Number(value);
  };
}

/** The same, for a value that may need all of 64 bits. */
export function compileExact(expression: Expression, variables: Variables): () => Exact {
  switch (expression.kind) {
    case 'literal': {
      const value = wholeLiteral(expression.text) ?? literalValue(expression.text);
      return () => value;
    }
    case 'reference': {
      const { values } = variables;
      const slot = variables.names.lastIndexOf(plainName(expression));
      return slot < 0 || isTypeValue(values[slot]) ? () => NaN : () => values[slot] as Exact;
    }
    case 'group':
      return compileExact(expression.operand, variables);
    case 'negate': {
      const operand = compileExact(expression.operand, variables);
      return isReal(expression, variables) ? () => -operand() : () => onWholeNumbers('-', 0, operand());
    }
    case 'not': {
      const operand = compileConstant(expression.operand, variables);
      return () => 1 - truthOf(operand());
    }
    case 'binary':
      return compileBinary(expression, variables);
    default:
      return () => NaN;
  }
}

function compileBinary(expression: Expression & { kind: 'binary' }, variables: Variables): () => Exact {
  const left = compileExact(expression.left, variables);
  const right = compileExact(expression.right, variables);
  const { text, at } = expression.operator;
  if (text === '&&' || text === '||') {
    const undecided = Number(text === '&&');
    return () => {
      const first = truthOf(left());
      return first === undecided ? truthOf(right()) : first;
    };
  }
  const hasReal = isReal(expression.left, variables) || isReal(expression.right, variables);
  const holds = COMPARISONS[text];
  // C++ doesn't group `a == b < c` from the left, so a chain is left to it.
  if (holds && expression.left.kind === 'binary' && COMPARISONS[expression.left.operator.text]) return () => NaN;
  if (holds) {
    return () => {
      const [a, b] = [left(), right()];
      if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
      return Number(hasReal ? holds(Number(a), Number(b)) : holds(a, b));
    };
  }
  if (hasReal && !'+-*/'.includes(text)) throw new CompileError(`'${text}' takes whole numbers`, at);
  const [divides, shifts] = [text === '/' || text === '%', text === '<<' || text === '>>'];
  return () => {
    const a = left();
    const b = right();
    if (divides && b === 0) throw new CompileError('division by zero', at);
    if (shifts && (b < 0 || b > 63)) throw new CompileError(`a shift is by 0 to 63 bits, not by ${b}`, at);
    return hasReal ? onDoubles(text, Number(a), Number(b)) : onWholeNumbers(text, a, b);
  };
}

function truthOf(value: Exact): number {
  return Number.isNaN(value) ? NaN : Number(value !== 0);
}
