// Lowers expressions that build a value at a given address or whose value is discarded, and copies and destroys
// objects.
import { dataSizeOf, sizeOf } from '../cpp/program/layout.js';
import type { Element, Expr, ExprOf } from '../cpp/program/tree.js';
import { innermostElement, type Type } from '../cpp/program/types.js';
import type { Value } from '../ir/ir.js';
import { call, leave, newLocal, set, store, when } from '../ir/statements.js';
import { binary, get, i32, plus } from '../ir/values.js';
import type { Location } from '../source/source-file.js';
import { lowerBuiltin } from './builtins.js';
import { afterCall, lowerCall } from './calls.js';
import type { Frame } from './frame.js';
import { accessedPlace, addressOf, materialize, type Place, placeOf, update, writePlace } from './places.js';
import { accessOf, isWide, livesInMemory, piecesOf } from './representation.js';
import { lowerChoice, lowerScalar, lowerSequence } from './scalars.js';
import { needsDestroying } from './variables.js';
import { isWideOperation, storeWide } from './wide.js';

export function zero(frame: Frame, to: Value, size: number): void {
  if (size > 0) frame.emit({ kind: 'zero', to, size });
}

export function copyObject(frame: Frame, to: Value, from: Value, type: Type, size: number): void {
  if (size > 0)
    frame.emit({ kind: 'copy', to, from, size, pieces: size === dataSizeOf(type) ? piecesOf(type) : undefined });
}

/** `address` must be a value that statements can't change. */
export function lowerInto(frame: Frame, expr: Expr, address: Value): void {
  const { type } = expr;
  if (type.kind === 'void') return discard(frame, expr);
  if (!livesInMemory(type)) return frame.emit(store(accessOf(type), address, lowerScalar(frame, expr)));
  const copyFrom = (source: Value, size = dataSizeOf(type)): void => copyObject(frame, address, source, type, size);
  if (expr.category !== 'prvalue' || expr.kind === 'field' || expr.kind === 'adjust')
    return copyFrom(accessedPlace(frame, expr).address);
  if (isWide(type) && isWideOperation(expr)) return storeWide(frame, expr, address);
  switch (expr.kind) {
    case 'construct':
      frame.checks?.beforeConstruction(expr, address);
      if (expr.zeroesFirst) zero(frame, address, dataSizeOf(type));
      return void lowerCall(frame, expr, address);
    case 'call':
    case 'callPointer':
      return void lowerCall(frame, expr, address);
    case 'copy':
    case 'load': {
      // A string can be shorter than the array that it fills.
      const size = Math.min(dataSizeOf(type), dataSizeOf(expr.operand.type));
      copyFrom(accessedPlace(frame, expr.operand).address, size);
      return zero(frame, plus(address, size), dataSizeOf(type) - size);
    }
    case 'aggregate':
      zero(frame, address, dataSizeOf(type));
      return lowerElements(frame, expr, address);
    case 'repeat':
      return eachElement(frame, address, sizeOf(type), sizeOf(expr.value.type), 1, (element) => {
        const action =
          needsDestroying(type) && frame.unwinder.open(() => destroyBefore(frame, expr.value, address, element));
        frame.fullExpression(() => lowerInto(frame, expr.value, element));
        if (action) frame.unwinder.close(action);
      });
    case 'conditional':
      return void lowerChoice(frame, expr, (arm) => lowerInto(frame, arm, address), undefined);
    case 'comma':
      discard(frame, expr.left);
      return lowerInto(frame, expr.right, address);
    case 'statements':
      return void lowerSequence(frame, expr, (result) => lowerInto(frame, result, address));
    case 'convert':
      return lowerInto(frame, expr.operand, address);
    case 'update':
      return copyFrom(update(frame, expr).oldValue);
    case 'oldValue':
    case 'updateOperand':
      return copyFrom(frame.update?.[expr.kind === 'oldValue' ? 'oldValue' : 'operand'] as Value);
    default:
      throw new Error(`'${expr.kind}' makes no object`);
  }
}

/** If one element throws, those before it are destroyed. */
function lowerElements(frame: Frame, { elements, at }: ExprOf<'aggregate'>, aggregate: Value): void {
  const actions = elements.flatMap((element, index) => {
    lowerElement(frame, element, aggregate);
    const type = element.field?.type ?? element.value.type;
    if (index === elements.length - 1 || !needsDestroying(type)) return [];
    return frame.unwinder.open(() => destroy(frame, type, plus(aggregate, element.offset), at));
  });
  for (const action of actions.reverse()) frame.unwinder.close(action);
}

/** Destroys the elements of an array that come before `end`, the last first. */
function destroyBefore(frame: Frame, { type, at }: Expr, array: Value, end: Value): void {
  const [cursor, label] = [newLocal('element'), { name: 'elements', isOverData: true }];
  frame.emit(set(cursor, end));
  const body = frame.collect(() => {
    frame.emit(when(binary('eq', get(cursor), array), [leave(label)]));
    frame.emit(set(cursor, plus(get(cursor), -sizeOf(type))));
    destroy(frame, type, get(cursor), at);
  });
  frame.emit({ kind: 'loop', label, body });
}

function lowerElement(frame: Frame, { offset, field, value, usesOwnThis }: Element, aggregate: Value): void {
  const outerSelf = frame.self;
  if (usesOwnThis) frame.self = aggregate;
  initialize(frame, { address: plus(aggregate, offset), bits: field?.bits }, field?.type ?? value.type, value);
  frame.self = outerSelf;
}

function initialize(frame: Frame, place: Place, type: Type, value: Expr): void {
  if (type.kind === 'reference') frame.emit(store('pointer', place.address, addressOf(frame, value)));
  else if (place.bits) writePlace(frame, place, type, lowerScalar(frame, value));
  else lowerInto(frame, value, place.address);
}

function lowerInitialization(frame: Frame, { target, value }: ExprOf<'initialize'>): void {
  if (target.kind === 'field' && target.field.type.kind === 'reference') {
    const address = frame.keep(plus(addressOf(frame, target.object), target.field.offset));
    return initialize(frame, { address }, target.field.type, value);
  }
  // A constructor checks its own accesses.
  const { address, bits } = value.kind === 'construct' ? placeOf(frame, target) : accessedPlace(frame, target, true);
  initialize(frame, { address: frame.keep(address), bits }, target.type, value);
}

/** Evaluates an expression for its effects. */
export function discard(frame: Frame, expr: Expr): void {
  switch (expr.kind) {
    case 'initialize':
      return lowerInitialization(frame, expr);
    case 'destroy':
      return destroy(frame, expr.operand.type, frame.keep(addressOf(frame, expr.operand)), expr.at);
    case 'comma':
      discard(frame, expr.left);
      return discard(frame, expr.right);
    case 'conditional':
      return void lowerChoice(frame, expr, (arm) => discard(frame, arm), undefined);
    case 'statements':
      return void lowerSequence(frame, expr, (result) => discard(frame, result));
    case 'builtin':
      return void lowerBuiltin(frame, expr);
    case 'convert':
      return discard(frame, expr.operand);
    default:
      if (expr.category !== 'prvalue') placeOf(frame, expr);
      else if (livesInMemory(expr.type)) materialize(frame, expr, undefined);
      else if (expr.kind === 'call' || expr.kind === 'callPointer') lowerCall(frame, expr, undefined);
      else if (expr.type.kind !== 'void') lowerScalar(frame, expr);
  }
}

export function destroy(frame: Frame, type: Type, address: Value, at: Location): void {
  const element = innermostElement(type);
  if (element.kind !== 'class' || !element.decl.destructor || !needsDestroying(element)) return;
  const { destructor } = element.decl;
  const destroyOne = (object: Value): void => {
    frame.emit(call(frame.unit.routineOf(destructor), [object], undefined, frame.unit.sites.of(at)));
    afterCall(frame, destructor);
  };
  if (type.kind === 'array') eachElement(frame, address, sizeOf(type), sizeOf(element), -1, destroyOne);
  else destroyOne(address);
}

function eachElement(
  frame: Frame,
  array: Value,
  size: number,
  stride: number,
  direction: 1 | -1,
  lower: (element: Value) => void,
): void {
  if (size === 0) return;
  const [cursor, label] = [newLocal('offset'), { name: 'elements', isOverData: true }];
  const [first, last] = direction > 0 ? [0, size - stride] : [size - stride, 0];
  frame.emit(set(cursor, i32(first)));
  const body = frame.collect(() => lower(frame.keep(binary('add', array, get(cursor)), 'element')));
  body.push(
    when(binary('eq', get(cursor), i32(last)), [leave(label)]),
    set(cursor, plus(get(cursor), direction * stride)),
  );
  frame.emit({ kind: 'loop', label, body });
}
