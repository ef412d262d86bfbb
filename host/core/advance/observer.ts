// The one interface through which statistics, logs, waveforms, checkpoints and the profiler attach to a run. Nothing
// that advances a run knows any of them. Times are in phases.
import type { LoadOptions } from '../api/options.js';
import type { Stuck } from '../api/waiting.js';
import type { Placement } from '../place/placement.js';
import type { Structure } from '../place/structure.js';
import type { TrackedFiles } from '../platform/tracked-files.js';
import type { SavedRun } from '../read/saved-run.js';
import type { Engine } from '../start/engine.js';
import type { Readings } from './peers.js';
import type { Sample } from './policy/measurement.js';

/** Every member is optional. The model is between two phases whenever one is called, but for `takeOutput`. */
export interface Observer {
  readonly needs?: Needs;
  /** The time at which it must next see the model. No slice goes past it. With `now + 1`, it sees every phase. */
  nextStop?(now: number): number;
  afterSlice?(slice: Slice): void;
  /** A model's own `main` is about to run the first phase of a Top, which is the run's `structure` from now on. */
  beginTop?(): void;
  /** That Top has run its last phase, and its memory may be used for something else after this call. */
  endTop?(): void;
  /** May keep something that the model writes from the caller's handlers, by returning true. */
  takeOutput?(channel: number, bytes: Uint8Array): boolean;
  /** Control is about to return to the caller, perhaps with a failure. */
  flush?(): void;
  /** Precedes `save`, which only the first of several processes gets to. All of them call this together. */
  gather?(): void;
  /** The model has been idle since this time, to which the clock is set back. */
  rewind?(time: number): void;
  /** Adds its state to a checkpoint. It gets that back as `saved` when it attaches to the restored run. */
  save?(state: ObserverState): void;
  /** The run is ending, or has failed and left its phase half done. It may be called more than once. */
  close?(): void;
}

/** The parts of a checkpoint that observers fill in. */
export type ObserverState = Required<Pick<SavedRun, 'engine' | 'study'>>;

/** What an observer asks of the whole run. A text is the reason, for the note that tells the user what it costs. */
export interface Needs {
  /** It reads the model after a stop or an exit, so no worker may have run past that point. */
  exactEnd?: string;
  /** The workers must stay at one time, which rules out lookahead. */
  barrier?: string;
  /** Some slices should come with a `sample`. */
  samples?: boolean;
  /** A model's own `main` must run one Top at a time, forwards. The text names what can't be had otherwise. */
  followsMain?: string;
}

/** Some phases that have just run. */
export interface Slice {
  start: number;
  phases: number;
  /** Absent for a single step, which runs on worker 0 alone. */
  placement?: Placement;
  sample?: Sample;
  /** If the cut nets' latency let the workers run several phases between two meetings: how many. */
  window?: number;
}

/** Proves that nothing in the model can ever change again. Under MPI, all ranks must make the same calls. */
export interface StuckProofs {
  /** False if there can be no proof for this model, whatever its state. */
  readonly isPossible: boolean;
  /** The start of the cycle after the last change. */
  readonly restsFrom: number;
  /** The same for this process's modules alone, which one rank may ask by itself. */
  readonly ownRestsFrom: number;
  /** It changes nothing, and its answer depends only on the model's state. */
  find(): Stuck | undefined;
  /** The same, but it takes only a small share of the time, however often it is called. It is for a single process. */
  findWhenDue(): Stuck | undefined;
  /** For each of this process's modules, its name and what it waits for now. One rank may ask by itself. */
  describeModules(modules: number[]): string[];
  /** Something other than a module has changed the model. */
  noteChange(): void;
  /** Gives each rank the time of the whole model's last change, so that a checkpoint has it. */
  shareChanges(): void;
  /** A model's own `main` begins a Top, at time 0. */
  forgetChanges(): void;
}

/** What an observer may use of the run. */
export interface ObservedRun {
  readonly engine: Pick<
    Engine,
    'description' | 'model' | 'memory' | 'kernel' | 'now' | 'heap' | 'workerBlocks' | 'counterTables' | 'reserve'
  >;
  /** Undefined if the model has called `exit` during `init`, or until its own `main` runs a Top. */
  readonly structure: Structure | undefined;
  readonly stopped: boolean;
  readonly exitCode: number | undefined;
  readonly hasFailed: boolean;
  readonly stuck: StuckProofs;
  /** Whether the run is to end once the model is stuck, so that `rewind` may be called. */
  readonly endsWhenStuck: boolean;
  readonly seed: number;
  readonly files: TrackedFiles;
  readonly observers: Required<Pick<Observer, 'gather' | 'save'>>;
  /** Under MPI, what another rank changes must be read through this. */
  readonly readings: Readings;
  /** False in all but the first process of an MPI run, which alone has files. */
  readonly isFirst: boolean;
  /** Calls `reader` while all of the model is in this memory, and awake. Under MPI it does so in the first process alone. */
  readWhole<Result>(reader: (whole: Structure) => Result): Result | undefined;
  /** Must precede a change to any module or net, and a look at where a module waits. */
  wakeAll(): void;
}

/** Makes an observer after `init`, or gives undefined if the options don't ask for it. */
export type Attach = (run: ObservedRun, options: LoadOptions, saved: SavedRun | undefined) => Observer | undefined;

/** The part of the run that the options `from` and `to` choose for logs, waveforms and traces. */
export class TimeWindow {
  private readonly edges: [from: number, to: number];

  constructor({ from = 0, to = Infinity }: LoadOptions) {
    this.edges = [2 * from, 2 * to];
  }

  contains(time: number): boolean {
    return time >= this.edges[0] && time < this.edges[1];
  }

  nextEdge(now: number): number {
    return this.edges.find((edge) => edge > now) ?? Infinity;
  }
}
