// The copies of a run from which the debugger repeats it in order to go back. It keeps them densest near the present.
import type { SavedRun } from '../../read/saved-run.js';
import { BEGINNING, isBefore, type Moment } from '../model/moment.js';
import type { OutputCounts } from './passed-output.js';

export interface Snapshot {
  moment: Moment;
  /** The first has none, and starts the model afresh. */
  saved?: SavedRun;
  /** How many of the host's recorded answers the run had used. */
  answers: number;
  output: OutputCounts;
}

const MOST_SNAPSHOTS = 256;
const MOST_BYTES = 2 ** 30;
/** However large the model is, these stay: the beginning, the state after `init`, and two more. */
const FEWEST_SNAPSHOTS = 4;

export const ORIGIN: Snapshot = { moment: BEGINNING, answers: 0, output: new Map() };

export class History {
  /** In the order of time. */
  private readonly snapshots = [ORIGIN];

  /** The last one before a moment. */
  before(moment: Moment): Snapshot {
    return this.snapshots.findLast((snapshot) => isBefore(snapshot.moment, moment)) ?? ORIGIN;
  }

  /** The last one up to a time, in phases. */
  upTo(time: number): Snapshot {
    return this.snapshots.findLast(({ moment }) => moment.time <= time)!;
  }

  dropAfter(time: number): void {
    this.snapshots.length = this.snapshots.indexOf(this.upTo(time)) + 1;
  }

  add(snapshot: Snapshot): void {
    const { snapshots } = this;
    snapshots.splice(snapshots.indexOf(this.before(snapshot.moment)) + 1, 0, snapshot);
    const bytes = (): number =>
      snapshots.reduce((total, { saved }) => total + (saved?.engine.image.bytes.length ?? 0), 0);
    while (snapshots.length > MOST_SNAPSHOTS || (snapshots.length > FEWEST_SNAPSHOTS && bytes() > MOST_BYTES))
      snapshots.splice(this.leastNeeded(snapshot.moment.time), 1);
  }

  /** The index of the one that would leave the shortest gap, for its distance from `now`. */
  private leastNeeded(now: number): number {
    const times = this.snapshots.map(({ moment }) => moment.time);
    const worth = (index: number): number => (times[index + 1] - times[index - 1]) / Math.abs(times[index] - now);
    let least = 2;
    for (let index = 3; index < times.length - 1; index++) if (worth(index) < worth(least)) least = index;
    return least;
  }
}
