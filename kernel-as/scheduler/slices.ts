// How workers enter and leave a slice.
import { gatherChanges, publishChanges } from '../sleep/last-change';
import { Local, STOP, forgetArena, settings } from '../state';
import { doneSignal, receive, send, startSignal } from './barrier';

/** The epoch of the present slice's start and done signals. */
let sliceEpoch: i64 = 0;

function enterSlice(workers: i32): void {
  sliceEpoch = ++Local.epoch;
  Local.workers = workers;
  Local.deferring = true;
}

/** Worker 0 calls the others to a slice. `control` is 0 unless the slice uses lookahead. */
export function beginSlice(end: i64, workers: i32, control: usize): void {
  settings().end = end;
  settings().now = Local.now;
  settings().epoch = Local.epoch;
  settings().workers = workers;
  settings().control = control;
  enterSlice(workers);
  for (let index = 1; index < workers; index++) send(startSignal(index), sliceEpoch, Local.flags & STOP);
}

/** Each other worker waits here for that call. */
export function awaitSlice(): void {
  Local.flags = receive(startSignal(Local.index), sliceEpoch + 1);
  Local.now = settings().now;
  Local.epoch = settings().epoch;
  // The host may have written new schedules, or gone back in time, since the last slice.
  forgetArena();
  enterSlice(settings().workers);
}

/** Worker 0 waits for the others to leave, after which it may use their schedules, signals and records. */
export function leaveSlice(): void {
  publishChanges();
  if (Local.workers > 1) {
    if (Local.index > 0) send(doneSignal(Local.index), sliceEpoch, 0);
    else for (let index = 1; index < Local.workers; index++) receive(doneSignal(index), sliceEpoch);
  }
  if (Local.index == 0) gatherChanges();
  Local.workers = 1;
  Local.deferring = false;
  Local.entry = 0;
  // Which module last set the site depends on the number of workers.
  Local.site = 0;
}
