// Reads numbers, and whatever stands for a number or a pointer.
import { BINARY128, X87, decode, toNumber } from '../../../../common/float-formats.js';
import { countAt, startInBlocks } from '../../design/containers/walk.js';
import { addressOf, type Context, type TypedValue } from './context.js';
import type { Type, TypeOf } from './types.js';

export type ScalarType = TypeOf<'integer' | 'float' | 'pointer' | 'time'>;

export function isScalar(type: Type): type is ScalarType {
  return type.kind === 'integer' || type.kind === 'float' || type.kind === 'pointer' || type.kind === 'time';
}

/** The value of a scalar. A real is a number, the nearest double if it is wider, and all else is a bigint. */
export function numberOf(context: Context, value: TypedValue): bigint | number {
  if (value.number !== undefined) return value.number;
  const [type, address] = [context.typeOf(value), addressOf(value)];
  if (type.kind === 'pointer') return BigInt(context.u32(address));
  if (type.kind === 'float') return realAt(context, address, type);
  const isSigned = type.kind === 'integer' && type.isSigned;
  if (!value.bitField) return integerAt(context, address, type.size, isSigned);
  const { shift, width } = value.bitField;
  return wrapped(bitsAt(context, address, Math.ceil((shift + width) / 8)) >> BigInt(shift), width, isSigned);
}

export function wrapped(value: bigint, width: number, isSigned: boolean): bigint {
  return isSigned ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value);
}

function integerAt(context: Context, address: number, size: number, isSigned: boolean): bigint {
  const view = context.view(address, size);
  if (size === 4) return BigInt(isSigned ? view.getInt32(address, true) : view.getUint32(address, true));
  if (size === 8) return isSigned ? view.getBigInt64(address, true) : view.getBigUint64(address, true);
  if (size === 1) return BigInt(isSigned ? view.getInt8(address) : view.getUint8(address));
  return wrapped(bitsAt(context, address, size), 8 * size, isSigned);
}

function realAt(context: Context, address: number, { scalar, size }: TypeOf<'float'>): number {
  const view = context.view(address, size);
  if (scalar === 'f32') return view.getFloat32(address, true);
  if (scalar === 'f64') return view.getFloat64(address, true);
  const bits = BigInt.asUintN(Number(scalar.slice(1)), bitsAt(context, address, size));
  return toNumber(decode(scalar === 'f80' ? X87 : BINARY128, bits));
}

export function bitsAt(context: Context, address: number, size: number): bigint {
  context.view(address, size);
  return context.scope.memory.unsigned(address, size);
}

export type Target = Required<Pick<TypedValue, 'type' | 'address'>>;

/** Where a pointer, a smart pointer or an iterator points. Undefined for any other value. */
export function targetOf(context: Context, value: TypedValue): Target | undefined {
  const type = context.typeOf(value);
  switch (type.kind) {
    case 'pointer':
      return { type: type.target, address: Number(numberOf(context, value)) };
    case 'smartPointer':
    case 'iterator': {
      const pointer = context.u32(addressOf(value) + type.pointer);
      return { type: type.target, address: pointer && pointer + (type.kind === 'iterator' ? type.shift : 0) };
    }
    case 'position': {
      const [table, index] = [context.u32(addressOf(value) + type.blocks), addressOf(value) + type.index];
      const layout = { stride: context.types.list[type.target].size, blockLength: type.blockLength };
      return { type: type.target, address: table && startInBlocks(context, table, layout, countAt(context, index)) };
    }
    default:
      return undefined;
  }
}

/** How many shared pointers own what this one points to. Undefined for a pointer that isn't shared. */
export function ownersOf(context: Context, value: TypedValue, { owners }: TypeOf<'smartPointer'>): number | undefined {
  const record = owners && context.u32(addressOf(value) + owners.pointer);
  return record && context.u32(record + owners!.count);
}
