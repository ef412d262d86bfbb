// The functions that a model of the default target exports, and the tables and numbers that they take. A module's
// position is its place in the serial order of the modules that have a behavior.
import type { ProcessExports } from './processes.js';
import { struct } from './struct.js';

/** All but `becomeWorker`, `joinSlice`, `giveUpLane` and `recover` are for worker 0 alone. */
export interface KernelExports extends ProcessExports {
  /** Call it once for each memory, before anything else. */
  initialise(loopLimit: number): void;
  /** In place of `initialise` and `construct`, for a copy of an earlier memory with its workers' blocks zeroed. */
  resume(loopLimit: number, time: number, stopped: boolean): void;
  /** Call it before `construct`. */
  setSeed(seed: number): void;
  /** A zero u32 for each position. It must be set before any net is given a `METER`. */
  setStalls(stalls: number): void;
  /** Where a worker's block starts, or 0. Each is as long as worker 0's, which ends at `stackEnd`. */
  workerBlock(index: number): number;
  /** Makes room for a worker's stack and buffers. Returns 0 if there is none. */
  addWorker(index: number): number;
  /** In a build for coverage: the address of the counters that `addWorker` has made for a worker, or 0. */
  counterTable?(index: number): number;
  /** Call it once in each instance, after `addWorker`. */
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
  /** Sets the clock alone, and returns its earlier time. A model built by an earlier release lacks it. */
  swapTime?(time: number): number;
  heapTop(): number;
  /** Zeroed memory that is never freed. */
  reserveTable(size: number): number;
  /**
   * `groups` has a u32 for each position, and `arenas` a zero u32 for each group. `entries` has an `ENTRY` for each
   * position and one to spare; `notes`, `alarms` and `mates` have `NOTE_SIZE`, `ALARM_SIZE` and `MATES_SIZE` zero bytes for
   * each. If `mates` is 0, no module that shares state sleeps.
   */
  setTables(groups: number, arenas: number, entries: number, notes: number, alarms: number, mates: number): void;
  /**
   * Gives a worker a range of entries. `sleepBits` has a zero bit for each of them, and `fullWords` one for each 64 of
   * those. Both have 16 bytes to spare.
   */
  setSchedule(index: number, entries: number, entriesEnd: number, sleepBits: number, fullWords: number): void;
  /** Must precede any change from outside to modules, nets or schedules, and any look at where a module waits. */
  wakeAll(workers: number): void;
  /** Where the stack's frames start. A model built by an earlier release lacks this and `rehearse`. */
  stackPointer?(): number;
  /**
   * Gives the awake module at `address` a turn at `time` of its own clock, and returns a `Rehearsed`. It borrows the entry
   * with the index `position`, and stores that entry's address in each net that the turn asks. It is for an instance
   * that does nothing else, and whose frames go below `stack`.
   */
  rehearse?(position: number, type: number, address: number, time: number, stack: number): Rehearsed;
  /** Unless `costs` is 0, each turn is added to a `COST` there, by position. */
  setCosts(costs: number): void;
  /** Milliseconds that a worker has spent at barriers while turns were timed. */
  timeWaited(index: number): number;
  /** Milliseconds that one reading of the clock takes. */
  clockCost(): number;
  /** How many times a waiting worker polls before it sleeps. */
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
  /**
   * After a trap within such a slice, takes this worker (the "lane") out of it and returns 1. Otherwise it returns 0, and
   * `recover` must follow.
   */
  giveUpLane(): number;
  /** Passes on the output from before `time`, drops the rest, and makes that the time. */
  commitAhead(time: number, workers: number, stopped: boolean): void;
  /** Sets the clock back, after the host has restored the memory of that time. */
  rewind(time: number): void;
  /** How often the first `workers` workers have slept. */
  sleeps(workers: number): number;
  elapsedPhases(): number;
  /** Runs the `final` blocks of one module of a type that `hasFinal`, with the clock at `time`. */
  runFinal(type: number, address: number, time: number): void;
  /** Between two phases, gives the value of a `sitar::formula` for a span of this length. */
  evaluateFormula(address: number, cycles: number): number;
  /** Must follow if that throws, in place of `recover`. Returns the site of the failure, and the run can go on. */
  abandonFormula(): number;
  /** Prints the line that ends a run. */
  printEnd(time: number): void;
  /** Runs static destructors. */
  finish(): void;
  /** Must follow any export that throws, itself included. `kind` is used if the kernel has noted no reason. */
  recover(kind: FailureKind): void;
  /** Hands buffered output to the host. Needed only after a failure. */
  flush(): void;
  failureKind(): FailureKind;
  failureSite(): number;
  failureDetail(): number;
  /** The failed module's position (its "rank"), or -1 outside a behavior. */
  failureRank(): number;
  /** These three came with the code map. The index of the worker that has failed. */
  failureWorker?(): number;
  /** Which of the failures that share one call it is: see code-map.ts. */
  failureNumber?(): number;
  /** The position of the module whose turn this worker is running, or -1. It can be called at any moment. */
  currentPosition?(): number;
}

export const MAXIMUM_WORKERS = 256;

/** How many iterations a loop, or passes a behavior, may take within one phase. */
export const DEFAULT_LOOP_LIMIT = 1_000_000;

/** Offsets in a worker's block of its barrier signals, its sleep tables and globals, and its output records and stack. */
export const WORKER_BLOCK = { signals: 128, tables: 1920, records: 337_920 } as const;

/** The ranges of a worker's block that a snapshot must keep. */
export const WORKER_STATE = [
  [0, WORKER_BLOCK.signals],
  [WORKER_BLOCK.tables, WORKER_BLOCK.records],
] as const;

export enum SliceEnd {
  Open = 0,
  Stopped = 1,
  Failed = 16,
}

export enum Rehearsed {
  Quiet,
  /** It changed nothing, but compared the time with a limit that is still to come. */
  AwaitsClock,
  Changes,
}

/** One module in a worker's schedule. */
export const SCHEDULE_ENTRY = struct({
  address: [0, 'i32'],
  position: [4, 'i32'],
  /**
   * The end of the run of entries that have this type, plus `sharesState` if its group has other modules. The next three
   * bits are the kernel's.
   */
  runEndAndFlags: [8, 'usize'],
  type: [12, 'u16'],
  /** The kernel's count, which starts at 0. */
  quietTurns: [14, 'i8'],
  worker: [15, 'u8'],
  size: 16,
  sharesState: 1,
});

/** The same in 4-byte words, for a host that fills many at once. `owner` holds the type and the worker. */
export const ENTRY = {
  address: SCHEDULE_ENTRY.address / 4,
  position: SCHEDULE_ENTRY.position / 4,
  runEnd: SCHEDULE_ENTRY.runEndAndFlags / 4,
  owner: SCHEDULE_ENTRY.type / 4,
  workerShift: 8 * (SCHEDULE_ENTRY.worker - SCHEDULE_ENTRY.type),
  words: SCHEDULE_ENTRY.size / 4,
};

export const NOTE_SIZE = 8;
export const ALARM_SIZE = 16;
export const MATES_SIZE = 8;

/** The time of a module's turns, as an f32, and their number, as a u32. Offsets are in 4-byte words. */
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
  // The host makes the next three from traps and exceptions.
  DivisionOverflow,
  Trap,
  HostError,
  /** What `--checked` finds. The detail is the address of a `MISUSE`. */
  Misuse,
}

/** How a failure is worded, unless that depends on its detail. */
export const FAILURE_REASONS: Partial<Record<FailureKind, string>> = {
  [FailureKind.Division]: 'division by zero',
  [FailureKind.Null]: 'use of a null pointer',
  [FailureKind.StackOverflow]: 'stack overflow',
  [FailureKind.OutOfMemory]: 'out of memory: a model can use at most 4 GB',
  [FailureKind.BadFree]: "freeing memory that isn't allocated, or is freed already",
  [FailureKind.BadAddress]: 'access to an invalid address',
  [FailureKind.BadCall]: 'call through an invalid function pointer',
  [FailureKind.DivisionOverflow]: 'overflow in a division',
  [FailureKind.Trap]: 'the model reached code that must not be reached',
};
