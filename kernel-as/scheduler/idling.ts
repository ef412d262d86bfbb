// Says whether a worker has nothing to do, and until when. If no worker has, the time jumps.
import * as clocks from '../clocks/index';
import { nextAlarm } from '../sleep/alarms';
import { allAsleep } from '../sleep/sleep';
import { self } from '../state';

/** False if its modules that are awake have all spent the last phase waiting for their clocks. */
@inline
export function hadTurns(): bool {
  return clocks.HAS_CLOCKS ? self().hadTurns : true;
}

/** Whether the last phase has changed nothing on this worker, and the next ones won't until `endOfIdling`. */
@inline
export function isIdle(): bool {
  return hadTurns() ? allAsleep() : true;
}

@inline
export function endOfIdling(): i64 {
  if (clocks.HAS_CLOCKS) return min(nextAlarm(), clocks.nextTurn());
  return nextAlarm();
}
