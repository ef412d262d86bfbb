// Chooses how long the slices without barriers are, which bounds how far one worker gets ahead of another and how much
// output it holds. Such a slice is planned in phases, so their number grows by steps until it fills the time.
import { Ending } from '../../../../contract/lookahead.js';
import { SLICE_MILLISECONDS, SLICE_PER_SNAPSHOT } from './measurement.js';
import type { Decision, LookaheadMeasurement, LookaheadPlan } from './measurement.js';

const FIRST_PHASES = 16;
const LARGEST_GROWTH = 8;
/** Workers wait for each other after each slice, which costs less in a long one. */
const LONGEST_MILLISECONDS = 400;
/** A slice may last this multiple of the run so far, which is less if a stop would make it run twice. */
const SHARE_OF_RUN = { ifRepeated: 1 / 2, otherwise: 6 };
/** A slice is cut short when it has taken this many times as long as was planned. */
const LONGEST_OVERRUN = 2;
/** A quarter of a worker's buffer. */
const MOST_OUTPUT_BYTES = 1 << 18;
/** Only the barrier jumps over idle phases, so it is faster where fewer than one phase in this many has work. */
const SPARSE = 16;
/** The most slices in a row that are left to the barrier. */
const LONGEST_BACK_OFF = 64;
/** After this many setbacks in a row that end in a halt, the user is told. */
const SETBACKS_BEFORE_NOTE = 4;

export class LookaheadLength {
  /** The slice from which the next one's phases are reckoned. */
  private basis: LookaheadMeasurement | undefined;
  private snapshotMilliseconds = 0;
  private totalMilliseconds = 0;
  private minimumBurst = 1;
  /** How many slices in a row would have been faster with the barrier, and how many are now left to it. */
  private setbacks = 0;
  private backOff = 0;

  /** Workers that only run windows keep in step anyway, so their slices gain nothing by being long. */
  constructor(
    private readonly noteBarrier: (reason: string) => void,
    private readonly onlyWindows: boolean,
  ) {}

  /** The length of a slice that nothing else limits. */
  milliseconds(repeatsAtStop: boolean): number {
    const share = SHARE_OF_RUN[repeatsAtStop ? 'ifRepeated' : 'otherwise'];
    const affordable = this.onlyWindows ? 0 : Math.min(share * this.totalMilliseconds, LONGEST_MILLISECONDS);
    return Math.max(SLICE_MILLISECONDS, affordable, SLICE_PER_SNAPSHOT * this.snapshotMilliseconds);
  }

  /** Undefined if the slice is left to the barrier. */
  plan(milliseconds: number, repeatsAtStop: boolean): LookaheadPlan | undefined {
    if (this.backOff-- > 0) return undefined;
    const { basis, minimumBurst } = this;
    const timeout = LONGEST_OVERRUN * Math.max(milliseconds, this.milliseconds(repeatsAtStop));
    if (!basis) return { phases: FIRST_PHASES, timeout, minimumBurst };
    const growth = Math.min(LARGEST_GROWTH, milliseconds / basis.milliseconds, MOST_OUTPUT_BYTES / basis.outputBytes);
    return { phases: Math.max(2, Math.floor(basis.phases * growth)), timeout, minimumBurst };
  }

  /** Returns false if the slice fell far short of its time only because slices are still growing. */
  learn(slice: LookaheadMeasurement, decision: Decision, isTypical: boolean): boolean {
    const { phases, allowedPhases, milliseconds, outputBytes, endings } = slice;
    const planned = decision.lookahead!.phases;
    this.snapshotMilliseconds = slice.snapshotMilliseconds;
    this.totalMilliseconds += milliseconds;
    // A slice that the caller has cut short says nothing against a longer one before it.
    const wasCutShort = phases === allowedPhases && phases < planned;
    if ((isTypical && !wasCutShort) || !this.basis || phases > this.basis.phases) this.basis = slice;
    if (!endings.includes(Ending.Stopped)) this.judge(slice);
    return phases < planned || 4 * milliseconds >= decision.milliseconds || 2 * outputBytes >= MOST_OUTPUT_BYTES;
  }

  /** After each slice in a row that didn't pay, the barrier gets twice as many. */
  private judge({ phases, busyPhases, endings }: LookaheadMeasurement): void {
    if (endings.includes(Ending.Misjudged)) this.minimumBurst = Math.min(4 * this.minimumBurst, 2 ** 32 - 1);
    const halted = endings.includes(Ending.Halted);
    this.setbacks = halted || SPARSE * busyPhases < phases ? this.setbacks + 1 : 0;
    this.backOff = Math.min(2 ** Math.max(0, this.setbacks - 1) - 1, LONGEST_BACK_OFF);
    if (halted && this.setbacks === SETBACKS_BEFORE_NOTE)
      this.noteBarrier("the model keeps reading cin or cout's state, or prints much in one phase");
  }
}
