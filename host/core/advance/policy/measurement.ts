// What goes into the slice policy, and what comes out. Times are readings of one clock, in milliseconds.
import type { Ending } from '../../../../contract/lookahead.js';
import type { Placement } from '../../place/placement.js';

/** A usual slice is long beside its own overhead, and short enough that Ctrl-C is answered at once. */
export const SLICE_MILLISECONDS = 30;
/** A slice lasts at least this many times as long as its snapshot took. */
export const SLICE_PER_SNAPSHOT = 20;

/** How things stand before a slice. */
export interface Situation {
  now: number;
  /** When `learn` last returned. Learning from a sample can take long, and the policy allows for that. */
  learnedAt: number;
  /** Until the caller's limit. It may be Infinity. */
  phasesLeft: number;
  /** How many workers have a thread that has started. */
  readyWorkers: number;
  /** The placement that the kernel's tables hold. Leaving it wakes every module. */
  present: Placement | undefined;
  /** Whether lookahead would have to run the slice again if the model stopped in it. */
  repeatsAtStop: boolean;
}

/** How to run the next slice. */
export interface Decision {
  placement: Placement;
  /** Threads for this many should be started now, if they haven't been. It may be more than the placement has. */
  wantedWorkers: number;
  milliseconds: number;
  mostPhases: number;
  /** Whether to time each module's turn, for a `Sample`. */
  timesTurns: boolean;
  /** Present if the slice should run without barriers. */
  lookahead?: LookaheadPlan;
}

export interface LookaheadPlan {
  phases: number;
  /** The milliseconds after which the workers end the slice early. */
  timeout: number;
  /** A worker waits for its neighbour when a cut net has no more than this many tokens, or free places, for it. */
  minimumBurst: number;
}

/** How a slice went. */
export interface Measurement {
  start: number;
  end: number;
  phases: number;
  stopped: boolean;
  /** How often a worker fell asleep at a barrier. */
  sleeps: number;
  sample?: Sample;
  /** Absent if the slice ran with barriers, as it may even where lookahead was planned. */
  lookahead?: LookaheadMeasurement;
}

/** What the turns of a slice cost. It lasts until the next sample begins. */
export interface Sample {
  /** When the preparations for it began. */
  started: number;
  turns: number;
  /** Milliseconds in a module's turns, less the clock's own cost. Noise can make it negative. */
  costOf(position: number): number;
  turnsOf(position: number): number;
  /** Milliseconds that each worker spent at barriers. */
  waits: number[];
}

/** Of the first attempt at a slice without barriers. */
export interface LookaheadMeasurement {
  /** How many phases it could have run, and how many it did. */
  allowedPhases: number;
  phases: number;
  milliseconds: number;
  snapshotMilliseconds: number;
  /** The phases between two meetings of the workers, or 0 if each waited only when it had to. */
  window?: number;
  /** Of the worker with the most output, and of the one with the most phases in which a module was awake. */
  outputBytes: number;
  busyPhases: number;
  /** Why the workers that ended it did so. */
  endings: Ending[];
}
