// Writes a module's sections of names and data, and takes its data out.
import {
  concatenate,
  customSection,
  HEADER_SIZE,
  Reader,
  section,
  SECTION_ID,
  signed,
  unsigned,
  withLength,
} from '../../common/wasm-format.js';

const FUNCTION_NAMES = 1;
const I32_CONST = 0x41;
const END = 0x0b;

export interface Segment {
  address: number;
  bytes: Uint8Array;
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
