// Writes the file of `--coverage`.
import path from 'node:path';
import type { Coverage } from '../../core/api/coverage.js';
import type { RunFailure } from '../../core/api/errors.js';
import { DeadlockFailure } from '../../core/api/waiting.js';
import { lcovText } from '../../core/observers/coverage/report.js';
import type { RunOptions } from '../../core/simulation.js';
import { reportLine } from '../io/report.js';
import { NoReplay, type Replay, type ReplayEnd } from './replay.js';
import { replaceFile } from './run-files.js';

/** Its paths are absolute, as lcov's own are, so that `genhtml` can run in any folder. */
export function writeCoverage(file: string, coverage: Coverage): void {
  replaceFile(file, [lcovText(coverage.map((own) => ({ ...own, file: path.resolve(own.file) })))], false);
}

/** The counts go up to the statement that failed. With `isAtEnd`, that is in a `final` block or a destructor. */
export async function writeCoverageOfFailure(
  file: string,
  failure: RunFailure,
  replay: Replay,
  { signal, isAtEnd }: { signal: RunOptions['signal']; isAtEnd: boolean },
): Promise<void> {
  const simulation = replay.original?.simulation;
  const counted = simulation?.coverage() ?? failure.coverage;
  if (counted) writeCoverage(file, counted);
  if (failure instanceof DeadlockFailure) await recount(file, replay, { cycle: failure.time.cycle }, signal);
  else if (simulation?.isCoverageShared && !isAtEnd)
    await recount(file, replay, { cycle: failure.time.cycle + 1 }, signal);
}

/**
 * Repeats a run that has gone past its end, and writes the file again. When a module fails, other workers and ranks
 * finish the phase; and the modules of a model that is stuck go on polling until that has been proved.
 */
export async function recount(
  file: string,
  replay: Replay,
  end: ReplayEnd,
  signal: RunOptions['signal'],
): Promise<void> {
  try {
    writeCoverage(file, await replay.coverageUntil(end, signal));
  } catch (error) {
    if (!(error instanceof NoReplay)) throw error;
    reportLine(`sitar: note: the counts in ${file} are not exact, since the run can't be repeated: ${error.message}`);
  }
}
