// What the host calls around a lookahead slice. `KernelExports` in contract/exports.ts says what each function does.
import { Ending } from '../contract.generated';
import { HAS_LATENCY } from '../latency/index';
import { unlockShared } from '../memory/lock';
import { clearRecords, merge } from '../output/merge';
import { flush } from '../output/sink';
import { hasEarlierModule } from '../scheduler/entries';
import { beginSlice, leaveSlice } from '../scheduler/slices';
import { Local, WORKER_BLOCK_SIZE, forgetArena, setTime, workerAt } from '../state';
import { awaitAllClocks, awaitClock, endAt, publishClock } from './clocks';
import { hasMisjudged } from './net-ends';
import { checkSizes, progress } from './tables';
import { runOwnClock } from './worker';

export function runAhead(control: usize, phases: i32, workers: i32): void {
  checkSizes();
  beginSlice(Local.now + phases, workers, control);
  runOwnClock();
  leaveSlice();
}

/** A module that precedes the running one in this phase may yet fail, so its worker must finish the phase first. */
export function awaitOthers(): bool {
  if (hasMisjudged()) return false;
  for (let index = 0; index < Local.workers; index++)
    if (hasEarlierModule(index) && !awaitClock(index, Local.now, Local.now + 1)) return false;
  return awaitAllClocks(Local.now + 1);
}

export function giveUpLane(): bool {
  if (!Local.lookahead) return false;
  if (Local.holdsSharedLock) unlockShared();
  progress().ending = hasMisjudged() ? Ending.Misjudged : Ending.Halted;
  endAt(Local.now);
  // Within a window, the clock is still at its start.
  if (HAS_LATENCY) publishClock();
  Local.lookahead = 0;
  Local.stack = Local.block + WORKER_BLOCK_SIZE;
  leaveSlice();
  return true;
}

export function commitAhead(time: f64, workers: i32, stopped: bool): void {
  Local.now = <i64>time - 1;
  merge(workers, i32.MAX_VALUE);
  for (let index = 0; index < workers; index++) clearRecords(workerAt(index));
  setTime(time, stopped);
  flush();
}

export function rewind(time: f64): void {
  setTime(time, false);
  // The arena may have been made in the time that is undone.
  forgetArena();
}
