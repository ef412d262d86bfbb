// Just enough of wasm's binary format to move data in and out of a module.
const HEADER_SIZE = 8;
export const SECTION_ID = { custom: 0, code: 10, data: 11, dataCount: 12 };
const FUNCTION_NAMES = 1;
const I32_CONST = 0x41;
const END = 0x0b;

export interface Segment {
  address: number;
  bytes: Uint8Array;
}

export function concatenate(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** The result can be appended to any complete module. */
export function customSection(name: string, contents: Uint8Array): Uint8Array {
  return section(SECTION_ID.custom, concatenate([withLength(new TextEncoder().encode(name)), contents]));
}

/** Names the functions, by their indices, for profilers and stack traces. It must follow the data section. */
export function nameSection(functions: string[]): Uint8Array {
  const encoder = new TextEncoder();
  const entries = functions.flatMap((name, index) => [
    Uint8Array.from(unsigned(index)),
    withLength(encoder.encode(name)),
  ]);
  const list = concatenate([Uint8Array.from(unsigned(functions.length)), ...entries]);
  return customSection('name', section(FUNCTION_NAMES, list));
}

/** The result can be appended to the code that `takeSegments` leaves. */
export function dataSection(segments: Segment[]): Uint8Array {
  const parts = segments.flatMap(({ address, bytes }) => [
    Uint8Array.of(0, I32_CONST, ...signed(address), END),
    withLength(bytes),
  ]);
  return section(SECTION_ID.data, concatenate([Uint8Array.from(unsigned(segments.length)), ...parts]));
}

/** Separates a module from its data segments, all of which asc makes active and at constant addresses. */
export function takeSegments(module: Uint8Array): { code: Uint8Array; segments: Segment[] } {
  const kept = [module.subarray(0, HEADER_SIZE)];
  const segments: Segment[] = [];
  const reader = new Reader(module);
  for (const { id, start, end } of reader.sections()) {
    for (let left = id === SECTION_ID.data ? reader.number() : 0; left > 0; left--) {
      if (reader.byte() !== 0 || reader.byte() !== I32_CONST) throw new Error('a data segment is of an unknown kind');
      const address = reader.number(true);
      reader.byte();
      segments.push({ address, bytes: reader.sized() });
    }
    if (id !== SECTION_ID.data && id !== SECTION_ID.dataCount) kept.push(module.subarray(start, end));
  }
  return { code: concatenate(kept), segments };
}

export class Reader {
  constructor(
    private readonly bytes: Uint8Array,
    public at = HEADER_SIZE,
  ) {}

  byte(): number {
    return this.bytes[this.at++];
  }

  number(isSigned = false): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return (isSigned && byte & 0x40 ? value - 128 * scale : value) >>> 0;
    }
  }

  /** Bytes that follow their number. */
  sized(): Uint8Array {
    const size = this.number();
    return this.bytes.subarray(this.at, (this.at += size));
  }

  /** As each section is given, the reader stands at its contents. */
  *sections(): Generator<{ id: number; start: number; end: number }> {
    while (this.at < this.bytes.length) {
      const [start, id] = [this.at, this.byte()];
      const end = this.number() + this.at;
      yield { id, start, end };
      this.at = end;
    }
  }
}

export function section(id: number, body: Uint8Array): Uint8Array {
  return concatenate([Uint8Array.of(id), withLength(body)]);
}

export function withLength(bytes: Uint8Array): Uint8Array {
  return concatenate([Uint8Array.from(unsigned(bytes.length)), bytes]);
}

// LEB128.

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

export function signed(value: number): number[] {
  const rest = value >> 6;
  return rest === 0 || rest === -1 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}
