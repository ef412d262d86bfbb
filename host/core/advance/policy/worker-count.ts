// Chooses the number of workers. Now and then it holds a round of trials, in which it runs a short slice on each of the
// other numbers and keeps the fastest. Rounds that change nothing come ever more seldom. Rates are phases a millisecond.
import { SLICE_MILLISECONDS, type Measurement } from './measurement.js';

const TRIAL_MILLISECONDS = 8;
/** A trial wins if it is this much faster. */
const WINNING_MARGIN = 1.05;
/** If more workers prove faster than fewer by the first factor, the next round is put off by the second. */
const CLEAR_MARGIN = 1.4;
const DELAY_AFTER_CLEAR_RESULT = 4;
/** The most slices between two rounds. */
const LONGEST_GAP = 128;
/** This many sleeps in a slice suggest that the machine can't keep all the threads running. */
const MANY_SLEEPS = 4;
/** Below this rate, a sleep at the barrier is short beside a phase, so fewer workers can't be faster. */
const RATE_OF_LONG_PHASES = 0.5;
/** Above the first of these rates, the barrier may be most of a phase. Above the second, it surely would be. */
const RATE_OF_SHORT_PHASES = 500;
const RATE_OF_TINY_PHASES = 2000;
/** A slice that is this many times as slow as the last ones calls for a round at once. */
const SUDDEN_SLOWDOWN = 4;
/** With this much of the run left, another thread is sure to be worth trying. */
const LONG_RUN_MILLISECONDS = 150;

export class WorkerCount {
  /** The powers of two up to the number of cores, that number, and the most. */
  private readonly counts: number[];
  private workers: number;
  /** On `workers`, smoothed. It is 0 before the first measurement. */
  private rate = 0;
  /** The counts that this round has yet to try. */
  private trials: number[] = [];
  private changedInRound = false;
  /** In slices: from one round to the next, and until the next. */
  private gap = 1;
  private untilRound: number;
  private hasHeldRound = false;

  /**
   * If `isEager`, it begins on `most` workers, and stays there unless they keep sleeping or phases are very short.
   * Otherwise it begins on one. Where a change of workers is costly, `leastGap` slices pass before each round.
   */
  constructor(
    private readonly most: number,
    cores: number,
    private readonly isEager: boolean,
    private readonly leastGap: number,
  ) {
    const fitting = Math.min(most, cores);
    const counts = new Set<number>();
    for (let count = 1; count < fitting; count *= 2) counts.add(count);
    this.counts = [...counts.add(fitting).add(most)];
    this.workers = isEager ? most : 1;
    // Another thread costs more than a very short run could gain from it.
    this.untilRound = Math.max(isEager ? 1 : 2, leastGap);
  }

  get isOnTrial(): boolean {
    return this.trials.length > 0;
  }

  /** The number of workers for the next slice. */
  get next(): number {
    return this.trials[0] ?? this.workers;
  }

  get milliseconds(): number {
    return this.isOnTrial || this.rate === 0 ? TRIAL_MILLISECONDS : SLICE_MILLISECONDS;
  }

  /**
   * Returns how many threads to have started. A long run needn't wait for the usual slices before its first round, and
   * its second thread starts meanwhile. `rate` may be that of a cold slice.
   */
  prepare(rate: number, phasesLeft: number): number {
    const isLong = rate < RATE_OF_TINY_PHASES && phasesLeft > LONG_RUN_MILLISECONDS * rate;
    if (this.hasHeldRound || this.workers === this.most || this.leastGap > 0 || !isLong) return this.next;
    this.untilRound = 1;
    return this.counts[1];
  }

  /** Takes a typical slice on `next` workers. */
  learn({ phases, start, end, sleeps }: Measurement): void {
    const rate = phases / Math.max(end - start, 1e-6);
    const tried = this.trials.shift();
    if (tried !== undefined) return this.judgeTrial(tried, rate);
    if (rate * SUDDEN_SLOWDOWN < this.rate) this.untilRound = Math.min(this.untilRound, this.leastGap);
    this.rate = this.rate > 0 && this.untilRound > 0 ? (this.rate + rate) / 2 : rate;
    if (--this.untilRound > 0 || !this.mayGain(sleeps)) return;
    this.trials = this.counts.filter((count) => count !== this.workers);
    this.changedInRound = false;
    this.hasHeldRound = true;
  }

  /** Whether some other number of workers could be faster. */
  private mayGain(sleeps: number): boolean {
    const { workers, rate } = this;
    if (workers < this.most) return workers > 1 || rate < RATE_OF_TINY_PHASES;
    return rate > RATE_OF_LONG_PHASES && (!this.isEager || sleeps >= MANY_SLEEPS || rate > RATE_OF_SHORT_PHASES);
  }

  private judgeTrial(workers: number, rate: number): void {
    const isClear = workers > this.workers ? rate > CLEAR_MARGIN * this.rate : CLEAR_MARGIN * rate < this.rate;
    if (rate > this.rate * WINNING_MARGIN) {
      this.workers = workers;
      this.rate = rate;
      this.changedInRound = true;
    } else if (workers > this.workers) {
      // Still more workers would hardly do better.
      this.trials = [];
    }
    if (this.isOnTrial) return;
    const gap = this.changedInRound ? 2 : 2 * this.gap;
    this.gap = Math.min(isClear ? DELAY_AFTER_CLEAR_RESULT * gap : gap, LONGEST_GAP);
    this.untilRound = Math.max(this.gap, this.leastGap);
  }
}
