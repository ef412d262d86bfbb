// Lowers expressions that name memory, and the reads and writes of scalars there, bit-fields included.
import { unitSizeOf } from '../cpp/check/expressions/code-units.js';
import type { Field } from '../cpp/program/entities.js';
import { dataSizeOf, sizeOf } from '../cpp/program/layout.js';
import type { Expr, ExprOf } from '../cpp/program/tree.js';
import { BOOL, plain, type Type } from '../cpp/program/types.js';
import type { Access, Member, Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, store, when } from '../ir/statements.js';
import {
  binary,
  bounded,
  constant,
  i32,
  datumAddress,
  functionNumber,
  i64,
  load,
  not,
  plus,
  unary,
} from '../ir/values.js';
import { lowerCall } from './calls.js';
import { isOpenEnded } from './checks/arrays.js';
import type { Frame } from './frame.js';
import { copyObject, destroy, discard, lowerInto } from './objects.js';
import { accessOf, isSigned, livesInMemory, valueTypeOf } from './representation.js';
import { lowerChoice, lowerScalar, lowerSequence, movePointer } from './scalars.js';
import { addressOfVariable, destroyAtExit, freshObject, needsDestroying } from './variables.js';

export interface Place {
  address: Value;
  bits?: Field['bits'];
  member?: Member;
}

export function addressOf(frame: Frame, expr: Expr): Value {
  const place = placeOf(frame, expr);
  if (!place.bits) return place.address;
  // A const reference to a bit-field binds a copy.
  const copy = frame.allocate('bits', expr.type);
  frame.emit(store(accessOf(expr.type), copy, readPlace(place, expr.type)));
  return copy;
}

/** A place that is about to be read, or written. */
export function accessedPlace(frame: Frame, expr: Expr, isWrite = false): Place {
  return frame.checks ? frame.checks.accessed(expr, isWrite) : placeOf(frame, expr);
}

export function placeOf(frame: Frame, expr: Expr): Place {
  if (expr.kind === 'field') {
    const { object, field } = expr;
    const address = plus(addressOf(frame, object), field.offset);
    return field.type.kind === 'reference'
      ? { address: load('pointer', address) }
      : { address, bits: field.bits, member: frame.unit.memberOf(field) };
  }
  if (expr.kind === 'adjust' && expr.type.kind === 'class')
    return { address: plus(addressOf(frame, expr.operand), expr.offset) };
  if (expr.category === 'prvalue') return { address: materialize(frame, expr, undefined) };
  switch (expr.kind) {
    case 'convert':
      return placeOf(frame, expr.operand);
    case 'comma':
      discard(frame, expr.left);
      return placeOf(frame, expr.right);
    case 'assign':
      return frame.checks && expr.target.kind === 'variable'
        ? frame.checks.whileSetting(expr.target.variable, expr.value, () => assign(frame, expr))
        : assign(frame, expr);
    case 'update':
      return update(frame, expr).place;
    default:
      return { address: wholeObject(frame, expr) };
  }
}

function wholeObject(frame: Frame, expr: Expr): Value {
  switch (expr.kind) {
    case 'variable':
      return addressOfVariable(frame, expr.variable, expr.at);
    case 'string':
      return frame.unit.text(expr.bytes, unitSizeOf(expr));
    case 'function':
      return expr.decl.isAbsent ? i32(0) : functionNumber(frame.unit.routineOf(expr.decl));
    case 'dereference':
      return dereference(frame, expr);
    case 'materialize':
      return materialize(frame, expr.operand, expr.home);
    case 'conditional':
      return lowerChoice(frame, expr, (arm) => addressOf(frame, arm), 'i32');
    case 'statements':
      return lowerSequence(frame, expr, (result) => addressOf(frame, result)) as Value;
    case 'call':
    case 'callPointer':
      return lowerCall(frame, expr, undefined) as Value;
    default:
      throw new Error(`'${expr.kind}' names no memory`);
  }
}

function dereference(frame: Frame, { pointer, mayBeNull, at }: ExprOf<'dereference'>): Value {
  if (pointer.kind !== 'offset')
    return mayBeNull ? checkedPointer(frame, lowerScalar(frame, pointer), at) : lowerScalar(frame, pointer);
  const length = decayedLength(pointer.pointer);
  const isChecked =
    frame.unit.options.checked && length && !at.file.isLibrary && !isOpenEnded(arrayOf(pointer.pointer));
  const [start, index] = frame.inOrder([
    () =>
      mayBeNull && length === undefined
        ? checkedPointer(frame, lowerScalar(frame, pointer.pointer), at)
        : lowerScalar(frame, pointer.pointer),
    () => (isChecked ? frame.keep(lowerScalar(frame, pointer.index)) : lowerScalar(frame, pointer.index)),
  ]);
  if (isChecked && pointer.scale > 0) {
    const wide = unary(isSigned(pointer.index.type) ? 'convert' : 'convertU', index, 'i64');
    const message = `index out of range: the array has ${length} elements`;
    frame.emit(when(binary('geU', wide, i64(length)), [frame.unit.failure(message, frame.site(at))]));
  }
  // The optimiser may assume that `m.a[i]` stays within `m.a`. It may not for a row of a two-dimensional array, since
  // programs run off the end of one row into the next.
  const isMember = length !== undefined && length > 1 && arrayOf(pointer.pointer)?.kind === 'field';
  return isMember
    ? binary(
        'add',
        start,
        bounded(movePointer(i32(0), index, pointer.scale), [0, length * pointer.scale - pointer.scale]),
      )
    : movePointer(start, index, pointer.scale);
}

/** The array that a pointer has just been made from, if it has. */
function arrayOf(pointer: Expr): Expr | undefined {
  const address = pointer.kind === 'convert' ? pointer.operand : pointer;
  return address.kind === 'address' && address.operand.type.kind === 'array' ? address.operand : undefined;
}

/** The length of the array that a pointer has just been made from. It is 0 if the pointer is to another type. */
function decayedLength(pointer: Expr): number | undefined {
  const type = arrayOf(pointer)?.type;
  if (type?.kind !== 'array' || pointer.type.kind !== 'pointer') return undefined;
  return plain(type.element) === plain(pointer.type.target) ? (type.length ?? 0) : 0;
}

function checkedPointer(frame: Frame, pointer: Value, at: Expr['at']): Value {
  const kept = frame.keep(pointer);
  frame.emit(when(not(kept), [call(KERNEL.failNull, [frame.site(at)])]));
  return kept;
}

/** `&x`, which touches no memory: `&p->member` is fine for a null `p`, and `&a[n]` for an array of `n`. */
export function takeAddress(frame: Frame, operand: Expr): Value {
  if (operand.kind === 'dereference') return lowerScalar(frame, operand.pointer);
  const isPart = operand.kind === 'field' && operand.field.type.kind !== 'reference' && operand.type.kind !== 'array';
  return isPart && operand.object.kind === 'dereference'
    ? plus(takeAddress(frame, operand.object), operand.field.offset)
    : addressOf(frame, operand);
}

export function materialize(frame: Frame, value: Expr, home: ExprOf<'materialize'>['home']): Value {
  const { type, at } = value;
  const isStatic = typeof home === 'object';
  let address: Value;
  if (isStatic) address = datumAddress(frame.unit.homeOf(home));
  else address = type.kind === 'class' ? freshObject(frame, 'temporary', type, at) : frame.allocate('temporary', type);
  lowerInto(frame, value, address);
  const end = (): void => destroy(frame, type, address, at);
  if (isStatic) destroyAtExit(frame, type, address, at);
  else if (needsDestroying(type) && home) frame.atEndOfBlock(frame.ifReached(end));
  else if (needsDestroying(type)) frame.atEndOfExpression(end);
  return address;
}

/** As in C++17, the right operand is evaluated first. */
function assign(frame: Frame, { target, value }: ExprOf<'assign'>): Place {
  const isCopy = livesInMemory(target.type);
  let found: Place | undefined;
  const [source, address] = frame.inOrder([
    () => (isCopy ? accessedPlace(frame, value).address : lowerScalar(frame, value)),
    () => (found = accessedPlace(frame, target, true)).address,
  ]);
  const place = { ...found, address: frame.keep(address) };
  if (isCopy) copyObject(frame, place.address, source, target.type, dataSizeOf(target.type));
  else writePlace(frame, place, target.type, source);
  return place;
}

/** An old value that lives in memory is given by the address of a copy. */
export function update(frame: Frame, expr: ExprOf<'update'>): { place: Place; oldValue: Value } {
  const { target, result } = expr;
  const operand = livesInMemory(expr.operand.type)
    ? materialize(frame, expr.operand, undefined)
    : frame.keep(lowerScalar(frame, expr.operand));
  const found = accessedPlace(frame, target, true);
  const place = { ...found, address: frame.keep(found.address) };
  const isInMemory = livesInMemory(target.type);
  const oldValue = isInMemory ? frame.allocate('old', target.type) : frame.keep(readPlace(place, target.type));
  if (isInMemory) copyObject(frame, oldValue, place.address, target.type, sizeOf(target.type));
  const outer = frame.update;
  frame.update = { oldValue, operand };
  if (isInMemory) lowerInto(frame, result, place.address);
  else writePlace(frame, place, target.type, lowerScalar(frame, result));
  frame.update = outer;
  return { place, oldValue };
}

const UNIT_ACCESS: Record<number, Access> = { 1: 'u8', 2: 'u16', 4: 'i32', 8: 'i64' };

export function readPlace({ address, bits, member }: Place, type: Type): Value {
  if (!bits) return load(accessOf(type), address, member);
  const word = load(UNIT_ACCESS[bits.unit], address);
  const spare = (bits.unit === 8 ? 64 : 32) - bits.width;
  const atTop = binary('shl', word, constant(word.type, spare - bits.shift));
  const signed = isSigned(type) && plain(type) !== BOOL;
  return unary(
    signed ? 'convert' : 'convertU',
    binary(signed ? 'shr' : 'shrU', atTop, constant(word.type, spare)),
    valueTypeOf(type),
  );
}

export function writePlace(frame: Frame, { address, bits, member }: Place, type: Type, value: Value): void {
  if (!bits) return frame.emit(store(accessOf(type), address, value, member));
  const [access, kept] = [UNIT_ACCESS[bits.unit], frame.keep(address)];
  const word = load(access, kept);
  const number = (bitPattern: bigint | number): Value => constant(word.type, bitPattern);
  const mask = ((1n << BigInt(bits.width)) - 1n) << BigInt(bits.shift);
  const moved = binary('shl', unary('convertU', value, word.type), number(bits.shift));
  frame.emit(store(access, kept, binary('or', binary('and', word, number(~mask)), binary('and', moved, number(mask)))));
}
