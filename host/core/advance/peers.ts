// What the core asks of other processes that run the same model. host/mpi supplies it.
import type { Description } from '../../../contract/description.js';
import type { Engine } from '../start/engine.js';
import type { Write } from '../start/host-imports.js';
import type { Extent } from '../place/groups/heap-map.js';
import type { Source } from '../observers/statistics/source.js';

export interface Peers {
  /** Throws if the model can't be divided. */
  check(description: Description): void;
  /** Gives what the model writes to, in place of `write`. */
  intercept(write: Write): Write;
  wallClock: () => bigint;
  /** During `init`: gives all processes the first one's value. */
  agreeOn<Value>(own: Value): Value;
  /** After `init`: leaves the engine with its own modules alone. Undefined if it keeps them all. */
  divide(engine: Engine): Share | undefined;
}

/** Something in the model's memory. */
export interface Observed<Value> {
  address: number;
  read(): Value;
}

/** One process's part in a run. All make the same readings in the same order, and the first gets the true ones. */
export interface Share {
  readonly isInterrupted: boolean;
  runSlice(phases: number, workers: number): void;
  /** `modules` are those of all processes, in serial order. */
  runFinals(modules: Uint32Array): void;
  /** Does what must precede the static destructors, and returns whether this process is the one to run them. */
  gatherEnd(): boolean;
  /** Makes a function that reads each item in the process that can change it. */
  gather<Value>(items: Observed<Value>[]): () => Value[];
  /** For a source with equally many numbers for each of these nets. */
  gatherNets(source: Source, nets: number[]): Source;
  /** For a source that reads only this memory. */
  gatherBytes(source: Source, extents: Extent[]): Source;
}
