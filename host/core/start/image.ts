// A copy of a model's memory, without its zeros.
import { MAXIMUM_WORKERS } from '../../../contract/exports.js';
import type { KernelExports } from '../../../contract/exports.js';
import { PAGE_SIZE } from '../../../contract/sections.js';
import type { Memory } from '../design/memory.js';
import type { Extent } from '../place/groups/heap-map.js';

const PIECE = 4096;

export interface Image {
  size: number;
  /** The start and the end of each range that is kept. */
  ranges: Uint32Array;
  bytes: Uint8Array;
}

/** In the order of their addresses. */
export function workerBlocks(kernel: KernelExports): Extent[] {
  const size = (kernel.stackEnd() - kernel.workerBlock(0)) >>> 0;
  const starts = Array.from({ length: MAXIMUM_WORKERS }, (_, index) => kernel.workerBlock(index) >>> 0);
  return starts.filter((start) => start > 0).map((start) => ({ start, end: start + size }));
}

/** All that is in use, but for the workers' blocks. */
export function takeImage(memory: Memory, kernel: KernelExports): Image {
  const size = kernel.heapTop() >>> 0;
  const words = memory.words(0, size / 4);
  const ranges: number[] = [];
  let total = 0;
  let start = 0;
  for (const gap of [...workerBlocks(kernel), { start: size, end: size }]) {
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

/** Into a memory that is still zero. */
export function placeImage(memory: Memory, { size, ranges, bytes }: Image): void {
  const missing = Math.ceil((size - memory.wasm.buffer.byteLength) / PAGE_SIZE);
  if (missing > 0) memory.wasm.grow(missing);
  for (let index = 0, offset = 0; index < ranges.length; index += 2) {
    const length = ranges[index + 1] - ranges[index];
    memory.bytes(ranges[index], length).set(bytes.subarray(offset, (offset += length)));
  }
}
