import { BOOL, FLOAT, integerOf, plain, wrapInteger, type Type } from '../symbols/types.js';
import type { ArithmeticOperator, ComparisonOperator } from '../tree.js';

// Arithmetic on constants. Undefined stands for what C++ leaves undefined, which is left to the run.

export type Value = bigint | number;

const rounded = (value: number, type: Type): number => (plain(type) === FLOAT ? Math.fround(value) : value);

export function convertNumber(value: Value, type: Type): Value | undefined {
  if (plain(type) === BOOL) return value === 0n || value === 0 ? 0n : 1n;
  if (type.kind === 'float')
    return rounded(
      typeof value === 'bigint' && plain(type) === FLOAT ? toNumberRoundingOnce(value) : Number(value),
      type,
    );
  const integer = integerOf(type);
  if (typeof value === 'bigint') return integer ? wrapInteger(value, integer) : BigInt.asUintN(64, value);
  if (!integer || !Number.isFinite(value)) return undefined;
  const whole = BigInt(Math.trunc(value));
  return wrapInteger(whole, integer) === whole ? whole : undefined;
}

/** A double that rounds to the same float as the integer would. */
function toNumberRoundingOnce(value: bigint): number {
  if (value < 0n) return -toNumberRoundingOnce(-value);
  const excess = BigInt(Math.max(0, value.toString(2).length - 53));
  const kept = value >> excess;
  return Number((kept << excess === value ? kept : kept | 1n) << excess);
}

export function applyArithmetic(
  operator: ArithmeticOperator,
  left: Value,
  right: Value,
  type: Type,
): Value | undefined {
  if (typeof left === 'number' || typeof right === 'number') {
    const [a, b] = [Number(left), Number(right)];
    const result = operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : a / b;
    return rounded(result, type);
  }
  const integer = integerOf(type);
  if (!integer || (right === 0n && (operator === '/' || operator === '%'))) return undefined;
  if ((operator === '<<' || operator === '>>') && (right < 0n || right >= integer.size * 8)) return undefined;
  return wrapInteger(INTEGER_OPERATIONS[operator](left, right), integer);
}

const INTEGER_OPERATIONS: Record<ArithmeticOperator, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

export function applyComparison(operator: ComparisonOperator, a: Value, b: Value): boolean {
  switch (operator) {
    case '==':
      return a === b;
    case '!=':
      return a !== b;
    case '<':
      return a < b;
    case '>':
      return a > b;
    case '<=':
      return a <= b;
    case '>=':
      return a >= b;
  }
}

export function countBits(name: 'clz' | 'ctz' | 'popcount', value: bigint, width: number): bigint {
  const digits = value === 0n ? '' : value.toString(2);
  if (name === 'popcount') return BigInt(digits.replaceAll('0', '').length);
  return BigInt(name === 'clz' || !digits ? width - digits.length : digits.length - 1 - digits.lastIndexOf('1'));
}
