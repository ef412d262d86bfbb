// Turns a value into the number that an operator works on, with the conversions that C++ would make.
import { DebugError } from '../../api/debugging.js';
import { addressOf, type Context, type TypedValue } from '../data/context.js';
import { heldBy } from '../data/parts.js';
import { bitsAt, isScalar, numberOf, targetOf, wrapped, type ScalarType } from '../data/scalars.js';
import { figuresOf } from '../data/statistics.js';

export interface Scalar {
  type: number;
  number: bigint | number;
}

const INT_BITS = 32;

/** An array becomes a pointer, as do a smart pointer and an iterator. A counter and a bitset become integers. */
export function findScalar(context: Context, value: TypedValue): Scalar | undefined {
  const { types } = context;
  const type = context.typeOf(value);
  if (isScalar(type)) return { type: value.type, number: numberOf(context, value) };
  if (type.kind === 'statistic' && type.statistic === 'counter')
    return findScalar(context, figuresOf(context, value, type)[0].value);
  if (type.kind === 'bitset' && type.length <= 64)
    return { type: types.builtIn('unsigned long'), number: bitsAt(context, addressOf(value), type.size) };
  if (type.kind === 'function') return { type: types.pointerTo(value.type), number: BigInt(addressOf(value)) };
  const target = type.kind === 'array' ? { type: type.element, address: value.address } : targetOf(context, value);
  return target?.address === undefined
    ? undefined
    : { type: types.pointerTo(target.type), number: BigInt(target.address) };
}

/** `text` is the value as it was written. */
export function scalarOf(context: Context, value: TypedValue, text: string): Scalar {
  const scalar = findScalar(context, value);
  if (!scalar) throw new DebugError(`'${text}' is not a number: its type is ${context.typeOf(value).name}`);
  return scalar;
}

export function integerOf(context: Context, value: TypedValue, text: string): bigint {
  const scalar = findScalar(context, value);
  if (!scalar || context.typeOf(scalar).kind !== 'integer')
    throw new DebugError(`'${text}' is not an integer: its type is ${context.typeOf(value).name}`);
  return scalar.number as bigint;
}

export function truthOf(context: Context, value: TypedValue, text: string): boolean {
  const type = context.typeOf(value);
  if (type.kind === 'optional') return heldBy(context, value, type) !== undefined;
  const scalar = findScalar(context, value);
  if (!scalar) throw new DebugError(`'${text}' is neither true nor false: its type is ${type.name}`);
  return Number(scalar.number) !== 0;
}

/** The scalar with the type that the integer promotions give it. A time counts as its number of phases. */
export function promoted(context: Context, value: TypedValue, text: string): Scalar {
  const scalar = scalarOf(context, value, text);
  const type = context.typeOf(scalar);
  if (type.kind !== 'integer') return scalar;
  const bits = value.bitField?.width ?? 8 * type.size;
  if (bits < INT_BITS || (type.enumerators && type.size === 4 && fitsInt(type.enumerators)))
    return { type: context.types.builtIn('int'), number: wrapped(scalar.number as bigint, INT_BITS, true) };
  return type.enumerators || type.role
    ? { type: integerType(context, type.size, type.isSigned), number: scalar.number }
    : scalar;
}

function fitsInt(enumerators: [string, string][]): boolean {
  return enumerators.every(([, value]) => Number(value) < 2 ** 31);
}

function integerType({ types }: Context, size: number, isSigned: boolean): number {
  return types.builtIn((isSigned ? '' : 'unsigned ') + (size === 4 ? 'int' : size === 8 ? 'long' : '__int128'));
}

/** The usual arithmetic conversions, of two promoted operands. A pointer or a time is as an `unsigned long`. */
export function commonType(context: Context, left: Scalar, right: Scalar): number {
  if (left.type === right.type) return left.type;
  const rank = (scalar: Scalar): number => {
    const type = context.typeOf(scalar);
    if (type.kind === 'float') return 100 + type.size;
    return 2 * type.size + (type.kind !== 'integer' ? 1.5 : type.isSigned ? 0 : 1);
  };
  return rank(left) >= rank(right) ? left.type : right.type;
}

/** The number as a value of this scalar type would hold it. */
export function converted(type: ScalarType, number: bigint | number): bigint | number {
  if (type.kind === 'float') return type.size === 4 ? Math.fround(Number(number)) : Number(number);
  if (type.kind === 'integer' && type.role === 'bool') return Number(number) === 0 ? 0n : 1n;
  if (typeof number === 'number' && !Number.isFinite(number)) throw new DebugError(`${type.name} can't hold ${number}`);
  const integer = typeof number === 'number' ? BigInt(Math.trunc(number)) : number;
  return wrapped(integer, 8 * type.size, type.kind === 'integer' && type.isSigned);
}
