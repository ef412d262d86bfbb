// The kernel's state: words at fixed addresses that all workers share, a block of memory for each worker, and wasm
// globals, which each worker's instance has for itself. None is in a data segment, because every new instance would
// apply that again.
import { MAXIMUM_WORKERS, STATIC_DATA_START, ScheduleEntry, SliceEnd } from './contract.generated';
import { WORKER_BLOCK_RECORDS, WORKER_BLOCK_SIGNALS, WORKER_BLOCK_TABLES } from './contract.generated';
import { WORKER_GLOBALS_SIZE } from './contract.generated';

// Shared words at fixed addresses. Those that different workers write have a cache line each.
export const HEAP_TOP: usize = 1024;
/** If it isn't 0, modules may allocate only below it: see memory/leases.ts. */
export const LEASE_END: usize = 1028;
export const GROW_LOCK: usize = 1088;
export const SHARED_LOCK: usize = 1152;
export const SHARED_ARENA: usize = 1156;
/** The worker that holds the shared lock waits for a lease. */
export const LOCK_HOLDER_HALTED: usize = 1160;
/** The library's caches date from before this process took leases, and must be copied before they are changed. */
export const HAS_INHERITED_CACHES: usize = 1164;
export const SETUP_ARENA: usize = 1216;
export const REPLAY_ARENA: usize = 1220;
/** The block of the halted worker that may go on. */
export const RESUMED_WORKER: usize = 1280;
/** The block of the worker whose failure is reported. */
export const FAILED_WORKER: usize = 1284;
// The words of `OBSERVED`, in contract/layout.ts, are from 1344 on, and `TAKES_SPANS_ADDRESS` is 1404.
const SETTINGS: usize = 1408;
const WORKER_TABLE: usize = 2048;
// From 7616 on are the words of checked/words.ts, and the table of `SHADOW` in contract/checked.ts.
export const OUTPUT_START: usize = 16384;
export const OUTPUT_END: usize = STATIC_DATA_START;

// A worker's block has its `WorkerState`, its barrier signals, the parts below, its output records and its stack.
/** For each of the two phases, the head of the list of entries to wake before it. */
export const WOKEN_OFFSET: usize = WORKER_BLOCK_TABLES;
export const WHEEL_OFFSET: usize = WOKEN_OFFSET + 128;
export const WHEEL_SLOTS: usize = 1 << 16;
export const GLOBALS_OFFSET: usize = WHEEL_OFFSET + 4 * WHEEL_SLOTS + WHEEL_SLOTS / 8;
export const RECORDS_SIZE: usize = 1 << 20;
/** Room below the stack's limit, so that merging can't overflow a stack that the model has nearly filled. */
export const STACK_RESERVE: usize = 1 << 16;
export const STACK_SIZE: usize = 8 << 20;
export const WORKER_BLOCK_SIZE: usize = WORKER_BLOCK_RECORDS + RECORDS_SIZE + STACK_RESERVE + STACK_SIZE;

// The flags that workers exchange at a barrier.
export const STOP: i32 = SliceEnd.Stopped;
export const SLICE_OVER = 2;
/** A worker's output records should be merged at the end of this phase. */
export const DRAIN = 4;
/** A worker has halted in the middle of this phase, because of a failure or to wait for the merge. */
export const HALTED = 8;
/** The first failure is known, and every worker leaves the slice. */
export const ABANDON: i32 = SliceEnd.Failed;
/** Some module is awake. */
export const BUSY = 32;

/** Worker 0 writes these while the others are idle. */
@unmanaged
export class Settings {
  /** The time, and the number of barriers passed, at which the slice starts. */
  now: i64;
  epoch: i64;
  /** The time by which the slice ends. */
  end: i64;
  /** The first phase since something other than a module last changed the model. */
  steadyFrom: i64;
  workers: i32;
  /** The `Control` of a lookahead slice, or 0. */
  control: usize;
  spins: i32;
  loopLimit: i32;
  /** Tables of u32: the group of each position, and the arena (or 0) of each group. */
  groups: usize;
  arenas: usize;
  /** All workers' entries, and the three tables with an element for each: see `setTables` in contract/exports.ts. */
  entries: usize;
  notes: usize;
  alarms: usize;
  mates: usize;
  /** If set, turns are timed. */
  costs: usize;
  /** The seed with its low bit flipped, so that it is 1 unless the host sets it. */
  flippedSeed: u32;
  /** While nets are metered: for each position, the head of the list of meters that have refused that module. */
  stalls: usize;
  /** Whether any of those lists has one. */
  hasStalls: bool;
}

/** The part of a worker's state that other workers can read. */
@unmanaged
export class WorkerState {
  /** It is set only when every module is asleep. */
  nextAlarm: i64;
  /** Milliseconds spent waiting for other workers, while turns are timed. */
  waited: f64;
  /** Of its last slice: see `OBSERVED` in contract/layout.ts. */
  quietFrom: i64;
  polledUntil: i64;
  /** Its schedule: see `setSchedule` in contract/exports.ts. */
  entries: usize;
  entriesEnd: usize;
  sleepBits: usize;
  fullWords: usize;
  sleepers: i32;
  alarms: i32;
  /** The records that aren't merged yet. */
  recordsFront: usize;
  recordsEnd: usize;
  /** How often its thread has blocked while waiting for another. */
  sleeps: i32;
  halted: bool;
  /** The position of the module in whose turn it has halted. */
  position: i32;
  failure: i32;
  failureSite: i32;
  failureDetail: i32;
  /** The bytes that `writeWord` writes. */
  word: i32;
  /** Its table of counters, in a build for coverage. */
  counters: usize;
  /** Which of the failures that share one call it is: see contract/code-map.ts. */
  failureNumber: i32;
  /** In a model with clock domains: whether any of its modules had a turn in the last phase. */
  hadTurns: bool;
}

/** These are wasm globals, so each worker has its own. */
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
  /** The time of this slice's last change, and the last at which a loop that may poll began a pause; or -1. */
  static changedAt: i64 = -1;
  static polledAt: i64 = -1;
  /** In the instance that rehearses turns, the entry that it last used; and whether that turn asked for an alarm. */
  static rehearsed: usize = 0;
  static awaitsClock: bool = false;
  /** The flags that it takes to the next barrier. */
  static flags: i32 = 0;
  static stack: usize = 0;
  static stackLimit: usize = 0;
  /** The address of this worker's progress during a lookahead slice, and otherwise 0. */
  static lookahead: usize = 0;
  /** Output is recorded for the merge, and not written at once. */
  static deferring: bool = false;
  static merging: bool = false;
  /** The merge hands its records to the host, which has those of other processes too. */
  static forwarding: bool = false;
  /** This worker traps only to unwind its stack, and the failure is already known. */
  static abandoned: bool = false;
  static holdsSharedLock: bool = false;
  /** The arena that the allocator last found, and the `entry` for which it did. */
  static arena: usize = 0;
  static arenaEntry: usize = -1;
}

/** Makes the allocator look for its arena again. Whatever changes the arena without changing `Local.entry` calls this. */
@inline
export function forgetArena(): void {
  Local.arenaEntry = -1;
}

export function setTime(time: f64, stopped: bool): void {
  Local.now = <i64>time;
  Local.flags = stopped ? STOP : 0;
}

@inline
export function settings(): Settings {
  return changetype<Settings>(SETTINGS);
}

@inline
export function self(): WorkerState {
  return changetype<WorkerState>(Local.block);
}

@inline
export function blockOf(index: i32): usize {
  return load<usize>(<usize>index << 2, WORKER_TABLE);
}

export function setBlockOf(index: i32, block: usize): void {
  // asc makes these checks as it compiles.
  if (offsetof<WorkerState>() > WORKER_BLOCK_SIGNALS || GLOBALS_OFFSET + WORKER_GLOBALS_SIZE > WORKER_BLOCK_RECORDS)
    ERROR("the parts of a worker's block overlap");
  if (WORKER_TABLE + 4 * MAXIMUM_WORKERS > OUTPUT_START) ERROR('the table of workers is too short');
  store<usize>(<usize>index << 2, block, WORKER_TABLE);
}

@inline
export function workerAt(index: i32): WorkerState {
  return changetype<WorkerState>(blockOf(index));
}

/** The running module's position, or -1. */
@inline
export function currentPosition(): i32 {
  return Local.entry ? load<i32>(Local.entry, offsetof<ScheduleEntry>('position')) : -1;
}
