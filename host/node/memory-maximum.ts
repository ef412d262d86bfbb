// Rewrites the maximum of the one memory that a wasm module defines.
import { Reader, SECTION_ID, section } from '../../common/wasm-format.js';

const HAS_MAXIMUM = 1;

/** The maximum is never less than the memory's initial size. */
export function withMemoryMaximum(wasm: Uint8Array, pages: number): Uint8Array {
  const reader = new Reader(wasm);
  for (const { id, start, end } of reader.sections()) {
    if (id !== SECTION_ID.memory) continue;
    const [count, flags, initial] = [reader.number(), reader.number(), reader.number()];
    const body = [count, flags | HAS_MAXIMUM, ...threeBytes(initial), ...threeBytes(Math.max(initial, pages))];
    return Buffer.concat([wasm.subarray(0, start), section(id, Uint8Array.from(body)), wasm.subarray(end)]);
  }
  return wasm;
}

/** LEB128 may be padded, and three bytes hold any number of pages. */
const threeBytes = (value: number): number[] => [(value & 0x7f) | 0x80, ((value >> 7) & 0x7f) | 0x80, value >> 14];
