// Makes a model's memory, and copies it out for a checkpoint.
import { STATIC_DATA_START } from '../../../contract/layout.js';
import { MAXIMUM_PAGES, PAGE_SIZE, initialPages } from '../../../contract/sections.js';
import { LoadError } from '../api/errors.js';
import { Memory, type Extent } from '../design/memory.js';
import type { ModelFile } from '../read/model-file.js';
import type { Image } from '../read/saved-run.js';

/** A piece of this many bytes is left out of an image if it is all zeros. */
const PIECE = 4096;

/** Copies the first `size` bytes, but for the extents in `skipped`, which are in order of address. */
export function takeImage(memory: Memory, size: number, skipped: Extent[]): Image {
  const words = memory.words(0, size / 4);
  const ranges: number[] = [];
  let total = 0;
  let start = 0;
  for (const gap of [...skipped, { start: size, end: size }]) {
    for (; start < gap.start; start += PIECE) {
      const end = Math.min(start + PIECE, gap.start);
      let word = start / 4;
      while (word < end / 4 && words[word] === 0) word++;
      if (word === end / 4) continue;
      if (ranges.at(-1) === start) ranges[ranges.length - 1] = end;
      else ranges.push(start, end);
      total += end - start;
    }
    start = gap.end;
  }
  const bytes = new Uint8Array(total);
  for (let index = 0, offset = 0; index < ranges.length; offset += ranges[index + 1] - ranges[index], index += 2)
    bytes.set(memory.bytes(ranges[index], ranges[index + 1] - ranges[index]), offset);
  return { size, ranges: Uint32Array.from(ranges), bytes };
}

/** Makes a memory that holds the model's static data, or else a checkpoint's image. */
export function createMemory({ staticData, staticSize }: ModelFile, image: Image | undefined): Memory {
  try {
    const initial = initialPages(staticSize);
    const memory = new Memory(new WebAssembly.Memory({ initial, maximum: MAXIMUM_PAGES, shared: true }));
    if (image) placeImage(memory, image);
    else memory.bytes(STATIC_DATA_START, staticData.length).set(staticData);
    return memory;
  } catch (error) {
    throw new LoadError(`the model's memory can't be reserved: ${(error as Error).message}`);
  }
}

function placeImage(memory: Memory, { size, ranges, bytes }: Image): void {
  const missing = Math.ceil((size - memory.wasm.buffer.byteLength) / PAGE_SIZE);
  if (missing > 0) memory.wasm.grow(missing);
  for (let index = 0, offset = 0; index < ranges.length; index += 2) {
    const length = ranges[index + 1] - ranges[index];
    memory.bytes(ranges[index], length).set(bytes.subarray(offset, (offset += length)));
  }
}
