// Writes the file of `--coverage`.
import path from 'node:path';
import type { Coverage } from '../../core/api/coverage.js';
import type { RunFailure } from '../../core/api/errors.js';
import { lcovText } from '../../core/observers/coverage/report.js';
import type { RunOptions } from '../../core/simulation.js';
import { reportLine } from '../io/report.js';
import { NoReplay, type Replay } from './replay.js';
import { replaceFile } from './run-files.js';

/** Its paths are absolute, as lcov's own are, so that `genhtml` can run in any folder. */
export function writeCoverage(file: string, coverage: Coverage): void {
  replaceFile(file, [lcovText(coverage.map((own) => ({ ...own, file: path.resolve(own.file) })))], false);
}

/**
 * The counts go up to the statement that failed. Other workers or ranks have run past it by then, so such a run is
 * repeated on one worker. With `isAtEnd`, all phases are over, and a `final` block or a destructor has failed.
 */
export async function writeCoverageOfFailure(
  file: string,
  failure: RunFailure,
  replay: Replay,
  { signal, isAtEnd }: { signal: RunOptions['signal']; isAtEnd: boolean },
): Promise<void> {
  const simulation = replay.original?.simulation;
  const counted = simulation?.coverage() ?? failure.coverage;
  if (!counted) return;
  writeCoverage(file, counted);
  try {
    if (simulation?.isCoverageShared && !isAtEnd)
      writeCoverage(file, await replay.coverageUntilFailure(failure.time, signal));
  } catch (error) {
    if (!(error instanceof NoReplay)) throw error;
    reportLine(`sitar: note: the counts in ${file} aren't those of a run on one worker: ${error.message}`);
  }
}
