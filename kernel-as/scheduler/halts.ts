// Where workers meet: at the end of a phase, or halted in the middle of one by a pause or a failure.
import { barrier } from './barrier';
import { Failure } from '../failure';
import { merge } from '../output/merge';
import { ABANDON, DRAIN, FAILED_WORKER, HALTED, Local, RESUMED_WORKER } from '../state';
import { blockOf, currentRank, self, workerAt } from '../state';

/**
 * Returns all workers' flags once each has finished the phase; or ABANDON once the first failure is known.
 * A paused worker returns as soon as it is the earliest that has halted.
 */
export function meet(flags: i32): i32 {
  while (true) {
    const all = barrier(flags);
    if (!(all & (HALTED | DRAIN))) return all;
    if (barrier(Local.index == 0 ? settle() : 0) & ABANDON) {
      Local.abandoned = true;
      return ABANDON;
    }
    Local.flags &= ~DRAIN;
    if (!(all & HALTED) || load<usize>(RESUMED_WORKER) == Local.block) return all;
  }
}

/** Merges the output up to the earliest halted worker, which then goes on, or ends the run if it has failed. */
function settle(): i32 {
  let earliest = -1;
  let rank = i32.MAX_VALUE;
  for (let index = 0; index < Local.workers; index++) {
    const worker = workerAt(index);
    if (!worker.halted || worker.rank >= rank) continue;
    earliest = index;
    rank = worker.rank;
  }
  const failed = earliest >= 0 && workerAt(earliest).failure != Failure.None;
  merge(Local.workers, rank, earliest < 0 || failed ? 0 : blockOf(earliest));
  if (earliest < 0) return 0;
  store<usize>(failed ? FAILED_WORKER : RESUMED_WORKER, blockOf(earliest));
  return failed ? ABANDON : 0;
}

/** Returns when all output before this point is merged, which leaves this worker's buffer empty. */
export function pause(): void {
  // Without barriers there is no meeting: the host goes back, and runs this phase with them.
  if (Local.lane) unreachable();
  const worker = self();
  worker.rank = currentRank();
  worker.halted = true;
  // An earlier module has failed, so this one never ran.
  if (meet(HALTED) & ABANDON) unreachable();
  worker.halted = false;
}
