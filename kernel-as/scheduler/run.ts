// The scheduler's main loop. The host asks worker 0 for a slice, which is some phases on the first few workers. In each
// phase, every worker gives its modules their turns (phase.ts) and then waits for the others (halts.ts, barrier.ts).
// Between slices only worker 0 runs, and the others wait to be called (slices.ts).
import { FailureKind } from '../contract.generated';
import { noteFailure } from '../failure';
import { clock, sliceIsOver } from '../imports';
import { runOwnClock } from '../lookahead/worker';
import { unlockShared } from '../memory/lock';
import { merge } from '../output/merge';
import { flush } from '../output/sink';
import { noteAdvance } from '../sleep/last-change';
import { ABANDON, BUSY, FAILED_WORKER, HALTED, Local, SLICE_OVER, STACK_RESERVE, STOP, self, settings } from '../state';
import { workerAt } from '../state';
import { barrier } from './barrier';
import { synchronise } from './halts';
import { endOfIdling, hadTurns, isIdle } from './idling';
import { runPhase } from './phase';
import { awaitSlice, beginSlice, leaveSlice } from './slices';

/** The most cycles between two checks of whether the host wants the slice to end. */
const LONGEST_INTERVAL = 256;

/** How many phases to run before the next such check, after `done` of them. */
@inline
export function checkInterval(done: i32): i32 {
  return 2 * min(1 + (done >> 4), LONGEST_INTERVAL);
}

/** Returns the flags that ended the slice. */
function runPhases(end: i64): i32 {
  let nextCheck = 2;
  let done = 0;
  // A lone worker whose modules are all awake has little to decide between two phases.
  const isUnusual = <i32>(Local.workers > 1 || self().entries == self().entriesEnd);
  while (true) {
    runPhase();
    if (++done != nextCheck && !(isUnusual | Local.flags | self().sleepers) && hadTurns()) {
      if (++Local.now < end) continue;
      return BUSY;
    }
    let flags = Local.flags | (isIdle() ? 0 : BUSY);
    if (done == nextCheck && Local.index == 0) {
      if (sliceIsOver()) flags |= SLICE_OVER;
      nextCheck += checkInterval(done);
    }
    if (Local.workers > 1) flags = settings().costs ? synchroniseTimed(flags) : synchronise(flags);
    if (flags & ABANDON) return flags;
    Local.now++;
    if (flags & (STOP | SLICE_OVER)) return flags;
    if (!(flags & BUSY)) skipToAlarm(end);
    if (Local.now >= end) return flags;
  }
}

function synchroniseTimed(flags: i32): i32 {
  const before = clock();
  const all = synchronise(flags);
  self().waited += clock() - before;
  return all;
}

/** With every worker idle, nothing happens until an alarm rings or a clock ticks. */
function skipToAlarm(end: i64): void {
  self().nextAlarm = endOfIdling();
  if (Local.workers > 1) barrier(0);
  let time = end;
  for (let index = 0; index < Local.workers; index++) time = min(time, workerAt(index).nextAlarm);
  Local.now = time;
}

/** Runs a slice from worker 0, and returns a `SliceEnd`. */
export function runSlice(phases: i32, workers: i32): i32 {
  const flags = runOnWorkers(phases, workers);
  if (!(flags & ABANDON)) flush();
  return flags;
}

/** The same, but the last of the output may stay in the buffer. */
export function runOnWorkers(phases: i32, workers: i32): i32 {
  const end = Local.now + phases;
  if (workers > 1) beginSlice(end, workers, 0);
  const flags = runPhases(end);
  leaveSlice();
  if (flags & ABANDON) return ABANDON;
  Local.flags = flags & STOP;
  if (workers > 1) merge(workers, i32.MAX_VALUE);
  return flags & STOP;
}

/** Each other worker waits here for a slice, and takes part until worker 0 ends it. */
export function joinSlice(): void {
  awaitSlice();
  if (settings().control) runOwnClock();
  else runPhases(settings().end);
  leaveSlice();
}

/**
 * After a trap or an exception, takes this worker out of the slice so that nobody waits for it. `kind` is used unless
 * the kernel has noted the reason. This can throw too, as it merges output; it is then called again.
 */
export function recover(kind: i32): void {
  if (Local.holdsSharedLock) unlockShared();
  if (!Local.abandoned) {
    noteAdvance();
    // A trap sets no site, and the last one may be that of another module on this worker.
    if (Local.entry) Local.site = 0;
    if (self().failure == FailureKind.None) noteFailure(kind, 0, 0);
    if (Local.workers > 1 && !Local.merging) {
      self().halted = true;
      synchronise(HALTED);
    } else {
      store<usize>(FAILED_WORKER, Local.block);
      // The others are waiting for the merge to end.
      if (Local.workers > 1) barrier(ABANDON);
    }
  }
  if (Local.merging) Local.stackLimit += STACK_RESERVE;
  Local.merging = false;
  Local.abandoned = false;
  leaveSlice();
}

export function sleeps(workers: i32): i32 {
  let total = 0;
  for (let index = 0; index < workers; index++) total += workerAt(index).sleeps;
  return total;
}
