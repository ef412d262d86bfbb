// Reads and writes data members.
import { BINARY128, X87, decode, encode, finite, fromNumber, toNumber } from '../../../common/float-formats.js';
import type { FloatFormat } from '../../../common/float-formats.js';
import type { ScalarName } from '../../../contract/description.js';
import { STRING } from '../../../contract/layout.js';
import type { Scalar, Value } from '../api/value.js';
import type { Design } from './design.js';
import type { Memory } from './memory.js';
import { memberPlace, type DataPlace } from './names.js';

/** The bits of an integer, counted from the low bit of its first byte. */
interface Bits {
  shift: number;
  width: number;
}

type Storage = Pick<Design, 'memory' | 'description'>;

/** These are read as the nearest double. */
const WIDE_FLOATS: Partial<Record<ScalarName, FloatFormat>> = { f80: X87, f128: BINARY128 };

export function readMember({ memory, description: { dataTypes } }: Storage, place: DataPlace, name: string): Value {
  function read(at: DataPlace): Value {
    const type = dataTypes[at.type];
    switch (type.kind) {
      case 'scalar':
        return readScalar(memory, type.scalar, at);
      case 'array':
        return Array.from({ length: type.length }, (_, index) =>
          read({ address: at.address + index * type.stride, type: type.element }),
        );
      case 'struct':
        return Object.fromEntries(type.members.map((member) => [member.name, read(memberPlace(at, member))]));
      case 'string':
        return memory.text(memory.u32(at.address + STRING.data), memory.u32(at.address + STRING.length));
      case 'opaque':
        return undefined;
    }
  }

  const type = dataTypes[place.type];
  if (type.kind === 'opaque') throw new Error(`'${name}' can't be read: its type is ${type.name}`);
  return read(place);
}

export function writeMember({ memory, description }: Storage, place: DataPlace, name: string, value: Scalar): void {
  const type = description.dataTypes[place.type];
  if (type.kind !== 'scalar') throw new Error(`'${name}' can't be set: only a number or a bool can`);
  if (place.constant) throw new Error(`'${name}' can't be set: it is const`);
  if (!['number', 'bigint', 'boolean'].includes(typeof value))
    throw new TypeError(`'${name}' takes a number, not ${typeof value}`);
  const { address } = place;
  if (type.scalar === 'f32') return memory.upTo(address + 4).setFloat32(address, Number(value), true);
  if (type.scalar === 'f64') return memory.upTo(address + 8).setFloat64(address, Number(value), true);

  const bits = bitsOf(type.scalar, place);
  const integer = asInteger(type.scalar, value);
  if (integer === undefined || narrow(type.scalar, bits, integer) !== integer)
    throw new RangeError(`'${name}' can't hold ${value}`);
  const bytes = memory.bytes(address, sizeOf(bits));
  const mask = ((1n << BigInt(bits.width)) - 1n) << BigInt(bits.shift);
  const merged = (memory.unsigned(address, bytes.length) & ~mask) | ((integer << BigInt(bits.shift)) & mask);
  bytes.set(bytes.map((_, index) => Number((merged >> BigInt(8 * index)) & 0xffn)));
}

/** The bits to store. Undefined if an integer is to take a fraction. */
function asInteger(scalar: ScalarName, value: Scalar): bigint | undefined {
  const format = WIDE_FLOATS[scalar];
  if (format) return encode(format, typeof value === 'number' ? fromNumber(value) : finite(BigInt(value)));
  if (scalar === 'bool') return BigInt(Boolean(value));
  return typeof value !== 'number' || Number.isInteger(value) ? BigInt(value) : undefined;
}

function readScalar(memory: Memory, scalar: ScalarName, place: DataPlace): Scalar {
  const { address } = place;
  if (scalar === 'f32') return memory.upTo(address + 4).getFloat32(address, true);
  if (scalar === 'f64') return memory.upTo(address + 8).getFloat64(address, true);
  const bits = bitsOf(scalar, place);
  const integer = narrow(scalar, bits, memory.unsigned(address, sizeOf(bits)) >> BigInt(bits.shift));
  const format = WIDE_FLOATS[scalar];
  if (format) return toNumber(decode(format, integer));
  if (scalar === 'bool') return integer !== 0n;
  return scalar === 'i64' || scalar === 'u64' ? integer : Number(integer);
}

export function bitsOf(scalar: ScalarName, { bitField }: DataPlace): Bits {
  return bitField ?? { shift: 0, width: scalar === 'bool' ? 8 : Number(scalar.slice(1)) };
}

function sizeOf({ shift, width }: Bits): number {
  return Math.ceil((shift + width) / 8);
}

function narrow(scalar: ScalarName, { width }: Bits, value: bigint): bigint {
  return scalar.startsWith('i') ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value);
}
