// One worker's loop in a lookahead slice. It runs its phases by its own clock, and waits only for the neighbours that a
// phase depends on. If it has run past the slice's final limit, the host undoes that.
import { Ending, WORKER_BLOCK_RECORDS } from '../contract.generated';
import { clock } from '../imports';
import * as latency from '../latency/index';
import { runPhase } from '../scheduler/phase';
import { allAsleep, wakeDue } from '../sleep/sleep';
import { Local, RECORDS_SIZE, STOP, self, settings } from '../state';
import { awaitAllClocks, endAt, endSoon, limit, publishClock } from './clocks';
import { catchUp, hasMisjudged, receiveMoves, sendMoves } from './net-ends';
import { control, progress, progressOf } from './tables';

/** The most phases between two checks of the wall clock. */
const LONGEST_INTERVAL = 256;
/** After this many times the timeout, a worker stops trying to catch up with those that are ahead. */
const OVERDUE = 4.0;

export function runOwnClock(): void {
  Local.lookahead = progressOf(Local.index);
  progress().ending = runInChosenWay();
  progress().outputBytes = outputBytes();
  // The nets are whole again once the last moves have arrived.
  if (progress().ending != Ending.Misjudged && awaitAllClocks(Local.now)) receiveMoves();
  Local.lookahead = 0;
}

@inline
function runInChosenWay(): Ending {
  if (latency.HAS_LATENCY) if (control().window) return latency.runWindows();
  return runToLimit();
}

function runToLimit(): Ending {
  const started = clock();
  let nextCheck = 1;
  for (let done = 1; Local.now < limit(); done++) {
    wakeDue();
    if (!(settings().costs ? catchUpTimed() : catchUp())) break;
    if (!allAsleep()) progress().busyPhases++;
    runPhase();
    if (hasMisjudged()) {
      endAt(Local.now);
      return Ending.Misjudged;
    }
    // The limit falls before the clock moves, so that a worker that sees the new clock also knows of the stop.
    if (Local.flags & STOP) endAt(Local.now + 1);
    sendMoves();
    Local.now++;
    publishClock();
    if (Local.flags & STOP) return Ending.Stopped;
    nextCheck = checkLength(started, done, nextCheck);
  }
  return Ending.Reached;
}

/** Ends a slice that has too much output or takes too long. Returns after how many phases to read the clock again. */
@inline
export function checkLength(started: f64, done: i32, nextCheck: i32): i32 {
  if (outputBytes() > RECORDS_SIZE >> 1) endSoon();
  if (done != nextCheck) return nextCheck;
  checkTimeout(clock() - started);
  return nextCheck + min(1 + (done >> 4), LONGEST_INTERVAL);
}

function checkTimeout(elapsed: f64): void {
  if (elapsed > OVERDUE * control().timeout) endAt(Local.now);
  else if (elapsed > control().timeout) endSoon();
}

function catchUpTimed(): bool {
  const before = clock();
  const goesOn = catchUp();
  self().waited += clock() - before;
  return goesOn;
}

@inline
function outputBytes(): u32 {
  return <u32>(self().recordsEnd - (Local.block + WORKER_BLOCK_RECORDS));
}
