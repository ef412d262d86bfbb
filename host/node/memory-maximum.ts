// Rewrites the maximum of the one memory that a wasm module defines.
const HEADER_BYTES = 8;
const MEMORY_SECTION = 5;
const HAS_MAXIMUM = 1;

/** The maximum is never less than the memory's initial size. */
export function withMemoryMaximum(wasm: Uint8Array, pages: number): Uint8Array {
  let offset = HEADER_BYTES;
  const readNumber = (): number => {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = wasm[offset++];
      value |= (byte & 0x7f) << shift;
      if (!(byte & 0x80)) return value;
    }
  };
  while (offset < wasm.length) {
    const start = offset;
    const [id, size] = [readNumber(), readNumber()];
    const end = offset + size;
    if (id === MEMORY_SECTION) {
      const [count, flags, initial] = [readNumber(), readNumber(), readNumber()];
      const body = [count, flags | HAS_MAXIMUM, ...threeBytes(initial), ...threeBytes(Math.max(initial, pages))];
      return Buffer.concat([wasm.subarray(0, start), Uint8Array.of(id, body.length, ...body), wasm.subarray(end)]);
    }
    offset = end;
  }
  return wasm;
}

/** LEB128 may be padded, and three bytes hold any number of pages. */
const threeBytes = (value: number): number[] => [(value & 0x7f) | 0x80, ((value >> 7) & 0x7f) | 0x80, value >> 14];
