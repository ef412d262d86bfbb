// The checks of `--checked` on the user's arithmetic: shifts, conversions of floating-point numbers, and counts of zeros.
import { describeType } from '../../cpp/program/describe.js';
import { sizeOf } from '../../cpp/program/layout.js';
import type { ExprOf } from '../../cpp/program/tree.js';
import { BOOL, integerOf, plain, type Type } from '../../cpp/program/types.js';
import { isFloat, type Value } from '../../ir/ir.js';
import { KERNEL } from '../../ir/kernel.js';
import { call, when } from '../../ir/statements.js';
import { binary, constant, i32, not, unary } from '../../ir/values.js';
import type { Location } from '../../source/source-file.js';
import type { Frame } from '../frame.js';
import { isSigned } from '../representation.js';

const isChecked = (frame: Frame, at: Location): boolean => frame.checks !== undefined && !at.file.isLibrary;

/** Gives the right operand to use, which is a count if the operation is a shift. */
export function checkedShift(frame: Frame, { operator, type, right, at }: ExprOf<'arithmetic'>, operand: Value): Value {
  if (!isChecked(frame, at) || (operator !== '<<' && operator !== '>>')) return operand;
  const [count, bits, signed] = [frame.keep(operand), 8 * sizeOf(type), isSigned(right.type)];
  const wide = unary(signed ? 'convert' : 'convertU', count, 'i64');
  const failure = call(KERNEL.failShift, [wide, i32(Number(signed)), i32(bits), frame.site(at)]);
  frame.emit(when(binary('geU', count, constant(count.type, bits)), [failure]));
  return count;
}

/** Gives the value to convert. A floating-point number must fit in an integer type once its fraction is dropped. */
export function checkedConversion(frame: Frame, operand: Value, to: Type, at: Location): Value {
  const integer = integerOf(to);
  if (!isChecked(frame, at) || !isFloat(operand.type) || !integer || plain(to) === BOOL) return operand;
  const number = frame.keep(operand);
  const value = unary('convert', number, 'f64');
  const end = 2 ** (8 * integer.size - Number(integer.isSigned));
  const least = integer.isSigned ? -end : 0;
  // Below the least of 64 bits, a double has no room for the 1.
  const isAbove = binary(least - 1 === least ? 'ge' : 'gt', value, constant('f64', least - 1));
  const fits = binary('and', isAbove, binary('lt', value, constant('f64', end)));
  const failure = call(KERNEL.failConversion, [value, frame.unit.text(describeType(plain(to))), frame.site(at)]);
  frame.emit(when(not(fits), [failure]));
  return number;
}

/** Gives the operand of `__builtin_clz` or `__builtin_ctz`, which have no result for 0. */
export function checkedCount(frame: Frame, { name, at }: ExprOf<'builtin'>, operand: Value): Value {
  if (!isChecked(frame, at) || name === 'popcount') return operand;
  const value = frame.keep(operand);
  frame.emit(when(not(value), [frame.unit.failure(`__builtin_${name} has no result for 0`, frame.site(at))]));
  return value;
}
