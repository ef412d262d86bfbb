// The memory as it was at the start of a slice, for undoing what workers did too early.
import { WORKER_STATE } from '../../../../contract/exports.js';
import type { Extent } from '../../design/memory.js';
import type { Engine } from '../../start/engine.js';

/** A larger model isn't worth its copy. */
export const LARGEST_SNAPSHOT = 2 ** 29;

export class Snapshot {
  private bytes = new Uint8Array(0);
  private extents: Extent[] = [];
  private heapTop = 0;

  /** `frames` are the parts of stacks that are in use. */
  constructor(
    private readonly engine: Engine,
    private readonly frames: Extent[] = [],
  ) {}

  /** How many bytes a snapshot would take now. */
  size(workers: number): number {
    return sizeOf(this.extentsFor(workers));
  }

  take(workers: number): void {
    this.heapTop = this.engine.heap.end;
    this.extents = this.extentsFor(workers);
    const size = sizeOf(this.extents);
    if (size > this.bytes.length) this.bytes = new Uint8Array(Math.ceil(1.25 * size));
    this.eachPart((live, kept) => kept.set(live));
  }

  restore(): void {
    // The allocator counts on the memory above the heap being zero.
    this.engine.memory.bytes(this.heapTop, this.engine.heap.end - this.heapTop).fill(0);
    this.eachPart((live, kept) => live.set(kept));
  }

  private eachPart(copy: (live: Uint8Array, kept: Uint8Array) => void): void {
    let offset = 0;
    for (const { start, end } of this.extents)
      copy(this.engine.memory.bytes(start, end - start), this.bytes.subarray(offset, (offset += end - start)));
  }

  private extentsFor(workers: number): Extent[] {
    const extents: Extent[] = [];
    let start = 0;
    this.engine.workerBlocks().forEach((block, worker) => {
      extents.push({ start, end: block.start });
      if (worker < workers)
        for (const [from, to] of WORKER_STATE) extents.push({ start: block.start + from, end: block.start + to });
      start = block.end;
    });
    return [...extents, ...this.frames, { start, end: this.engine.heap.end }];
  }
}

function sizeOf(extents: Extent[]): number {
  return extents.reduce((total, { start, end }) => total + end - start, 0);
}
