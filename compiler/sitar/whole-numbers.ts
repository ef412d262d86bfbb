// Exact arithmetic for a model's structure. It runs millions of times in a large mesh, so it uses doubles while it can.
import { INTEGER_OPERATIONS } from '../../common/arithmetic.js';

/** A bigint only if a double might not hold it exactly, so that `===` compares two of them. NaN is an unknown value. */
export type Exact = number | bigint;

export function exact(value: bigint): Exact {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** Undefined if it is no whole number. In hexadecimal and binary, 64 bits are those of a `long`, whose top is its sign. */
export function wholeLiteral(text: string): Exact | undefined {
  if (/^0[0-7]+$/.test(text)) return exact(BigInt(`0o${text}`));
  if (/^(0|-?[1-9]\d*)$/.test(text)) return exact(BigInt(text));
  if (!/^0[xb]/i.test(text)) return undefined;
  const value = BigInt(text);
  return exact(value < 2n ** 64n ? BigInt.asIntN(64, value) : value);
}

/** The caller rules out a divisor of 0, and a shift of more than 63 bits. */
export function onWholeNumbers(operator: string, a: Exact, b: Exact): Exact {
  if (typeof a === 'number' && typeof b === 'number') {
    const result = quickly(operator, a, b);
    // The sum turns -0 into 0.
    if (Math.abs(result) <= Number.MAX_SAFE_INTEGER) return result + 0;
  }
  if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
  const result = INTEGER_OPERATIONS[operator](BigInt(a), BigInt(b));
  return exact(operator === '<<' && result >= 0n && result < 2n ** 64n ? BigInt.asIntN(64, result) : result);
}

/** NaN if it takes bigints. */
function quickly(operator: string, a: number, b: number): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return Math.trunc(a / b);
    case '%':
      return a % b;
    case '<<':
      return a * 2 ** b;
    case '>>':
      return Math.floor(a / 2 ** b);
    default:
      return (a | 0) !== a || (b | 0) !== b ? NaN : operator === '&' ? a & b : operator === '|' ? a | b : a ^ b;
  }
}
