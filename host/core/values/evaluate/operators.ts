// The arithmetic of C++, on integers, reals, pointers and times.
import { INTEGER_OPERATIONS, onDoubles } from '../../../../common/arithmetic.js';
import { DebugError } from '../../api/debugging.js';
import type { Context, TypedValue } from '../data/context.js';
import type { ScalarType } from '../data/scalars.js';
import type { TypeOf } from '../data/types.js';
import type { Node } from '../syntax/tree.js';
import { commonType, converted, promoted, type Scalar } from './operands.js';

type Binary = Node & { kind: 'binary' };

const ON_REALS = new Set(['+', '-', '*', '/']);

function result(context: Context, type: number, number: bigint | number): TypedValue {
  return { type, number: converted(context.types.list[type] as ScalarType, number) };
}

function unfit(context: Context, operator: string, text: string, operand: { type: number }): DebugError {
  return new DebugError(`'${operator}' can't be used on '${text}', whose type is ${context.typeOf(operand).name}`);
}

/** For `-`, `+` and `~`. */
export function applyUnary(context: Context, operator: string, value: TypedValue, text: string): TypedValue {
  const { type, number } = promoted(context, value, text);
  const { kind } = context.types.list[type];
  if (kind !== 'integer' && (kind !== 'float' || operator === '~')) throw unfit(context, operator, text, value);
  return result(context, type, operator === '-' ? -number : operator === '~' ? ~number : number);
}

export function applyBinary(context: Context, node: Binary, leftValue: TypedValue, rightValue: TypedValue): TypedValue {
  const { operator } = node;
  const left = promoted(context, leftValue, node.left.text);
  const right = promoted(context, rightValue, node.right.text);
  if (context.typeOf(left).kind === 'pointer' || context.typeOf(right).kind === 'pointer') {
    for (const [value, { text }] of [
      [leftValue, node.left],
      [rightValue, node.right],
    ] as const)
      if (!hasArithmetic(context, value)) throw unfit(context, operator, text, value);
    return onPointers(context, node, left, right);
  }
  const isShift = operator === '<<' || operator === '>>';
  const common = isShift ? left.type : commonType(context, left, right);
  const type = context.types.list[common] as ScalarType;
  const [a, b] = [converted(type, left.number), isShift ? right.number : converted(type, right.number)];
  if (typeof a === 'number' || typeof b === 'number') {
    if (!ON_REALS.has(operator)) throw new DebugError(`'${operator}' takes integers, in '${node.text}'`);
    return result(context, common, onDoubles(operator, Number(a), Number(b)));
  }
  if (b === 0n && (operator === '/' || operator === '%')) throw new DebugError(`'${node.text}' divides by zero`);
  if (isShift && (b < 0n || b >= 8 * type.size))
    throw new DebugError(`'${node.text}' shifts by ${b}, and ${type.name} has ${8 * type.size} bits`);
  return result(context, common, INTEGER_OPERATIONS[operator](a, b));
}

/** The elements after that of a list's or a deque's iterator don't lie next to it. */
export function hasArithmetic(context: Context, value: TypedValue): boolean {
  const type = context.typeOf(value);
  return type.kind !== 'position' && (type.kind !== 'iterator' || type.step !== undefined);
}

/** As in gdb, the other operators take a pointer as a number, so that `p & 63` works. */
function onPointers(context: Context, node: Binary, left: Scalar, right: Scalar): TypedValue {
  const { operator } = node;
  const isLeftPointer = context.typeOf(left).kind === 'pointer';
  const [pointer, other] = isLeftPointer ? [left, right] : [right, left];
  if (operator !== '+' && operator !== '-') {
    const [a, b] = [left, right].map((each) =>
      context.typeOf(each).kind === 'pointer' ? context.computed('unsigned long', each.number) : each,
    );
    return applyBinary(context, node, a, b);
  }
  const step = BigInt(context.types.list[(context.typeOf(pointer) as TypeOf<'pointer'>).target].size || 1);
  const { kind } = context.typeOf(other);
  if (kind === 'pointer' && operator === '-')
    return context.computed('long', (BigInt(left.number) - BigInt(right.number)) / step);
  if (kind !== 'integer' || (operator === '-' && !isLeftPointer))
    throw new DebugError(`only an integer can be added to a pointer or taken from it, in '${node.text}'`);
  return result(
    context,
    pointer.type,
    INTEGER_OPERATIONS[operator](BigInt(pointer.number), BigInt(other.number) * step),
  );
}
