import { BLOCK, isLiveBlock } from '../../../contract/heap.js';
import type { Memory } from '../memory.js';
import { lastAtOrBelow } from '../search.js';

export interface Extent {
  start: number;
  end: number;
}

/** The live blocks of the heap, apart from Top's. */
export class HeapMap {
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  constructor(memory: Memory, heap: Extent, top: number) {
    for (let block = heap.start + BLOCK.alignment; block < heap.end;) {
      const size = memory.u32(block + BLOCK.size);
      const holdsTop = top >= block && top < block + size;
      if (isLiveBlock(memory.u32(block + BLOCK.state)) && !holdsTop) {
        this.starts.push(block);
        this.ends.push(block + size);
      }
      block += size > 0 ? size + BLOCK.header : BLOCK.alignment;
    }
  }

  /** The block that an address is in or just past, or -1. */
  blockAt(address: number): number {
    const block = lastAtOrBelow(this.starts, address);
    return block >= 0 && address <= this.ends[block] ? block : -1;
  }
}
