// Compares values: numbers as C++ does, strings by their text, and objects and containers part by part.
import { DebugError } from '../../api/debugging.js';
import { unwrapped, type Context, type TypedValue } from '../data/context.js';
import { elementsOf } from '../data/elements.js';
import { heldBy, namedPartsOf } from '../data/parts.js';
import { isScalar, type ScalarType } from '../data/scalars.js';
import { compareTexts, textOf } from '../data/text.js';
import { commonType, converted, findScalar, promoted } from './operands.js';

/** References may lead from an object back to itself. */
const DEEPEST = 32;

/** Negative, 0 or positive; or NaN for reals that have no order. */
export function compare(context: Context, left: TypedValue, right: TypedValue, depth = 0): number {
  const [leftType, rightType] = [context.typeOf(left), context.typeOf(right)];
  if (isScalar(leftType) && isScalar(rightType)) return compareNumbers(context, left, right);
  if (leftType.kind === 'string' || rightType.kind === 'string' || left.units || right.units) {
    const [a, b] = [textOf(context, left), textOf(context, right)];
    if (a && b) return compareTexts(a, b);
  }
  const isArrays = leftType.kind === 'array' && rightType.kind === 'array';
  if (!isArrays && findScalar(context, left) && findScalar(context, right)) return compareNumbers(context, left, right);
  if (depth < DEEPEST) {
    const inner = (a: TypedValue, b: TypedValue): number =>
      compare(context, unwrapped(context, a), unwrapped(context, b), depth + 1);
    const isAlike = left.type === right.type || isArrays || left.items || right.items;
    const [a, b] = isAlike ? [partsOf(context, left), partsOf(context, right)] : [];
    if (a && b) return compareInTurn(a[Symbol.iterator](), b[Symbol.iterator](), inner);
    if (leftType.kind === 'optional' || leftType.kind === 'variant') {
      const held = heldBy(context, left, leftType);
      return held ? inner(held, right) : -1;
    }
    if (rightType.kind === 'optional' || rightType.kind === 'variant') return -inner(right, left);
  }
  throw new DebugError(`${leftType.name} can't be compared with ${rightType.name}`);
}

function compareNumbers(context: Context, leftValue: TypedValue, rightValue: TypedValue): number {
  const [left, right] = [promoted(context, leftValue, ''), promoted(context, rightValue, '')];
  let [a, b] = [left.number, right.number];
  if (left.type !== right.type) {
    const type = context.types.list[commonType(context, left, right)] as ScalarType;
    [a, b] = [converted(type, a), converted(type, b)];
  }
  return a === b ? 0 : a < b ? -1 : a > b ? 1 : NaN;
}

function compareInTurn(
  left: Iterator<TypedValue>,
  right: Iterator<TypedValue>,
  compareParts: (a: TypedValue, b: TypedValue) => number,
): number {
  for (;;) {
    const [a, b] = [left.next(), right.next()];
    if (a.done || b.done) return Number(!a.done) - Number(!b.done);
    const order = compareParts(a.value, b.value);
    if (order !== 0) return order;
  }
}

function partsOf(context: Context, value: TypedValue): Iterable<TypedValue> | undefined {
  const named = value.items ?? namedPartsOf(context, value)?.map((part) => part.value);
  const elements = named ? undefined : elementsOf(context, value);
  function* inOrder(): Generator<TypedValue> {
    for (const { key, value: element } of elements!.from(0))
      yield key ? { type: context.types.builtIn('{…}'), items: [key, element] } : element;
  }
  return named ?? (elements && inOrder());
}
