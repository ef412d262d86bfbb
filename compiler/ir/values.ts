// Functions that build values. They fold constants and move them outwards, so that an address ends up as `base +
// offset`.
import { calculate, calculateUnary } from './arithmetic.js';
import {
  type Access,
  type BinaryOperator,
  type Comparison,
  type Datum,
  isFloat,
  type Local,
  type Member,
  type Routine,
  type Slot,
  typeOfAccess,
  type UnaryOperator,
  type Value,
  type ValueType,
} from './ir.js';

export function constant(type: ValueType, value: bigint | number): Value {
  if (isFloat(type))
    return { kind: 'constant', type, value: type === 'f32' ? Math.fround(Number(value)) : Number(value) };
  return { kind: 'constant', type, value: BigInt.asIntN(type === 'i32' ? 32 : 64, BigInt(value)) };
}

export const i32 = (value: bigint | number): Value => constant('i32', value);
export const i64 = (value: bigint | number): Value => constant('i64', value);
export const get = (local: Local): Value => ({ kind: 'local', type: local.type, local });
export const slotAddress = (slot: Slot): Value => ({ kind: 'slot', type: 'i32', slot });
export const datumAddress = (datum: Datum): Value => ({ kind: 'datum', type: 'i32', datum });
export const functionNumber = (routine: Routine): Value => ({ kind: 'function', type: 'i32', routine });
export const plus = (address: Value, offset: number): Value => (offset ? binary('add', address, i32(offset)) : address);
export const query = (callee: Routine, ...list: Value[]): Value => ({
  kind: 'query',
  type: callee.result as ValueType,
  callee,
  arguments: list,
});

export function load(access: Access, address: Value, member?: Member): Value {
  const { base, offset } = splitAddress(address);
  // `*(c ? &a : &b)`, as in `std::max`, becomes `c ? a : b`, so that `a` and `b` can be promoted to locals.
  if (base.kind === 'choice' && isFrameAddress(base))
    return choice(
      base.condition,
      load(access, plus(base.whenTrue, offset)),
      load(access, plus(base.whenFalse, offset)),
    );
  return { kind: 'load', type: typeOfAccess(access), access, address, member };
}

export function isFrameAddress(address: Value): boolean {
  const { base } = splitAddress(address);
  return (
    base.kind === 'slot' ||
    (base.kind === 'choice' && (isFrameAddress(base.whenTrue) || isFrameAddress(base.whenFalse)))
  );
}

export function integerIn(value: Value): bigint | undefined {
  return value.kind === 'constant' && typeof value.value === 'bigint' ? value.value : undefined;
}

/** The operand, if the condition compares one with zero by this operator. */
export function comparedWithNull(condition: Value, operator: 'eq' | 'ne'): Value | undefined {
  const isMatch = condition.kind === 'binary' && condition.operator === operator && integerIn(condition.right) === 0n;
  return isMatch ? condition.left : undefined;
}

export function splitAddress(address: Value): { base: Value; offset: number } {
  if (address.kind !== 'binary' || address.operator !== 'add' || address.right.kind !== 'constant')
    return { base: address, offset: 0 };
  return { base: address.left, offset: Number(address.right.value) };
}

/** Whether it is known before the model starts. */
export function isStatic(value: Value): boolean {
  if (value.kind === 'unary') return value.operator === 'convertU' && value.type === 'i64' && isStatic(value.operand);
  const { kind } = splitAddress(value).base;
  return kind === 'constant' || kind === 'datum' || kind === 'function';
}

const OPPOSITE: Record<Comparison, Comparison> = {
  eq: 'ne',
  ne: 'eq',
  lt: 'ge',
  ge: 'lt',
  gt: 'le',
  le: 'gt',
  ltU: 'geU',
  geU: 'ltU',
  gtU: 'leU',
  leU: 'gtU',
};
const MIRRORED: Record<Comparison, Comparison> = {
  eq: 'eq',
  ne: 'ne',
  lt: 'gt',
  gt: 'lt',
  le: 'ge',
  ge: 'le',
  ltU: 'gtU',
  gtU: 'ltU',
  leU: 'geU',
  geU: 'leU',
};
const COMMUTATIVE = new Set(['add', 'mul', 'and', 'or', 'xor']);

export const isComparison = (operator: BinaryOperator): operator is Comparison => operator in OPPOSITE;

/** Whether it is always 0 or 1. */
function isBoolean(value: Value): boolean {
  if (value.kind === 'constant') return value.value === 0n || value.value === 1n;
  if (value.kind === 'choice') return isBoolean(value.whenTrue) && isBoolean(value.whenFalse);
  if (value.kind !== 'binary') return false;
  if (value.operator === 'and') return isBoolean(value.left) || isBoolean(value.right);
  return isComparison(value.operator) || (value.operator === 'or' && isBoolean(value.left) && isBoolean(value.right));
}

export const not = (condition: Value): Value => binary('eq', condition, constant(condition.type, 0));
export const isSet = (value: Value): Value => binary('ne', value, constant(value.type, 0));

export function binary(operator: BinaryOperator, left: Value, right: Value): Value {
  const type = isComparison(operator) ? 'i32' : left.type;
  if (left.kind === 'constant') {
    const result = right.kind === 'constant' ? calculate(operator, left.type, left.value, right.value) : undefined;
    if (result !== undefined) return constant(type, result);
    if (right.kind === 'constant' && isFloat(type) && ![left.value, right.value].some(Number.isNaN))
      return invalidResult(type);
    if (right.kind !== 'constant' && isComparison(operator)) return binary(MIRRORED[operator], right, left);
    if (right.kind !== 'constant' && COMMUTATIVE.has(operator) && !isFloat(type)) return binary(operator, right, left);
  }
  if (left.kind === 'function' && right.kind === 'function' && (operator === 'eq' || operator === 'ne'))
    return i32(Number((left.routine === right.routine) === (operator === 'eq')));
  const known = integerIn(right);
  const simpler = isFloat(left.type)
    ? undefined
    : known === undefined
      ? withSums(operator, left, right)
      : withConstant(operator, left, known);
  return simpler ?? { kind: 'binary', type, operator, left, right };
}

/** What x86-64 gives for `0.0 / 0.0`, which prints as `-nan`. Binaryen and V8 would work out a positive one. */
function invalidResult(type: ValueType): Value {
  return unary('reinterpret', type === 'f32' ? i32(0xffc00000) : i64(0xfff8n << 48n), type);
}

/** The parts of an integer `x + constant`. */
function asSum(value: Value): { rest: Value; addend: Value } | undefined {
  const isSum = value.kind === 'binary' && value.operator === 'add' && integerIn(value.right) !== undefined;
  return isSum ? { rest: value.left, addend: value.right } : undefined;
}

function withSums(operator: BinaryOperator, left: Value, right: Value): Value | undefined {
  if (operator !== 'add' && operator !== 'sub') return undefined;
  const [first, second] = [asSum(left), asSum(right)];
  if (first) return binary('add', binary(operator, first.rest, right), first.addend);
  if (second) return binary(operator, binary(operator, left, second.rest), second.addend);
  const isSamePlace =
    left.kind === 'slot'
      ? right.kind === 'slot' && left.slot === right.slot
      : left.kind === 'datum' && right.kind === 'datum' && left.datum === right.datum;
  return operator === 'sub' && isSamePlace ? i32(0) : undefined;
}

function withConstant(operator: BinaryOperator, left: Value, known: bigint): Value | undefined {
  const number = (value: bigint): Value => constant(left.type, value);
  const sum = asSum(left);
  const isPowerOfTwo = known > 0n && (known & (known - 1n)) === 0n;
  const power = (): Value => number(BigInt(known.toString(2).length - 1));
  switch (operator) {
    case 'sub':
      return binary('add', left, number(-known));
    case 'add':
      return known === 0n ? left : sum && binary('add', sum.rest, binary('add', sum.addend, number(known)));
    case 'mul':
      if (isPowerOfTwo) return binary('shl', left, power());
      if (known === 0n) return number(0n);
      return sum && binary('add', binary('mul', sum.rest, number(known)), binary('mul', sum.addend, number(known)));
    case 'shl':
      if (known === 0n) return left;
      return sum && binary('add', binary('shl', sum.rest, number(known)), binary('shl', sum.addend, number(known)));
    case 'div':
      return known === 1n ? left : undefined;
    case 'divU':
      return isPowerOfTwo ? binary('shrU', left, power()) : undefined;
    case 'remU':
      return isPowerOfTwo ? binary('and', left, number(known - 1n)) : undefined;
    case 'and':
      if (known === 0n) return number(0n);
      return known === -1n || (known & 1n && isBoolean(left)) ? left : undefined;
    case 'or':
    case 'xor':
    case 'shr':
    case 'shrU':
      return known === 0n ? left : undefined;
    case 'eq':
    case 'ne':
      return equalityWithConstant(operator, left, known);
    default:
      return undefined;
  }
}

function equalityWithConstant(operator: 'eq' | 'ne', left: Value, known: bigint): Value | undefined {
  if (left.kind === 'unary' && left.type === 'i64' && left.operand.type === 'i32' && known >= 0n && known < 2n ** 31n)
    return binary(operator, left.operand, i32(known));
  if (known === 1n && left.type === 'i32' && isBoolean(left)) return binary(OPPOSITE[operator], left, i32(0));
  if (known !== 0n) return undefined;
  const { base, offset } = splitAddress(left);
  if (offset >= 0 && ['slot', 'datum', 'function'].includes(base.kind)) return i32(operator === 'ne' ? 1 : 0);
  if (left.type !== 'i32') return undefined;
  if (operator === 'ne') return isBoolean(left) ? left : undefined;
  if (left.kind !== 'binary' || !isComparison(left.operator)) return undefined;
  // Nothing is less than a NaN, nor greater or equal.
  const hasOpposite = !isFloat(left.left.type) || left.operator === 'eq' || left.operator === 'ne';
  return hasOpposite ? binary(OPPOSITE[left.operator], left.left, left.right) : undefined;
}

export function unary(operator: UnaryOperator, operand: Value, type: ValueType = operand.type): Value {
  const changesType = operator === 'convert' || operator === 'convertU' || operator === 'reinterpret';
  if (changesType && type === operand.type) return operand;
  const result = operand.kind === 'constant' ? calculateUnary(operator, operand.type, type, operand.value) : undefined;
  if (result !== undefined) return constant(type, result);
  if (operator === 'reinterpret' && operand.kind === 'unary' && operand.operator === operator) return operand.operand;
  const simpler = changesType && type === 'i32' && operand.type === 'i64' ? lowHalf(operand) : undefined;
  return simpler ?? { kind: 'unary', type, operator, operand };
}

/** The bits of a float as an integer of the same width. An integer is left as it is. */
export function asBits(value: Value): Value {
  return isFloat(value.type) ? unary('reinterpret', value, value.type === 'f32' ? 'i32' : 'i64') : value;
}

export function bounded(offset: Value, [low, high]: [number, number]): Value {
  if (offset.kind === 'constant') return offset;
  const { base, offset: fixed } = splitAddress(offset);
  return plus(
    { kind: 'unary', type: 'i32', operator: 'bounded', operand: base, bounds: [low - fixed, high - fixed] },
    fixed,
  );
}

const KEEPS_LOW_BITS = new Set(['add', 'sub', 'mul', 'and', 'or', 'xor']);

/** Does an i64 calculation in i32 when only its low half is used. C++'s subscripts have 64 bits, and our addresses 32. */
function lowHalf(value: Value): Value | undefined {
  const low = (part: Value): Value => unary('convert', part, 'i32');
  if (value.kind === 'unary') return value.operand.type === 'i32' ? value.operand : undefined;
  if (value.kind !== 'binary') return undefined;
  const count = integerIn(value.right) ?? 64n;
  const isNarrow = KEEPS_LOW_BITS.has(value.operator) || (value.operator === 'shl' && count >= 0n && count < 32n);
  return isNarrow ? binary(value.operator, low(value.left), low(value.right)) : undefined;
}

export function choice(condition: Value, whenTrue: Value, whenFalse: Value): Value {
  if (condition.kind === 'constant') return condition.value ? whenTrue : whenFalse;
  const [first, second] = [integerIn(whenTrue), integerIn(whenFalse)];
  if (first !== undefined && first === second) return whenTrue;
  if (whenTrue.type === 'i32' && first === 1n && second === 0n) return isSet(condition);
  if (whenTrue.type === 'i32' && first === 0n && second === 1n) return not(condition);
  return { kind: 'choice', type: whenTrue.type, condition, whenTrue, whenFalse };
}

/** An i32 as it would be after a store and a load. */
export function narrowed(access: Access, value: Value): Value {
  if (value.kind === 'load' && value.access === access) return value;
  if (access === 'u8') return binary('and', value, i32(0xff));
  if (access === 'u16') return binary('and', value, i32(0xffff));
  return access === 'i8' ? unary('signExtend8', value) : access === 'i16' ? unary('signExtend16', value) : value;
}
