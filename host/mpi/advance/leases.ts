// In a run that will be saved, no two ranks may allocate at the same address, since a pointer can't be moved. So rank 0's
// heap serves all, and leases pieces of itself to the others. Each piece is above all earlier ones, which keeps every
// group's blocks in the order that they have in a serial run.
import { LEASE_UNIT, WAITS_FOR_LOCK, type LeaseExports } from '../../../contract/processes.js';
import type { Extent } from '../../core/design/memory.js';
import type { Engine } from '../../core/start/engine.js';
import { append } from '../world/extents.js';
import type { World } from '../world/world.js';

/** Beyond what is asked for, a lease has an eighth of the rank's earlier ones, within these bounds. */
const SPARE_BYTES = { least: 1 << 18, most: 1 << 25 };
const LARGEST_LEASE = 2 ** 32 - LEASE_UNIT;

interface Request {
  /** The rank's own tables lie below this. */
  lowest: number;
  size: number;
  spare: number;
}

export class Leases {
  private readonly earlier: Extent[] = [];
  private present: Extent = { start: 0, end: 0 };
  private total = 0;
  private wanted = 0;

  constructor(
    private readonly world: World,
    private readonly engine: Engine,
    private readonly kernel: LeaseExports,
  ) {}

  /** What this rank's modules have allocated. Rank 0 has no leases. */
  get used(): Extent[] {
    const { start, end } = this.present;
    return [...this.earlier, { start, end: Math.min(end, this.engine.heap.end) }];
  }

  begin(): void {
    if (this.world.rank > 0) this.kernel.beginLeases();
  }

  /** What the code at the end of a run allocates is never saved. */
  end(): void {
    if (this.world.rank > 0) this.kernel.takeLease(this.engine.heap.end, 0);
  }

  /**
   * Collective, for code that runs between phases, as formulas do. A rank that has asked returns with its lease, and calls
   * this again when that code is done. The others return once all have done so.
   */
  settle(): void {
    const [own, least] = [Float64Array.of(-this.wanted), new Float64Array(1)];
    do this.world.minimum(own, least);
    while (least[0] < 0 && !this.grant());
  }

  /** Takes the position of a pause that has no place in the serial order. Returns whether `grant` must follow. */
  ask(position: number): boolean {
    const size = LEASE_UNIT * (WAITS_FOR_LOCK - position);
    // Another worker may have got a lease meanwhile.
    const fits = size === 0 || this.engine.heap.end + size <= this.present.end;
    this.wanted = fits ? 0 : size;
    return !fits;
  }

  /** Collective. Returns whether this rank had asked. If it gets nothing, its module then runs out of memory. */
  grant(): boolean {
    const { world, engine, kernel, wanted } = this;
    const spare = Math.min(Math.max(this.total >>> 3, SPARE_BYTES.least), SPARE_BYTES.most) & -LEASE_UNIT;
    const requests = world.gatherValues<Request>({ lowest: engine.heap.end, size: wanted, spare });
    const lease = world.broadcastValue(requests.map((request) => this.leaseFor(request)))[world.rank];
    if (lease) {
      const { start, end } = this.used.at(-1)!;
      append(this.earlier, start, end);
      this.present = lease;
      this.total += lease.end - lease.start;
      kernel.takeLease(lease.start, lease.end);
    }
    this.wanted = 0;
    return wanted > 0;
  }

  private leaseFor({ lowest, size, spare }: Request): Extent | undefined {
    for (const length of size > 0 ? [size + spare, size] : []) {
      const start = length <= LARGEST_LEASE ? this.kernel.grantLease(lowest, length) >>> 0 : 0;
      if (start > 0) return { start, end: start + length };
    }
    return undefined;
  }
}
