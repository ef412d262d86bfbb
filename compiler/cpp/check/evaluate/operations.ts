// Arithmetic on constants. An operation whose result C++ leaves undefined returns undefined, and is left to the run.
import { COMPARISONS, INTEGER_OPERATIONS, onDoubles } from '../../../../common/arithmetic.js';
import { finite } from '../../../../common/float-formats.js';
import {
  calculate,
  isZero,
  negateFloat,
  order,
  quieted,
  realOf,
  roundTo,
  wholePartOf,
  type Value,
} from '../../program/floats.js';
import type { ArithmeticOperator, ComparisonOperator } from '../../program/tree.js';
import { BOOL, FLOAT, integerOf, plain, wrapInteger, type FloatType, type Type } from '../../program/types.js';

export function convertNumber(value: Value, from: Type, to: Type): Value | undefined {
  if (from.kind === 'float') return convertFloat(value, from, to);
  const whole = BigInt(value);
  if (plain(to) === BOOL) return BigInt(whole !== 0n);
  if (to.kind === 'float') return roundTo(finite(whole), to);
  const integer = integerOf(to);
  return integer ? wrapInteger(whole, integer) : BigInt.asUintN(64, whole);
}

function convertFloat(value: Value, from: FloatType, to: Type): Value | undefined {
  const real = realOf(value, from);
  if (plain(to) === BOOL) return BigInt(!isZero(real));
  if (to.kind === 'float') return to.format === from.format ? value : roundTo(quieted(real), to);
  const integer = integerOf(to);
  if (!integer || real.kind !== 'finite') return undefined;
  const whole = wholePartOf(real);
  return wrapInteger(whole, integer) === whole ? whole : undefined;
}

export function applyNegation(value: Value, type: Type): Value | undefined {
  return type.kind === 'float' ? negateFloat(value, type) : convertNumber(-value, type, type);
}

function onFloats(operator: ArithmeticOperator, a: Value, b: Value, type: FloatType): Value {
  if (typeof a === 'number' && typeof b === 'number') {
    const result = onDoubles(operator, a, b);
    if (!Number.isNaN(result)) return plain(type) === FLOAT ? Math.fround(result) : result;
  }
  return roundTo(calculate(operator, realOf(a, type), realOf(b, type)), type);
}

/** Whether an operation overflowed, divided by zero or was invalid. g++ leaves those to the run, for their flags. */
export function isExceptional(left: Value, right: Value, result: Value, type: Type): boolean {
  if (type.kind !== 'float' || (typeof result === 'number' && Number.isFinite(result))) return false;
  const { kind } = realOf(result, type);
  return kind !== 'finite' && [left, right].every((operand) => realOf(operand, type).kind !== kind);
}

export function applyArithmetic(
  operator: ArithmeticOperator,
  left: Value,
  right: Value,
  type: Type,
): Value | undefined {
  if (type.kind === 'float') return onFloats(operator, left, right, type);
  const integer = integerOf(type);
  if (!integer || (right === 0n && (operator === '/' || operator === '%'))) return undefined;
  if ((operator === '<<' || operator === '>>') && (right < 0n || right >= integer.size * 8)) return undefined;
  return wrapInteger(INTEGER_OPERATIONS[operator](BigInt(left), BigInt(right)), integer);
}

export function applyComparison(operator: ComparisonOperator, left: Value, right: Value, type: Type): boolean {
  const isBits = type.kind === 'float' && (typeof left === 'bigint' || typeof right === 'bigint');
  const [a, b] = isBits ? [order(realOf(left, type), realOf(right, type)), 0] : [left, right];
  return COMPARISONS[operator]?.(a, b) === true;
}
