import type { ProcessExports } from './processes.js';

/** What a `model.wasm` exports. All but `becomeWorker`, `joinSlice`, `giveUpLane` and `recover` are for worker 0 alone. */
export interface KernelExports extends ProcessExports {
  /** Once for each memory, before anything else. */
  initialise(loopLimit: number): void;
  /** In place of `initialise` and `construct`, for a copy of an earlier memory with its workers' blocks zeroed. */
  resume(loopLimit: number, time: number, stopped: boolean): void;
  /** Before `construct`. */
  setSeed(seed: number): void;
  /** A zero u32 for each rank. It must be set before any net is given a `METER`. */
  setStalls(stalls: number): void;
  /** Where a worker's block starts, or 0. Each is as long as worker 0's, which ends at `stackEnd`. */
  workerBlock(index: number): number;
  /** Makes room for a worker's stack and buffers. Returns 0 if there is none. */
  addWorker(index: number): number;
  /** Once for each instance, after `addWorker`. */
  becomeWorker(index: number, maySleep: boolean): void;
  /** Whether this worker has called `becomeWorker`. */
  isReady(index: number): number;
  /** The address above worker 0's stack. */
  stackEnd(): number;
  /** Runs static initialisers and `init` blocks, and returns Top's address. */
  construct(): number;
  /** After `construct`, for a model with its own `main`. */
  runMain(argc: number, argv: number): number;
  /** How many phases `main` has run since the last `planPhases`. */
  phasesSincePlan(): number;
  heapTop(): number;
  /** Zeroed memory that is never freed. */
  reserveTable(size: number): number;
  /**
   * `groups` has a u32 for each rank, and `arenas` a zero u32 for each group. `entries` has an `ENTRY` for each rank
   * and one to spare; `notes` and `alarms` have `NOTE_SIZE` and `ALARM_SIZE` zero bytes for each.
   */
  setTables(groups: number, arenas: number, entries: number, notes: number, alarms: number): void;
  /** A range of entries; a zero bit for each, and one for each 64 of those. Each set of bits has 16 bytes to spare. */
  setSchedule(index: number, entries: number, entriesEnd: number, sleepBits: number, fullWords: number): void;
  /** Must precede any change from outside to modules, nets or schedules, and any look at where a module waits. */
  wakeAll(workers: number): void;
  /** Unless `costs` is 0, each turn is added to a `COST` there, by rank. */
  setCosts(costs: number): void;
  /** Milliseconds that a worker has spent at barriers while turns were timed. */
  timeWaited(index: number): number;
  /** Milliseconds that one reading of the clock takes. */
  clockCost(): number;
  /** How many times a worker looks at a signal before it sleeps. */
  setSpins(spins: number): void;
  /** Runs up to `phases` phases on the first `workers` workers, and returns a `SliceEnd`. */
  runSlice(phases: number, workers: number): number;
  /** Waits for a slice that includes this worker, and takes part. */
  joinSlice(): void;
  /**
   * From within an import: waits for the modules that precede the running one in this phase, and traps if one has failed.
   * A model built by an earlier release lacks it.
   */
  awaitEarlierModules?(): void;
  /** Runs a slice without barriers, on the tables of contract/lookahead.ts. Its output waits for `commitAhead`. */
  runAhead(control: number, phases: number, workers: number): void;
  /** Within such a slice: waits for all that precedes the running module. Returns 0 if it must not go on. */
  awaitOthers(): number;
  /** In place of `recover`, if it returns 1, as it does within such a slice. */
  giveUpLane(): number;
  /** Passes on the output from before `time`, drops the rest, and makes that the time. */
  commitAhead(time: number, workers: number, stopped: boolean): void;
  /** Makes this the time, once the memory is as it was then. */
  rewind(time: number): void;
  /** How often the first `workers` workers have slept. */
  sleeps(workers: number): number;
  elapsedPhases(): number;
  /** Runs the `final` blocks of one module of a type that `hasFinal`, with the clock at `time`. */
  runFinal(type: number, address: number, time: number): void;
  /** Prints the line that ends a run. */
  printEnd(time: number): void;
  /** Runs static destructors. */
  finish(): void;
  /** Must follow any export that throws, until it returns. `kind` counts if the kernel knows no reason. */
  recover(kind: FailureKind): void;
  /** Hands buffered output to the host. Needed only after a failure. */
  flush(): void;
  failureKind(): FailureKind;
  failureSite(): number;
  failureDetail(): number;
  /** The failed module's rank, or -1 outside a behavior. */
  failureRank(): number;
}

export const MAXIMUM_WORKERS = 256;

/** The ranges of a worker's block that last from one slice to the next, apart from its signals. */
export const WORKER_STATE = [
  [0, 128],
  [1920, 337_920],
] as const;

export enum SliceEnd {
  Open = 0,
  Stopped = 1,
  Failed = 16,
}

/**
 * A schedule entry, in u32s. A rank is a place in the serial order of the modules that have a behavior. `runEnd` is
 * the end of the stretch of entries of this type, plus 1 if the module may never sleep; the next three bits are the
 * kernel's. `owner` holds the type in its low 16 bits and the worker in its top 8.
 */
export const ENTRY = { address: 0, position: 1, runEnd: 2, owner: 3, words: 4, workerShift: 24 } as const;

export const NOTE_SIZE = 8;
export const ALARM_SIZE = 16;

/** In 4-byte words: an f32 and a u32. */
export const COST = { milliseconds: 0, turns: 1, words: 2 } as const;

export enum FailureKind {
  None,
  /** The detail is the status. */
  Exit,
  /** The detail is the address of a C string. */
  Message,
  /** The detail is the port's address. */
  Unconnected,
  Division,
  Null,
  StackOverflow,
  OutOfMemory,
  BadFree,
  BadAddress,
  BadCall,
  // The host makes the rest from traps and exceptions.
  DivisionOverflow,
  Trap,
  HostError,
}
