// Arithmetic on the bounds of numbers. Bounds are doubles, so those of a wide integer are exact only up to 2 to the 53,
// and a result beyond that is taken to be anything that its type can hold.
import { BOOL, integerOf, plain, type Type } from '../../cpp/program/types.js';
import type { ArithmeticOperator } from '../../cpp/program/tree.js';

export interface Interval {
  low: number;
  high: number;
}

/** Of a floating type, this includes NaN. */
export const ANY: Interval = { low: -Infinity, high: Infinity };

/** More than a `float` can be off by, in any rounding mode. */
const ROUNDING_ERROR = 2 ** -22;
/** Below this, a `float` may be rounded to zero or lose precision. */
const LEAST_SAFE = 2 ** -120;

export const point = (value: number): Interval => ({ low: value, high: value });

export const hull = (a: Interval, b: Interval): Interval => ({
  low: Math.min(a.low, b.low),
  high: Math.max(a.high, b.high),
});

/** The bounds of a result once it has been wrapped or rounded to its type. */
export function fitted({ low, high }: Interval, type: Type): Interval {
  const isExact = low >= Number.MIN_SAFE_INTEGER && high <= Number.MAX_SAFE_INTEGER;
  if (type.kind === 'float') return isExact ? { low: -roundedUp(-low), high: roundedUp(high) } : ANY;
  const integer = integerOf(type);
  if (!integer) return ANY;
  const count = plain(type) === BOOL ? 2 : 2 ** (8 * integer.size);
  const whole = integer.isSigned ? { low: -count / 2, high: count / 2 - 1 } : { low: 0, high: count - 1 };
  return isExact && low >= whole.low && high <= whole.high ? { low, high } : whole;
}

function roundedUp(bound: number): number {
  if (Math.abs(bound) < LEAST_SAFE) return bound > 0 ? LEAST_SAFE : 0;
  return bound + Math.abs(bound) * ROUNDING_ERROR;
}

/** The bounds of the exact result. */
export function calculate(operator: ArithmeticOperator, a: Interval, b: Interval, type: Type): Interval {
  const isFloat = type.kind === 'float';
  const isInexact = ({ low, high }: Interval): boolean => Math.max(-low, high) > Number.MAX_SAFE_INTEGER;
  switch (operator) {
    case '+':
    case '-':
      if (isInexact(a) || isInexact(b)) return ANY;
      return atCorners(a, b, (x, y) => (operator === '+' ? x + y : x - y));
    case '*':
      return atCorners(a, b, (x, y) => x * y);
    case '/':
      if (b.low <= 0 || (isFloat && isInexact(b))) return ANY;
      return atCorners(a, b, (x, y) => (isFloat ? x / y : Math.trunc(x / y)));
    case '%': {
      const most = Math.max(-b.low, b.high) - 1;
      return { low: a.low < 0 ? -most : 0, high: Math.min(Math.max(a.high, 0), most) };
    }
    case '&':
      return { low: 0, high: Math.min(...[a, b].map(({ low, high }) => (low < 0 ? Infinity : high))) };
    case '<<':
    case '>>':
      if (a.low < 0 || b.low < 0 || b.high >= 8 * (integerOf(type)?.size ?? 0)) return ANY;
      return atCorners(a, b, (x, y) => Math.floor(x * 2 ** (operator === '<<' ? y : -y)));
    case '|':
    case '^':
      return a.low < 0 || b.low < 0 ? ANY : { low: 0, high: a.high + b.high };
  }
}

/** For an operation that rises or falls with each operand. */
function atCorners(a: Interval, b: Interval, operate: (x: number, y: number) => number): Interval {
  const results = [a.low, a.high].flatMap((x) => [operate(x, b.low), operate(x, b.high)]);
  return results.some(Number.isNaN) ? ANY : { low: Math.min(...results), high: Math.max(...results) };
}
