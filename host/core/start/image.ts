// Makes a model's memory, and copies it out for a checkpoint.
import { STATIC_DATA_START } from '../../../contract/layout.js';
import { MAXIMUM_PAGES, PAGE_SIZE, initialPages } from '../../../contract/sections.js';
import { LoadError } from '../api/errors.js';
import { Memory, type Extent } from '../design/memory.js';
import type { AddressSpace } from '../platform/platform.js';
import type { ModelFile } from '../read/model-file.js';
import type { Image } from '../read/saved-run.js';

/** A piece of this many bytes is left out of an image if it is all zeros. */
const PIECE = 4096;
/** Enough for worker 0's stack and buffers, and a small heap. */
const WORKING_PAGES = 256;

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

/**
 * Makes a memory that holds the model's static data, or else a checkpoint's image. It leaves room for the threads of
 * `workers`. If it can't grow to wasm's 4 GB, `shortage` says so.
 */
export function createMemory(
  model: ModelFile,
  image: Image | undefined,
  space: AddressSpace | undefined,
  workers: number,
): { memory: Memory; shortage?: string } {
  const initial = initialPages(model.staticSize);
  const room = space ? Math.floor((space.room - (workers - 1) * space.perThread) / PAGE_SIZE) : Infinity;
  const least = Math.max(initial, Math.ceil((image?.size ?? 0) / PAGE_SIZE)) + WORKING_PAGES;
  if (room < least)
    throw new LoadError(`the model needs ${megabytes(least)} of memory, which doesn't fit in ${space?.limit}`);
  try {
    const { wasm, maximum } = reserve(initial, least, Math.min(room, MAXIMUM_PAGES));
    const memory = new Memory(wasm);
    fillMemory(memory, model, image);
    if (maximum === MAXIMUM_PAGES) return { memory };
    const cause = space ? `under ${space.limit}` : 'on this device';
    return { memory, shortage: `the model can use only ${megabytes(maximum)} ${cause}` };
  } catch (error) {
    const cause = space ? `; see ${space.limit}` : '';
    throw new LoadError(`the model's memory can't be reserved: ${(error as Error).message}${cause}`);
  }
}

/** The memory must be all zeros. */
export function fillMemory(memory: Memory, { staticData }: ModelFile, image: Image | undefined): void {
  if (image) placeImage(memory, image);
  else memory.bytes(STATIC_DATA_START, staticData.length).set(staticData);
}

const megabytes = (pages: number): string => `${Math.floor((pages * PAGE_SIZE) / 2 ** 20)} MB`;

/** A shared memory reserves its maximum at once, and a phone's browser refuses a large one. */
function reserve(initial: number, least: number, most: number): { wasm: WebAssembly.Memory; maximum: number } {
  for (let maximum = most; ; maximum = Math.max(least, maximum >> 1)) {
    try {
      return { wasm: new WebAssembly.Memory({ initial, maximum, shared: true }), maximum };
    } catch (error) {
      if (maximum <= least) throw error;
    }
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
