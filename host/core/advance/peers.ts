// What a run asks of other processes that run the same model. host/mpi implements it.
import type { Description } from '../../../contract/description.js';
import type { Extent } from '../design/memory.js';
import type { Structure } from '../place/structure.js';
import type { Write } from '../platform/platform.js';
import type { Engine } from '../start/engine.js';

export interface Peers {
  /** Whether this is the process that has the model's files, and that gets its checkpoints. */
  readonly isFirst: boolean;
  /** Throws if the model can't be divided. */
  check(description: Description): void;
  /** Gives what the model should write to, so that its output reaches `write` in the first process alone. */
  intercept(write: Write): Write;
  /** After `init`, gives this process's part of the run. Undefined if it runs all the modules. */
  divide(engine: Engine, whole: Structure | undefined): Share | undefined;
}

/** One process's part in a divided run. Like the engine's, its methods throw a `Halt`, and do so in all processes. */
export interface Share {
  /** It has this process's modules alone. */
  readonly structure: Structure;
  readonly readings: Readings;
  /** Whether all processes have agreed to return to their callers. */
  readonly isInterrupted: boolean;
  /** Returns whether the model has stopped. If `mayDrift`, the processes needn't be at one time within the slice. */
  runSlice(phases: number, workers: number, deadline: number, mayDrift?: boolean): boolean;
  /** Brings the whole model into the first process's memory, and calls `reader` there. No module may be asleep. */
  readWhole<Result>(reader: (whole: Structure) => Result): Result | undefined;
  /** `modules` are those of all processes, in serial order. */
  runFinals(modules: Uint32Array, time: number): void;
  /** Does what must precede the static destructors, and returns whether this process is the one to run them. */
  gatherEnd(): boolean;
}

/** Something in the model's memory. */
export interface Observed<Value> {
  address: number;
  read(): Value;
}

/** Each method makes a function that all processes call in the same order, and that gives the first the true values. */
export interface Readings {
  /** Reads each item in the process that can change it. */
  values<Value>(items: Observed<Value>[]): () => Value[];
  /** Fills in a table that has equally many numbers for each of these nets. Returns whether it may have changed. */
  netRows(nets: () => number[]): (table: Float64Array) => boolean;
  /** Brings this memory up to date. */
  bytes(extents: () => Extent[]): () => void;
  /** Whether this process is the one that can change what is at this address. Ask before any phase has run. */
  owns(address: number): boolean;
  /** All processes call these two in the same order too. The first gives each of them every one's value. */
  fromAll<Value>(own: Value): Value[];
  /** Brings up to date the plain data that formulas and the code at the end read from other processes' modules. */
  refreshSharedData(): void;
}

/** In a run that isn't divided, everything is at hand. */
export const LOCAL_READINGS: Readings = {
  values: (items) => () => items.map((item) => item.read()),
  netRows: () => () => false,
  bytes: () => () => {},
  owns: () => true,
  fromAll: (own) => [own],
  refreshSharedData: () => {},
};
