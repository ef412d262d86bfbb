// Floating-point constants, and exact arithmetic on them. A constant is a JavaScript number where that can hold it.
// Otherwise it is a bigint of its bits: every `long double` and `__float128`, and each NaN but the positive quiet one.
import {
  BINARY128,
  QUIET_BIT,
  bitLength,
  decode,
  encode,
  finite,
  fromNumber,
  signBitOf,
  toNumber,
  type Finite,
  type Real,
} from '../../../common/float-formats.js';
import type { ArithmeticOperator } from './tree.js';
import { isWideFloat, type FloatType } from './types.js';

export type Value = bigint | number;

/** What x86-64 gives for `0.0 / 0.0`. */
const INVALID: Real = { kind: 'nan', isNegative: true, fraction: QUIET_BIT };
/** A decimal with more digits than this before its point, or more zeroes after it, is out of every format's range. */
const DECIMAL_RANGE = 5000;

export function realOf(value: Value, { format }: FloatType): Real {
  return typeof value === 'number' ? fromNumber(value) : decode(format, value);
}

export function bitsOfFloat(value: Value, { format }: FloatType): bigint {
  return typeof value === 'number' ? encode(format, fromNumber(value)) : value;
}

export function floatOfBits(bits: bigint, type: FloatType): Value {
  if (isWideFloat(type)) return bits;
  const real = decode(type.format, bits);
  return real.kind === 'nan' && (real.isNegative || real.fraction !== QUIET_BIT) ? bits : toNumber(real);
}

export function roundTo(real: Real, type: FloatType): Value {
  return floatOfBits(encode(type.format, real), type);
}

export function negateFloat(value: Value, type: FloatType): Value {
  if (typeof value === 'number' && !Number.isNaN(value)) return -value;
  return floatOfBits(bitsOfFloat(value, type) ^ signBitOf(type.format), type);
}

export const isZero = (real: Real): boolean => real.kind === 'finite' && real.significand === 0n;
export const quieted = (real: Real): Real =>
  real.kind === 'nan' ? { ...real, fraction: real.fraction | QUIET_BIT } : real;

const signed = ({ isNegative, significand }: Finite): bigint => (isNegative ? -significand : significand);

/** The number, truncated towards zero. */
export function wholePartOf(real: Finite): bigint {
  return signed({ ...real, significand: real.significand << BigInt(real.exponent) });
}

/** The result is exact, or near enough to round as the exact one would. */
export function calculate(operator: ArithmeticOperator, a: Real, b: Real): Real {
  if (a.kind === 'nan' || b.kind === 'nan') return quieted(a.kind === 'nan' ? a : b);
  if (operator === '+' || operator === '-') return add(a, { ...b, isNegative: b.isNegative !== (operator === '-') });
  const isNegative = a.isNegative !== b.isNegative;
  if (operator === '*') {
    if (a.kind === 'finite' && b.kind === 'finite')
      return { ...finite(a.significand * b.significand, a.exponent + b.exponent), isNegative };
    return isZero(a) || isZero(b) ? INVALID : { kind: 'infinite', isNegative };
  }
  if (b.kind === 'infinite') return a.kind === 'infinite' ? INVALID : { ...finite(0n), isNegative };
  if (a.kind === 'infinite' || isZero(b)) return isZero(a) ? INVALID : { kind: 'infinite', isNegative };
  return { ...quotient(a.significand, b.significand, a.exponent - b.exponent), isNegative };
}

function add(a: Real, b: Real): Real {
  if (a.kind !== 'finite') return b.kind === 'infinite' && a.isNegative !== b.isNegative ? INVALID : a;
  if (b.kind !== 'finite') return b;
  const exponent = Math.min(a.exponent, b.exponent);
  const sum = (signed(a) << BigInt(a.exponent - exponent)) + (signed(b) << BigInt(b.exponent - exponent));
  return sum === 0n ? { ...finite(0n), isNegative: a.isNegative && b.isNegative } : finite(sum, exponent);
}

/** The quotient has two bits more than any format keeps, and the last is set if there is a remainder. */
function quotient(dividend: bigint, divisor: bigint, exponent: number): Finite {
  const shift = Math.max(0, BINARY128.precision + 2 + bitLength(divisor) - bitLength(dividend));
  const scaled = dividend << BigInt(shift);
  return finite((scaled / divisor) | BigInt(scaled % divisor !== 0n), exponent - shift);
}

/** `digits * 10 ** exponent`, near enough to round as the exact number would. */
export function fromDecimal(digits: bigint, exponent: number): Real {
  const magnitude = digits.toString().length + exponent;
  if (digits === 0n || magnitude < -DECIMAL_RANGE) return finite(0n);
  if (magnitude > DECIMAL_RANGE) return { kind: 'infinite', isNegative: false };
  return exponent < 0 ? quotient(digits, 10n ** BigInt(-exponent), 0) : finite(digits * 10n ** BigInt(exponent));
}

/** -1, 0 or 1 as `a` is less than, equal to or greater than `b`, and NaN if they are unordered. */
export function order(a: Real, b: Real): number {
  if (a.kind === 'nan' || b.kind === 'nan') return NaN;
  const difference = calculate('-', a, b);
  return difference.kind === 'nan' || isZero(difference) ? 0 : difference.isNegative ? -1 : 1;
}
