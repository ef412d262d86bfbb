// Just enough of wasm's binary format to read and write a module's sections.
export const HEADER_SIZE = 8;
export const SECTION_ID = { custom: 0, memory: 5, code: 10, data: 11, dataCount: 12 };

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

/** The module's last section, if that is the custom section of this name, and all that comes before it. */
export function splitOffLast(module: Uint8Array, name: string): { before: Uint8Array; contents?: Uint8Array } {
  const reader = new Reader(module);
  for (const { id, start, end } of reader.sections())
    if (end === module.length && id === SECTION_ID.custom && new TextDecoder().decode(reader.sized()) === name)
      return { before: module.subarray(0, start), contents: module.subarray(reader.at) };
  return { before: module };
}

/** Where the body of each function that the module defines lies in it. */
export function codeBodies(module: Uint8Array): { start: number; end: number }[] {
  const reader = new Reader(module);
  for (const { id } of reader.sections())
    if (id === SECTION_ID.code)
      return Array.from({ length: reader.number() }, () => {
        const { length } = reader.sized();
        return { start: reader.at - length, end: reader.at };
      });
  return [];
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
      // Past the end of the bytes there is no byte, which ends the number too.
      if (!(byte >= 0x80)) return (isSigned && byte & 0x40 ? value - 128 * scale : value) >>> 0;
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

/** Writes rows of one length: that length, and then each number as its difference from the one above it. */
export function packTable(rows: number[][]): Uint8Array {
  const bytes = unsigned(rows.at(0)?.length ?? 0);
  rows.forEach((row, index) =>
    row.forEach((value, column) => bytes.push(...signed(value - (rows[index - 1]?.[column] ?? 0)))),
  );
  return Uint8Array.from(bytes);
}

export function unpackTable(bytes: Uint8Array): number[][] {
  const reader = new Reader(bytes, 0);
  const rows: number[][] = [];
  let row = new Array<number>(reader.number()).fill(0);
  while (row.length > 0 && reader.at < bytes.length)
    rows.push((row = row.map((above) => (above + reader.number(true)) | 0)));
  return rows;
}
