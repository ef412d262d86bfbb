// The memory as it was at the start of a slice, for undoing what workers did too early.
import { WORKER_STATE } from '../../../../contract/exports.js';
import type { KernelExports } from '../../../../contract/exports.js';
import { workerBlocks } from '../../start/image.js';
import type { Memory } from '../../design/memory.js';
import type { Extent } from '../../place/groups/heap-map.js';

export class Snapshot {
  private bytes = new Uint8Array(0);
  private extents: Extent[] = [];
  private heapTop = 0;

  constructor(
    private readonly kernel: KernelExports,
    private readonly memory: Memory,
  ) {}

  /** The bytes that one would take now. */
  size(workers: number): number {
    return sizeOf(this.extentsFor(workers));
  }

  take(workers: number): void {
    this.heapTop = this.kernel.heapTop() >>> 0;
    this.extents = this.extentsFor(workers);
    const size = sizeOf(this.extents);
    if (size > this.bytes.length) this.bytes = new Uint8Array(Math.ceil(1.25 * size));
    this.eachPart((live, kept) => kept.set(live));
  }

  restore(): void {
    // The heap hands out nothing but zeros.
    this.memory.bytes(this.heapTop, (this.kernel.heapTop() >>> 0) - this.heapTop).fill(0);
    this.eachPart((live, kept) => live.set(kept));
  }

  private eachPart(copy: (live: Uint8Array, kept: Uint8Array) => void): void {
    let offset = 0;
    for (const { start, end } of this.extents)
      copy(this.memory.bytes(start, end - start), this.bytes.subarray(offset, (offset += end - start)));
  }

  private extentsFor(workers: number): Extent[] {
    const extents: Extent[] = [];
    let start = 0;
    workerBlocks(this.kernel).forEach((block, worker) => {
      extents.push({ start, end: block.start });
      if (worker < workers)
        for (const [from, to] of WORKER_STATE) extents.push({ start: block.start + from, end: block.start + to });
      start = block.end;
    });
    return [...extents, { start, end: this.kernel.heapTop() >>> 0 }];
  }
}

function sizeOf(extents: Extent[]): number {
  return extents.reduce((total, { start, end }) => total + end - start, 0);
}
