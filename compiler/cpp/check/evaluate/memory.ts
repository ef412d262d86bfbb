// The constant evaluator's memory. Each object is a block of bytes, so that a stray pointer is caught.
import type { Field, FunctionDecl } from '../../program/entities.js';
import { bitsOfFloat, floatOfBits, type Value } from '../../program/floats.js';
import { sizeOf } from '../../program/layout.js';
import { integerOf, isWideFloat, type Type } from '../../program/types.js';

/** Thrown when evaluation meets what only the run can know. It is no Error, as it is too common to record a stack. */
export const NOT_CONSTANT = Symbol('not constant');

export function giveUp(): never {
  throw NOT_CONSTANT;
}

interface Block {
  /** Absent if only its address is known. */
  bytes?: DataView;
  isReadOnly?: boolean;
  function?: FunctionDecl;
}

const MAX_BLOCK_SIZE = 1 << 24;
const OFFSET_BITS = 32n;
/** A block starts in the middle of its range of addresses, so that a pointer just outside it still names the block. */
const START = 1n << 31n;
const FIRST_FUNCTION = 1n << 30n;

export const isAddress = (value: Value): boolean => typeof value === 'bigint' && value >> OFFSET_BITS !== 0n;

/** Objects at compile time, byte for byte. An address is a block's number and an offset. */
export class Memory {
  private readonly blocks = new Map<number, Block>();
  private count = 0;

  add(block: Block): bigint {
    this.blocks.set(++this.count, block);
    return (BigInt(this.count) << OFFSET_BITS) + START;
  }

  allocate(size: number): bigint {
    return size > MAX_BLOCK_SIZE ? giveUp() : this.add({ bytes: new DataView(new ArrayBuffer(size)) });
  }

  release(address: bigint): void {
    this.blocks.delete(Number(address >> OFFSET_BITS));
  }

  blockAt(address: bigint): Block {
    return this.blocks.get(Number(address >> OFFSET_BITS)) ?? giveUp();
  }

  /** A pointer to a method has 32 bits for its function, and the rest for the offset of its object. */
  numberOfFunction(address: bigint): bigint {
    return (address >> OFFSET_BITS) + FIRST_FUNCTION;
  }

  functionOfNumber(number: bigint): bigint | undefined {
    const index = number - FIRST_FUNCTION;
    return this.blocks.get(Number(index))?.function ? (index << OFFSET_BITS) + START : undefined;
  }

  private locate(address: bigint, size: number, isWrite: boolean): [DataView, number] {
    const { bytes, isReadOnly } = this.blockAt(address);
    const offset = Number(BigInt.asUintN(Number(OFFSET_BITS), address) - START);
    return !bytes || (isWrite && isReadOnly) || offset < 0 || offset + size > bytes.byteLength
      ? giveUp()
      : [bytes, offset];
  }

  span(address: bigint, size: number, isWrite: boolean): Uint8Array {
    if (size === 0) return new Uint8Array();
    const [bytes, offset] = this.locate(address, size, isWrite);
    return new Uint8Array(bytes.buffer, bytes.byteOffset + offset, size);
  }

  private readBits(address: bigint, size: number): bigint {
    const [bytes, offset] = this.locate(address, size, false);
    if (size === 8) return bytes.getBigUint64(offset, true);
    if (size === 16) return bytes.getBigUint64(offset, true) | (bytes.getBigUint64(offset + 8, true) << 64n);
    return BigInt(
      size === 4 ? bytes.getUint32(offset, true) : size === 2 ? bytes.getUint16(offset, true) : bytes.getUint8(offset),
    );
  }

  private writeBits(address: bigint, size: number, value: bigint): void {
    const [bytes, offset] = this.locate(address, size, true);
    if (size >= 8) bytes.setBigUint64(offset, value, true);
    if (size === 16) bytes.setBigUint64(offset + 8, value >> 64n, true);
    if (size < 8)
      bytes[size === 4 ? 'setUint32' : size === 2 ? 'setUint16' : 'setUint8'](
        offset,
        Number(BigInt.asUintN(32, value)),
        true,
      );
  }

  load(address: bigint, type: Type, bits?: Field['bits']): Value {
    const size = scalarSize(type);
    if (type.kind === 'float') {
      const [bytes, offset] = this.locate(address, size, false);
      const number = size === 4 ? bytes.getFloat32(offset, true) : bytes.getFloat64(offset, true);
      return isWideFloat(type) || Number.isNaN(number) ? floatOfBits(this.readBits(address, size), type) : number;
    }
    const raw = bits ? this.readBits(address, bits.unit) >> BigInt(bits.shift) : this.readBits(address, size);
    return (integerOf(type)?.isSigned ? BigInt.asIntN : BigInt.asUintN)(bits?.width ?? size * 8, raw);
  }

  /** Eight bytes, as `__builtin_sitar_word` gives them. Only the first must lie in the object; zeros follow its end. */
  loadWord(address: bigint): bigint {
    const [bytes, offset] = this.locate(address, 1, false);
    const present = this.span(address, Math.min(8, bytes.byteLength - offset), false);
    return present.reduceRight((word, byte) => (word << 8n) | BigInt(byte), 0n);
  }

  store(address: bigint, type: Type, value: Value, bits?: Field['bits']): void {
    const size = scalarSize(type);
    if (type.kind === 'float' && Number.isNaN(value)) {
      this.writeBits(address, size, bitsOfFloat(value, type));
    } else if (typeof value === 'number') {
      const [bytes, offset] = this.locate(address, size, true);
      bytes[size === 4 ? 'setFloat32' : 'setFloat64'](offset, value, true);
    } else if (bits) {
      const mask = ((1n << BigInt(bits.width)) - 1n) << BigInt(bits.shift);
      this.writeBits(
        address,
        bits.unit,
        (this.readBits(address, bits.unit) & ~mask) | ((value << BigInt(bits.shift)) & mask),
      );
    } else {
      this.writeBits(address, size, value);
    }
  }
}

const scalarSize = (type: Type): number => (type.kind === 'memberPointer' ? 8 : sizeOf(type));
