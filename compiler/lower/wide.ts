// Lowers `__int128`, which lives in memory and is worked on as two i64s. The wide floating-point types live there too,
// but only their constants come here, since floating/ has made a call of each operation on them.
import { BOOL, LONG, plain, type Type } from '../cpp/program/types.js';
import type { Expr, ExprOf } from '../cpp/program/tree.js';
import { isFloat, type Routine, type Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, store, when } from '../ir/statements.js';
import { binary, choice, i32, i64, isSet, load, not, plus, query, unary } from '../ir/values.js';
import { checkedShift } from './checks/numbers.js';
import { convertScalar } from './conversions.js';
import type { Frame } from './frame.js';
import { accessedPlace } from './places.js';
import { isSigned, isWide, valueTypeOf } from './representation.js';
import { lowerScalar, operatorFor } from './scalars.js';

type Halves = [low: Value, high: Value];
type WideOperation = ExprOf<'constant' | 'convert' | 'negate' | 'arithmetic'>;

export function isWideOperation(expr: Expr): expr is WideOperation {
  return expr.category === 'prvalue' && ['constant', 'convert', 'negate', 'arithmetic'].includes(expr.kind);
}

export function storeWide(frame: Frame, expr: Expr, address: Value): void {
  halvesOf(frame, expr).forEach((half, index) => frame.emit(store('i64', plus(address, 8 * index), half)));
}

function halvesOf(frame: Frame, expr: Expr): Halves {
  const kept = (halves: Halves): Halves => [frame.keep(halves[0]), frame.keep(halves[1])];
  if (isWideOperation(expr)) return kept(operate(frame, expr));
  const address = frame.keep(accessedPlace(frame, expr.kind === 'load' ? expr.operand : expr).address);
  return kept([load('i64', address), load('i64', plus(address, 8))]);
}

function operate(frame: Frame, expr: WideOperation): Halves {
  switch (expr.kind) {
    case 'constant':
      return [i64(BigInt(expr.value)), i64(BigInt(expr.value) >> 64n)];
    case 'convert':
      return isWide(expr.operand.type) ? halvesOf(frame, expr.operand) : widen(frame, expr.operand);
    case 'negate':
      return subtract([i64(0), i64(0)], halvesOf(frame, expr.operand));
    case 'arithmetic':
      return arithmetic(frame, expr);
  }
}

function widen(frame: Frame, operand: Expr): Halves {
  const value = frame.keep(lowerScalar(frame, operand));
  const half = (index: number): Value => query(KERNEL.wideFromDouble, unary('convert', value, 'f64'), i32(index));
  if (isFloat(value.type)) return [half(0), half(1)];
  const low = unary(isSigned(operand.type) ? 'convert' : 'convertU', value, 'i64');
  return [low, isSigned(operand.type) ? binary('shr', low, i64(63)) : i64(0)];
}

const carry = (a: Value, b: Value): Value => unary('convertU', binary('ltU', a, b), 'i64');

function subtract(a: Halves, b: Halves): Halves {
  return [binary('sub', a[0], b[0]), binary('sub', binary('sub', a[1], b[1]), carry(a[0], b[0]))];
}

function arithmetic(frame: Frame, expr: ExprOf<'arithmetic'>): Halves {
  const { operator, left, right, type, at } = expr;
  const a = halvesOf(frame, left);
  const b = isWide(right.type) ? halvesOf(frame, right) : widen(frame, right);
  const signed = i32(Number(isSigned(type)));
  const byKernel = (routine: Routine, ...list: Value[]): Halves => [
    query(routine, ...list, i32(0)),
    query(routine, ...list, i32(1)),
  ];
  switch (operator) {
    case '+': {
      const low = binary('add', a[0], b[0]);
      return [low, binary('add', binary('add', a[1], b[1]), carry(low, a[0]))];
    }
    case '-':
      return subtract(a, b);
    case '*': {
      const crossed = binary('add', binary('mul', a[0], b[1]), binary('mul', a[1], b[0]));
      return [binary('mul', a[0], b[0]), binary('add', query(KERNEL.multiplyHigh, a[0], b[0]), crossed)];
    }
    case '/':
    case '%':
      frame.emit(when(not(binary('or', ...b)), [call(KERNEL.failDivision, [frame.site(at)])]));
      return byKernel(KERNEL.wideDivide, ...a, ...b, signed, i32(Number(operator === '%')));
    case '<<':
      return byKernel(KERNEL.wideShiftLeft, ...a, checkedShift(frame, expr, b[0]));
    case '>>':
      return byKernel(KERNEL.wideShiftRight, ...a, checkedShift(frame, expr, b[0]), signed);
    default:
      return [binary(operatorFor(operator, true), a[0], b[0]), binary(operatorFor(operator, true), a[1], b[1])];
  }
}

export function compareWide(frame: Frame, { operator, left, right }: ExprOf<'compare'>): Value {
  const [a, b] = [halvesOf(frame, left), halvesOf(frame, right)];
  return choice(
    binary('eq', a[1], b[1]),
    binary(operatorFor(operator, false), a[0], b[0]),
    binary(operatorFor(operator, isSigned(left.type)), a[1], b[1]),
  );
}

export function narrowWide(frame: Frame, operand: Expr, to: Type): Value {
  const halves = halvesOf(frame, operand);
  if (plain(to) === BOOL) return isSet(binary('or', ...halves));
  if (to.kind !== 'float') return convertScalar(frame, halves[0], LONG, to);
  const type = valueTypeOf(to);
  return unary(
    'convert',
    query(KERNEL.wideToDouble, ...halves, i32(Number(isSigned(operand.type))), i32(Number(type === 'f32'))),
    type,
  );
}
