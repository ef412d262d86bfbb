export interface SlicePlan {
  workers: number;
  milliseconds: number;
}

export interface SliceReport {
  phases: number;
  milliseconds: number;
  /** How often a worker fell asleep at a barrier. */
  sleeps: number;
}

export const SLICE_MILLISECONDS = 30;
const TRIAL_MILLISECONDS = 8;
/** A trial wins if it is this much faster. */
const MARGIN = 1.05;
/** If more workers prove faster than fewer by this factor, the next round comes this many times as late. */
const CLEAR = 1.4;
const RESPITE = 4;
/** The most slices between two rounds of trials. */
const LONGEST_PATIENCE = 128;
/** A slice with this many sleeps suggests that the machine can't keep the threads running. */
const SLEEPY = 4;
/** Phases per millisecond. Below the first, a sleep is small beside a phase; above the second, a barrier is large. */
const SLOW_RATE = 0.5;
const FAST_RATE = 2000;
/** Above this, the barrier may be most of a phase. */
const BRISK_RATE = 500;
/** A slice this much slower than the last ones calls for trials at once. */
const COLLAPSE = 4;

/** Chooses the number of workers for each slice, by trying other numbers now and then and keeping the fastest. */
export class Governor {
  private readonly counts: number[];
  private workers: number;
  /** Phases per millisecond on `workers`, smoothed. 0 before the first report. */
  private rate = 0;
  /** The counts that this round has yet to try. */
  private trials: number[] = [];
  private changedInRound = false;
  private patience = 1;
  private wait: number;

  /**
   * An `eager` one begins on `most` workers and stays there unless they keep sleeping, or phases are very short.
   * Another begins alone.
   * Where a change of workers is costly, `leastPatience` slices pass before each round of trials.
   */
  constructor(
    private readonly most: number,
    cores: number,
    private readonly eager: boolean,
    private readonly leastPatience = 0,
  ) {
    const fitting = Math.min(most, cores);
    const counts = new Set<number>();
    for (let count = 1; count < fitting; count *= 2) counts.add(count);
    this.counts = [...counts.add(fitting).add(most)];
    this.workers = eager ? most : 1;
    // Another thread costs more than a very short run could gain from it.
    this.wait = Math.max(eager ? 1 : 2, leastPatience);
  }

  get isTrying(): boolean {
    return this.trials.length > 0;
  }

  plan(): SlicePlan {
    if (this.trials.length > 0) return { workers: this.trials[0], milliseconds: TRIAL_MILLISECONDS };
    return { workers: this.workers, milliseconds: this.rate > 0 ? SLICE_MILLISECONDS : TRIAL_MILLISECONDS };
  }

  /** Takes the outcome of the slice that `plan` describes. */
  report({ phases, milliseconds, sleeps }: SliceReport): void {
    const rate = phases / Math.max(milliseconds, 1e-6);
    const tried = this.trials.shift();
    if (tried !== undefined) return this.judgeTrial(tried, rate);
    if (rate * COLLAPSE < this.rate) this.wait = Math.min(this.wait, this.leastPatience);
    this.rate = this.rate > 0 && this.wait > 0 ? (this.rate + rate) / 2 : rate;
    if (--this.wait > 0 || !this.mayGain(sleeps)) return;
    this.trials = this.counts.filter((count) => count !== this.workers);
    this.changedInRound = false;
  }

  private mayGain(sleeps: number): boolean {
    if (this.workers < this.most) return this.workers > 1 || this.rate < FAST_RATE;
    return this.rate > SLOW_RATE && (!this.eager || sleeps >= SLEEPY || this.rate > BRISK_RATE);
  }

  private judgeTrial(workers: number, rate: number): void {
    const isClear = workers > this.workers ? rate > CLEAR * this.rate : CLEAR * rate < this.rate;
    if (rate > this.rate * MARGIN) {
      this.workers = workers;
      this.rate = rate;
      this.changedInRound = true;
    } else if (workers > this.workers) {
      // Still more workers would hardly do better.
      this.trials = [];
    }
    if (this.trials.length > 0) return;
    this.patience = Math.min((this.changedInRound ? 2 : this.patience * 2) * (isClear ? RESPITE : 1), LONGEST_PATIENCE);
    this.wait = Math.max(this.patience, this.leastPatience);
  }
}
