// The barrier at the end of a phase, and halts. A worker halts in mid-phase when a module fails, or must see all earlier
// output. Once every worker has halted or finished the phase, the halt that is first in serial order is dealt with, so
// the result is that of a serial run.
import { FailureKind } from '../contract.generated';
import { merge } from '../output/merge';
import { ABANDON, DRAIN, FAILED_WORKER, HALTED, Local, RESUMED_WORKER, blockOf, currentPosition, self } from '../state';
import { workerAt } from '../state';
import { barrier } from './barrier';

/**
 * Returns the union of all workers' flags once each has finished the phase, or ABANDON once the first failure is known.
 * In a worker that has halted for the merge, it returns as soon as that halt is the earliest.
 */
export function synchronise(flags: i32): i32 {
  while (true) {
    const all = barrier(flags);
    if (!(all & (HALTED | DRAIN))) return all;
    if (barrier(Local.index == 0 ? resolveHalts() : 0) & ABANDON) {
      Local.abandoned = true;
      return ABANDON;
    }
    Local.flags &= ~DRAIN;
    if (!(all & HALTED) || load<usize>(RESUMED_WORKER) == Local.block) return all;
  }
}

/** Merges the output up to the earliest halted worker, which then goes on, or ends the run if it has failed. */
function resolveHalts(): i32 {
  let earliest = -1;
  let position = i32.MAX_VALUE;
  for (let index = 0; index < Local.workers; index++) {
    const worker = workerAt(index);
    if (!worker.halted || worker.position >= position) continue;
    earliest = index;
    position = worker.position;
  }
  const failed = earliest >= 0 && workerAt(earliest).failure != FailureKind.None;
  merge(Local.workers, position, earliest < 0 || failed ? 0 : blockOf(earliest));
  if (earliest < 0) return 0;
  store<usize>(failed ? FAILED_WORKER : RESUMED_WORKER, blockOf(earliest));
  return failed ? ABANDON : 0;
}

/** Returns when all output before this point is merged, which leaves this worker's buffer empty. */
export function haltForMerge(): void {
  haltAt(currentPosition());
}

/** Returns once this halt is the earliest. A negative position precedes every module. */
export function haltAt(position: i32): void {
  // Lookahead has no barrier to halt at. After this trap, the host goes back and runs the phase with barriers.
  if (Local.lookahead) unreachable();
  const worker = self();
  worker.position = position;
  worker.halted = true;
  // An earlier module has failed, so a serial run would never have reached this one.
  if (synchronise(HALTED) & ABANDON) unreachable();
  worker.halted = false;
}
