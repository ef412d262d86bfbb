// Evaluates the expressions of a model's structure, such as sizes and indices, as C++ will. NaN stands for a value that
// only C++ can work out, such as a macro's.
import { COMPARISONS } from '../../common/arithmetic.js';
import { escapedBy } from '../cpp/preprocess/tables.js';
import { CompileError } from '../source/compile-error.js';
import { type Expression, plainName } from './ast.js';

/** Values of the parameters and loop variables in scope. */
export interface Variables {
  names: string[];
  values: number[];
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
  switch (expression.kind) {
    case 'literal': {
      const value = literalValue(expression.text);
      return () => value;
    }
    case 'reference': {
      const { values } = variables;
      const slot = variables.names.lastIndexOf(plainName(expression));
      return slot < 0 ? () => NaN : () => values[slot];
    }
    case 'group':
      return compileConstant(expression.operand, variables);
    case 'negate': {
      const operand = compileConstant(expression.operand, variables);
      return isReal(expression, variables) ? () => -operand() : () => 0 - operand();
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

function compileBinary(expression: Expression & { kind: 'binary' }, variables: Variables): () => number {
  const left = compileConstant(expression.left, variables);
  const right = compileConstant(expression.right, variables);
  const divisor = (): number => {
    const value = right();
    if (value === 0) throw new CompileError('division by zero', expression.operator.at);
    return value;
  };
  const { text } = expression.operator;
  const holds = COMPARISONS[text];
  // C++ doesn't group `a == b < c` from the left, so a chain is left to it.
  if (holds && expression.left.kind === 'binary' && COMPARISONS[expression.left.operator.text]) return () => NaN;
  if (holds) {
    return () => {
      const [a, b] = [left(), right()];
      return Number.isNaN(a + b) ? NaN : Number(holds(a, b));
    };
  }
  const shortCircuit = (settled: number) => (): number => {
    const first = truthOf(left());
    return first === 1 - settled ? truthOf(right()) : first;
  };
  const operations: Record<string, () => number> = {
    '+': () => left() + right(),
    '-': () => left() - right(),
    '*': () => left() * right(),
    '/': isReal(expression, variables) ? () => left() / divisor() : () => Math.trunc(left() / divisor()),
    '%': () => left() % divisor(),
    '<<': () => NaN,
    '>>': () => NaN,
    '&': () => NaN,
    '^': () => NaN,
    '|': () => NaN,
    '&&': shortCircuit(0),
    '||': shortCircuit(1),
  };
  return operations[text];
}

function truthOf(value: number): number {
  return Number.isNaN(value) ? NaN : Number(value !== 0);
}
