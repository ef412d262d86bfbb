// How long the slices without barriers are. That bounds how far one worker gets ahead of another, and its output.
import { SLICE_MILLISECONDS } from './worker-count.js';

const FIRST_PHASES = 16;
const GROWTH = 8;
/** Workers meet after each slice, which costs less in a long one. */
const LONGEST_MILLISECONDS = 400;
/** A slice, as a multiple of the run so far: where one that a stop cuts short must run twice, and where it needn't. */
const SHARE_IF_REPEATED = 1 / 2;
const SHARE = 6;
/** A slice lasts at least this many times as long as its snapshot took. */
const THRIFT = 20;
/** A quarter of a worker's buffer. */
const OUTPUT_BYTES = 1 << 18;
/** The most slices in a row that are left to the barrier. */
const LONGEST_RETREAT = 64;

export interface Stretch {
  phases: number;
  milliseconds: number;
  /** Of the worker with the most. */
  outputBytes: number;
}

export class Pace {
  snapshotMilliseconds = 0;
  repeatsAtStop = true;
  private last: Stretch | undefined;
  private elapsed = 0;
  private retreat = 0;
  private setbacks = 0;

  /** For a slice that nothing else limits. */
  get milliseconds(): number {
    const share = Math.min((this.repeatsAtStop ? SHARE_IF_REPEATED : SHARE) * this.elapsed, LONGEST_MILLISECONDS);
    return Math.max(SLICE_MILLISECONDS, share, THRIFT * this.snapshotMilliseconds);
  }

  phasesIn(milliseconds: number): number {
    if (!this.last) return FIRST_PHASES;
    const { phases, outputBytes } = this.last;
    const factor = Math.min(GROWTH, milliseconds / this.last.milliseconds, OUTPUT_BYTES / outputBytes);
    return Math.max(2, Math.floor(phases * factor));
  }

  /** Whether a stretch that had all its phases fell far short of its time only because stretches grow by steps. */
  isGrowing(stretch: Stretch, milliseconds: number): boolean {
    return 4 * stretch.milliseconds < milliseconds && 2 * stretch.outputBytes < OUTPUT_BYTES;
  }

  /** A stretch that was cut short from outside says nothing against a longer one before it. */
  note(stretch: Stretch, isWhole: boolean): void {
    this.elapsed += stretch.milliseconds;
    if (isWhole || !this.last || stretch.phases > this.last.phases) this.last = stretch;
  }

  /** After slices that didn't pay, the barrier gets ever more of them. Returns how many those were, in a row. */
  judge(paid: boolean): number {
    this.setbacks = paid ? 0 : this.setbacks + 1;
    this.retreat = Math.min(2 ** Math.max(0, this.setbacks - 1) - 1, LONGEST_RETREAT);
    return this.setbacks;
  }

  /** Whether the next slice is to run without barriers. */
  takeTurn(): boolean {
    if (this.retreat === 0) return true;
    this.retreat--;
    return false;
  }
}
