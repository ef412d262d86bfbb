// What the host calls around a slice without barriers: see `KernelExports` in contract/exports.ts.
import { hasEarlierModule } from '../scheduler/entries';
import { unlockShared } from '../memory/lock';
import { clearRecords, merge } from '../output/merge';
import { flush } from '../output/sink';
import { beginSlice, leaveSlice } from '../scheduler/slices';
import { Local, STOP, WORKER_SIZE, workerAt } from '../state';
import { awaitAllClocks, awaitClock, endAt } from './clocks';
import { runLane } from './worker';
import { hasMisjudged } from './net-ends';
import { Ending, lane } from './tables';

export function runAhead(control: usize, phases: i32, workers: i32): void {
  beginSlice(Local.now + phases, workers, control);
  runLane();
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
  if (!Local.lane) return false;
  if (Local.holdsSharedLock) unlockShared();
  lane().ending = hasMisjudged() ? Ending.Misjudged : Ending.Halted;
  endAt(Local.now);
  Local.lane = 0;
  Local.stack = Local.block + WORKER_SIZE;
  leaveSlice();
  return true;
}

export function commitAhead(time: f64, workers: i32, stopped: bool): void {
  Local.now = <i64>time - 1;
  merge(workers, i32.MAX_VALUE);
  for (let index = 0; index < workers; index++) clearRecords(workerAt(index));
  Local.now = <i64>time;
  Local.flags = stopped ? STOP : 0;
  flush();
}

export function rewind(time: f64): void {
  Local.now = <i64>time;
  Local.flags = 0;
}
