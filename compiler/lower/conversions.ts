import { BOOL, plain, type Type } from '../cpp/check/symbols/types.js';
import { isFloat, type Value } from '../ir/ir.js';
import { binary, choice, constant, isSet, narrowed, unary } from '../ir/values.js';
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

/** Out of range the result is undefined, but models have been run on x86-64, so this gives what that does. */
function truncate(frame: Frame, number: Value, to: Type): Value {
  const value = frame.keep(number);
  const isBelow = (bits: number): Value => binary('lt', value, constant(value.type, 2 ** bits));
  const signed = (type: 'i32' | 'i64', bits: number): Value =>
    choice(isBelow(bits), unary('convert', value, type), constant(type, -(2n ** BigInt(bits))));
  const access = accessOf(to);
  if (access === 'i64' && !isSigned(to))
    return choice(isBelow(63), unary('convert', value, 'i64'), unary('convertU', value, 'i64'));
  if (access === 'i64') return signed('i64', 63);
  return access === 'i32' && !isSigned(to) ? unary('convert', signed('i64', 63), 'i32') : signed('i32', 31);
}
