// All of the kernel's state. None is in a data segment, which every new instance would apply again.

// Shared words at fixed addresses. Those that different workers write have a cache line each.
export const HEAP_TOP: usize = 1024;
export const GROW_LOCK: usize = 1088;
export const SHARED_LOCK: usize = 1152;
export const SHARED_ARENA: usize = 1156;
export const SETUP_ARENA: usize = 1216;
export const REPLAY_ARENA: usize = 1220;
/** The paused worker that may go on. */
export const RESUMED_WORKER: usize = 1280;
/** The worker whose failure counts. */
export const FAILED_WORKER: usize = 1284;
const SETTINGS: usize = 1408;
const WORKER_TABLE: usize = 2048;
export const OUTPUT_START: usize = 16384;
export const OUTPUT_END: usize = 65536;

// A worker's block: its Worker, its signals, its timer wheel, its globals, its output records and its stack.
export const SIGNALS_OFFSET: usize = 128;
/** For each phase, the first of the entries to wake before it. */
export const WOKEN_OFFSET: usize = 1920;
export const WHEEL_OFFSET: usize = 2048;
export const WHEEL_SLOTS: usize = 1 << 16;
/** `WORKER_GLOBALS_SIZE` in contract/layout.ts. */
export const GLOBALS_OFFSET: usize = WHEEL_OFFSET + 4 * WHEEL_SLOTS + WHEEL_SLOTS / 8;
export const RECORDS_OFFSET: usize = GLOBALS_OFFSET + 65536;
export const RECORDS_SIZE: usize = 1 << 20;
/** Room below the stack's limit, so that merging can't overflow a stack that the model has nearly filled. */
export const STACK_RESERVE: usize = 1 << 16;
export const STACK_SIZE: usize = 8 << 20;
export const WORKER_SIZE: usize = RECORDS_OFFSET + RECORDS_SIZE + STACK_RESERVE + STACK_SIZE;

// Flags that a barrier combines.
export const STOP = 1;
export const SLICE_OVER = 2;
/** A record buffer should be emptied at the end of this phase. */
export const DRAIN = 4;
/** A worker has paused or failed in the middle of this phase. */
export const HALTED = 8;
/** The first failure is known, and every worker leaves. */
export const ABANDON = 16;
/** Some module is awake. */
export const BUSY = 32;

/** Written by worker 0 while the others are idle. */
@unmanaged
export class Settings {
  /** The time and the barrier count at which the slice starts. */
  now: i64;
  epoch: i64;
  /** The time at which it ends at the latest. */
  end: i64;
  workers: i32;
  /** The `Control` of a slice without barriers, or 0. */
  lookahead: usize;
  spins: i32;
  loopLimit: i32;
  /** Tables of u32: a group for each rank, and an arena (or 0) for each group. */
  groups: usize;
  arenas: usize;
  /** All workers' entries, and the tables that run beside them: see `setTables` in contract/exports.ts. */
  entries: usize;
  notes: usize;
  alarms: usize;
  /** If set, turns are timed. */
  costs: usize;
  /** The seed with its low bit flipped, so that it is 1 unless the host sets it. */
  flippedSeed: u32;
  /** While nets are metered: a u32 for each rank, which starts a list of meters. */
  stalls: usize;
  /** Whether any of those lists has one. */
  hasStalls: bool;
}

/** What a worker shows to worker 0. */
@unmanaged
export class Worker {
  /** Published when nobody is awake. */
  nextAlarm: i64;
  /** Milliseconds at the barrier, while turns are timed. */
  waited: f64;
  /** Its schedule. */
  entries: usize;
  entriesEnd: usize;
  sleepBits: usize;
  fullWords: usize;
  sleepers: i32;
  alarms: i32;
  /** The records that aren't merged yet. */
  recordsFront: usize;
  recordsEnd: usize;
  /** How often it slept in this slice. */
  sleeps: i32;
  halted: bool;
  /** Where it has paused or failed. */
  rank: i32;
  failure: i32;
  failureSite: i32;
  failureDetail: i32;
  /** The bytes that `markLog` writes. */
  logMark: i32;
}

/** Wasm globals, so each worker has its own. */
export class Local {
  static index: i32 = 0;
  static block: usize = 0;
  /** False on a browser's main thread. */
  static maySleep: bool = true;
  /** How many workers run the present slice. */
  static workers: i32 = 1;
  static now: i64 = 0;
  static epoch: i64 = 0;
  /** The schedule entry of the running module, or 0. */
  static entry: usize = 0;
  static site: i32 = 0;
  /** Not 0 while functions return because of an exception or a longjmp. */
  static unwinding: i32 = 0;
  /** See `noteChange`. */
  static changed: i32 = 0;
  /** For the next barrier. */
  static flags: i32 = 0;
  static stack: usize = 0;
  static stackLimit: usize = 0;
  /** This worker's `Lane` while it runs without barriers, or 0. */
  static lane: usize = 0;
  static deferring: bool = false;
  static merging: bool = false;
  /** The merge hands its records to the host, which has those of other processes too. */
  static forwarding: bool = false;
  static abandoned: bool = false;
  static holdsSharedLock: bool = false;
}

@inline
export function settings(): Settings {
  return changetype<Settings>(SETTINGS);
}

@inline
export function self(): Worker {
  return changetype<Worker>(Local.block);
}

@inline
export function blockOf(index: i32): usize {
  return load<usize>(<usize>index << 2, WORKER_TABLE);
}

export function setBlockOf(index: i32, block: usize): void {
  store<usize>(<usize>index << 2, block, WORKER_TABLE);
}

@inline
export function workerAt(index: i32): Worker {
  return changetype<Worker>(blockOf(index));
}

/** The running module's place in serial order, or -1. */
@inline
export function currentRank(): i32 {
  return Local.entry ? load<i32>(Local.entry, 4) : -1;
}
