// The options of `load`.
import type { Scalar } from './value.js';
import type { Stall, Stuck } from './waiting.js';

/** Times are in cycles from the start of the simulation. */
export interface StatisticsOptions {
  /** Nothing before this time counts. */
  warmup?: number;
  /** Also reports each interval of this length by itself. */
  every?: number;
  /** Patterns such as `TOP.core[*].hits`. Each adds rows that sum what it matches over the subscripts that it leaves open. */
  sum?: string[];
  /** `false` leaves out the nets, and with them all cost. */
  nets?: boolean;
}

/** In a pattern, `*` is any text within one step of a name, and the step `**` is any number of steps. */
export interface StudyOptions {
  /** Values by pattern, in this order: for settings before `init`, and for other members after it. Text is parsed. */
  set?: Record<string, Scalar | string>;
  /** @internal `set` leaves the members alone that aren't settings. */
  setsOnlySettings?: boolean;
  /** Seeds `rand()` and `sitar::rng`. Default 1. */
  seed?: number;
  /** Collects what `Simulation.statistics` gives. */
  statistics?: boolean | StatisticsOptions;
  /** Patterns of the members to show in the statistics and the waveform. */
  watch?: string[];
  /** Takes a waveform in the VCD format: first its header, and then pieces that each leave it valid. */
  onVcd?: (text: string) => void;
  /** Takes a trace for Perfetto, in pieces of JSON. The last, which comes when the run ends, closes its brackets. */
  onTrace?: (text: string) => void;
  /** @internal Asked after `onRestore`: whether those pieces go on from the ones before the checkpoint. */
  continuesTrace?: () => boolean;
  /** Patterns of the only modules whose logs show. */
  log?: string[];
  /** Takes what logs would write to the standard output. `bytes` lasts only for the call. */
  onLog?: (module: string, bytes: Uint8Array) => void;
  /** The first cycle of the waveform, the trace and the logs. */
  from?: number;
  /** The cycle before which they end. */
  to?: number;
  /** Lets `Simulation.coverage` be used. The model must have been compiled with the option `coverage`. */
  coverage?: boolean;
  /** Has `onStall` told of the nets whose oldest token hasn't moved for this many cycles. It turns `statistics` on. */
  stall?: number;
  onStall?: (stall: Stall) => void;
  /** A checkpoint to go on from, in place of running `init`. */
  restore?: Uint8Array;
  /** @internal Gets the checkpoint's `data` before any file is changed, and may refuse the run by throwing. */
  onRestore?: (data: string) => void;
}

/** 64-bit integers arrive as bigints, `bool` as a boolean, and a pointer as its address. */
export type ImportedFunction = (...values: never[]) => number | bigint | boolean | void;

export interface LoadOptions extends StudyOptions {
  /** How many threads run the model, the caller's included. `auto` uses more only while they pay. Default 1. */
  workers?: number | 'auto';
  /** Keeps a given number of workers even where fewer prove faster, as a test or a measurement wants. */
  exactWorkers?: boolean;
  /** With `lookahead` each worker has its own clock, and waits only for what it needs. Default `barrier`. */
  schedule?: 'barrier' | 'lookahead';
  /** @internal The caller will only call `finish` after a stop, so lookahead needn't undo what ran past it. */
  endIsUnseen?: boolean;
  /** Places modules by hand: lines such as `TOP.node[0..7] 1`. It implies `exactWorkers`, and sets their number. */
  partition?: string;
  /** Times some of the phases, for `Simulation.profile`. */
  profile?: boolean;
  /** Takes the model's standard output, decoded as UTF-8. By default it goes to the process's, or to the console. */
  onOutput?: (text: string) => void;
  /** The same for its standard error. */
  onErrorOutput?: (text: string) => void;
  /** Takes both as bytes, where they have no handler above. Channel 1 is output. `bytes` lasts only for the call. */
  onBytes?: (channel: number, bytes: Uint8Array) => void;
  /** Takes hints, such as why the model can't use all its workers. */
  onNote?: (text: string) => void;
  /** Is told when it is proved that nothing in the model can change again, unless a `DeadlockFailure` says so. */
  onStuck?: (stuck: Stuck) => void;
  /** `false` promises that the caller won't push or pull. A model that waits for an open net is then stuck too. */
  feedsNets?: boolean;
  /** The functions that the model declares `extern "C"` and leaves undefined. */
  imports?: Record<string, ImportedFunction>;
  /** How many iterations a loop may take within one phase. Default 1,000,000. */
  loopLimit?: number;
  /** The model's standard input. By default it is the process's, and empty in a browser. */
  input?: string | Uint8Array;
  /** Files in memory, by path, in place of the disk. What the model writes appears here as bytes. */
  files?: Record<string, string | Uint8Array>;
  /** In Node, without `files`: folders whose files the model may use, besides the working directory. */
  allowDirs?: string[];
  /** The variables that the model's `getenv` sees. By default there are none. */
  env?: Record<string, string>;
}
