// Lowers conversions between scalar types, with the results that x86-64 gives.
import { BOOL, plain, type Type } from '../cpp/program/types.js';
import { isFloat, type Value } from '../ir/ir.js';
import { when } from '../ir/statements.js';
import { binary, choice, constant, i32, i64, isSet, narrowed, unary } from '../ir/values.js';
import type { Location } from '../source/source-file.js';
import type { Frame } from './frame.js';
import { accessOf, isSigned, valueTypeOf } from './representation.js';

export function convertScalar(frame: Frame, value: Value, from: Type, to: Type): Value {
  if (plain(from) === plain(to)) return value;
  if (plain(to) === BOOL) return isSet(value);
  const type = valueTypeOf(to);
  const converted =
    isFloat(value.type) && !isFloat(type)
      ? truncate(frame, value, to)
      : unary(isSigned(from) ? 'convert' : 'convertU', value, type);
  return narrowed(accessOf(to), converted);
}

const isDataPointer = (type: Type): boolean => type.kind === 'pointer' && type.target.kind !== 'function';

/** No object lies this high, so a pointer here was made from a small negative number. */
const FIRST_NEGATIVE_POINTER = -65536;

/** Users may keep numbers in pointers, as in `(void*)-1`. A pointer has only 32 bits here, so their casts need care. */
export function castScalar(frame: Frame, operand: Value, from: Type, to: Type, at: Location): Value {
  if (at.file.isLibrary) return convertScalar(frame, operand, from, to);
  if (isDataPointer(from) && to.kind === 'integer' && to.size === 8) {
    const pointer = frame.keep(operand);
    const isNegative = binary('geU', pointer, i32(FIRST_NEGATIVE_POINTER));
    return choice(isNegative, unary('convert', pointer, 'i64'), unary('convertU', pointer, 'i64'));
  }
  if (!isDataPointer(to) || operand.type !== 'i64' || from.kind !== 'integer')
    return convertScalar(frame, operand, from, to);
  const number = frame.keep(operand);
  const message = "this number doesn't fit in a pointer, which has 32 bits here; keep it in a long";
  const isTooWide = binary('geU', binary('add', number, i64(2 ** 31)), i64(2 ** 32 + 2 ** 31));
  frame.emit(when(isTooWide, [frame.unit.failure(message, frame.site(at))]));
  return unary('convert', number, 'i32');
}

/** Converts a float to an integer. C++ leaves the result undefined when it is out of range, and this gives x86-64's. */
function truncate(frame: Frame, number: Value, to: Type): Value {
  const value = frame.keep(number);
  const isBelow = (bits: number): Value => binary('lt', value, constant(value.type, 2 ** bits));
  const signed = (type: 'i32' | 'i64', bits: number): Value =>
    choice(isBelow(bits), unary('convert', value, type), constant(type, -(2n ** BigInt(bits))));
  const access = accessOf(to);
  if (access === 'i64' && !isSigned(to)) {
    const beyond = choice(binary('eq', value, value), i64(0), i64(-(2n ** 63n)));
    const large = choice(isBelow(64), unary('convertU', value, 'i64'), beyond);
    return choice(isBelow(63), unary('convert', value, 'i64'), large);
  }
  if (access === 'i64') return signed('i64', 63);
  return access === 'i32' && !isSigned(to) ? unary('convert', signed('i64', 63), 'i32') : signed('i32', 31);
}
