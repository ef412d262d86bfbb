// Keeps the time of the model's last change, from which the host learns when to look for a deadlock, and where a run
// that is stuck ends. Each worker notes its own in a global, and worker 0 gathers them into `OBSERVED` after each slice.
import { OBSERVED_POLLED_UNTIL, OBSERVED_QUIET_FROM } from '../contract.generated';
import { Local, self, workerAt } from '../state';

/** A thread has got past a wait that it won't come back to without a change, or a turn has changed something. */
@inline
export function noteAdvance(): void {
  Local.changedAt = Local.now;
}

/** The globals start afresh, since the host may set the clock back before the next slice. */
export function publishChanges(): void {
  self().quietFrom = Local.changedAt + 1;
  self().polledUntil = Local.polledAt + 1;
  Local.changedAt = Local.polledAt = -1;
}

/** Worker 0 calls this once the others have published theirs. */
export function gatherChanges(): void {
  for (let index = 0; index < Local.workers; index++) {
    store<i64>(OBSERVED_QUIET_FROM, max(load<i64>(OBSERVED_QUIET_FROM), workerAt(index).quietFrom));
    store<i64>(OBSERVED_POLLED_UNTIL, max(load<i64>(OBSERVED_POLLED_UNTIL), workerAt(index).polledUntil));
  }
}
