// Lets ranks run several phases between two meetings, where every cut net has latency. A rank may then get past another's
// stop or failure, so each copies its memory before such a slice, and all go back together if one has to.
import { LARGEST_SNAPSHOT, Snapshot } from '../../core/advance/lookahead/snapshot.js';
import { SLICE_PER_SNAPSHOT } from '../../core/advance/policy/measurement.js';
import type { Engine } from '../../core/start/engine.js';

/** A slice that has to go back within this many windows has gained less than that costs. */
const FEWEST_WINDOWS = 32;
/** The most slices in a row that are then run a phase at a time. */
const LONGEST_BACK_OFF = 64;

export class Windows {
  private readonly snapshot: Snapshot;
  private start = 0;
  private setbacks = 0;
  /** All ranks have the same. */
  private backOff = 0;

  /** `length` is in phases. */
  constructor(
    private readonly engine: Engine,
    readonly length: number,
  ) {
    this.snapshot = new Snapshot(engine);
  }

  /** Whether this rank would have the next slice run in windows. */
  proposes(workers: number): boolean {
    return this.backOff-- <= 0 && this.snapshot.size(workers) <= LARGEST_SNAPSHOT;
  }

  /** Begins a slice, and returns the time until which it should last to be worth its copy. */
  begin(workers: number): number {
    const began = performance.now();
    this.start = this.engine.now;
    this.snapshot.take(workers);
    return began + SLICE_PER_SNAPSHOT * (performance.now() - began);
  }

  /** Ends a slice that has had to go back from the time `limit`, or that hasn't if that is Infinity. */
  judge(limit: number): void {
    this.setbacks = limit - this.start < FEWEST_WINDOWS * this.length ? this.setbacks + 1 : 0;
    this.backOff = Math.min(2 ** Math.max(0, this.setbacks - 1) - 1, LONGEST_BACK_OFF);
  }

  goBack(): void {
    const { kernel } = this.engine;
    this.snapshot.restore();
    // A halt leaves its frames on the stack.
    kernel.becomeWorker(0, true);
    kernel.rewind(this.start);
  }
}
