import { CompileError } from '../source/compile-error.js';
import type { Expression } from './ast.js';

/** Values of the parameters and loop variables in scope. NaN stands for one that only C++ can work out. */
export interface Variables {
  names: string[];
  values: number[];
}

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** NaN for a string, or for a literal that C++ would refuse. */
export function literalValue(text: string): number {
  if (text === 'true' || text === 'false') return Number(text === 'true');
  if (/^0\d/.test(text)) return Number(`0o${text}`);
  if (!text.startsWith("'")) return Number(text);
  const [, octal, hex, escaped, plain] = /^'(?:\\([0-7]+)|\\[xu](.+)|\\(.)|([ -~\t]))'$/.exec(text) ?? [];
  if (octal ?? hex) return ((octal ? parseInt(octal, 8) : parseInt(hex, 16)) << 24) >> 24;
  return ESCAPES[escaped] ?? (escaped ?? plain)?.charCodeAt(0) ?? NaN;
}

/** Prepares a structural expression for many evaluations, each with the variables' values of that moment. */
export function compileConstant(expression: Expression, variables: Variables): () => number {
  switch (expression.kind) {
    case 'literal': {
      const value = literalValue(expression.text);
      return () => value;
    }
    case 'reference': {
      const { names, values } = variables;
      const slot = names.lastIndexOf(expression.parts[0].text);
      return slot < 0 ? () => NaN : () => values[slot];
    }
    case 'group':
      return compileConstant(expression.operand, variables);
    case 'negate': {
      const operand = compileConstant(expression.operand, variables);
      return () => 0 - operand();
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
  const operations: Record<string, () => number> = {
    '+': () => left() + right(),
    '-': () => left() - right(),
    '*': () => left() * right(),
    '/': () => Math.trunc(left() / divisor()),
    '%': () => left() % divisor(),
  };
  return operations[expression.operator.text];
}
