// One worker's part in a slice without barriers. What happens at or after the slice's limit is the host's to undo.
import { clock } from '../imports';
import { runPhase } from '../scheduler/phase';
import { allAsleep, wakeDue } from '../sleep/sleep';
import { Local, RECORDS_OFFSET, RECORDS_SIZE, STOP, self, settings } from '../state';
import { awaitAllClocks, endAt, endSoon, limit, showClock } from './clocks';
import { catchUp, hasMisjudged, receiveMoves, sendMoves } from './net-ends';
import { Ending, control, lane, laneOf } from './tables';

/** The most phases between two looks at the wall clock. */
const LONGEST_STRIDE = 256;
/** After this many times its timeout, a worker stops trying to reach those that are ahead. */
const OVERDUE = 4.0;

export function runLane(): void {
  Local.lane = laneOf(Local.index);
  lane().ending = runToLimit();
  lane().outputBytes = outputBytes();
  // The nets are whole again once the last moves have arrived.
  if (lane().ending != Ending.Misjudged && awaitAllClocks(Local.now)) receiveMoves();
  Local.lane = 0;
}

function runToLimit(): Ending {
  const started = clock();
  let nextLook = 1;
  for (let done = 1; Local.now < limit(); done++) {
    wakeDue();
    if (!(settings().costs ? catchUpTimed() : catchUp())) break;
    if (!allAsleep()) lane().busyPhases++;
    runPhase();
    if (hasMisjudged()) {
      endAt(Local.now);
      return Ending.Misjudged;
    }
    // Before the clock moves, so that whoever sees it knows of the stop.
    if (Local.flags & STOP) endAt(Local.now + 1);
    sendMoves();
    Local.now++;
    showClock();
    if (Local.flags & STOP) return Ending.Stopped;
    if (outputBytes() > RECORDS_SIZE >> 1) endSoon();
    if (done == nextLook) {
      nextLook += min(1 + (done >> 4), LONGEST_STRIDE);
      keepToTime(clock() - started);
    }
  }
  return Ending.Reached;
}

function keepToTime(elapsed: f64): void {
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
  return <u32>(self().recordsEnd - (Local.block + RECORDS_OFFSET));
}
