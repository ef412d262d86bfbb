// Lists the live blocks of the heap, by walking their headers.
import { BLOCK, isLiveBlock } from '../../../../contract/heap.js';
import type { Extent, Memory } from '../../design/memory.js';
import { lastAtOrBelow } from '../../../../common/search.js';

/** Top is left out, and what lies before or after it in its block counts as a block. */
export class HeapMap {
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  constructor(memory: Memory, heap: Extent, top: Extent) {
    for (let block = heap.start + BLOCK.alignment; block < heap.end;) {
      const size = memory.u32(block + BLOCK.size);
      if (top.start >= block && top.start < block + size) {
        this.add(block, top.start);
        this.add(top.end, block + size);
      } else if (isLiveBlock(memory.u32(block + BLOCK.state))) {
        this.add(block, block + size);
      }
      block += size > 0 ? size + BLOCK.header : BLOCK.alignment;
    }
  }

  private add(start: number, end: number): void {
    if (start >= end) return;
    this.starts.push(start);
    this.ends.push(end);
  }

  /** The block that an address is in or just past, or -1. */
  blockAt(address: number): number {
    const block = lastAtOrBelow(this.starts, address);
    return block >= 0 && address <= this.ends[block] ? block : -1;
  }
}
