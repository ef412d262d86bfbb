// Does what `sitar sweep` is asked to, and tells the user how it goes.
import { isatty } from 'node:tty';
import { formatDiagnostic } from '../../../../compiler/source/diagnostic.js';
import { STANDARD_ERROR } from '../../../../contract/imports.js';
import { optimiseFromTheStart } from '../../../node/v8-flags.js';
import type { Sweep, SweepResults, SweepRunOptions } from '../../../sweep/index.js';
import { pointText } from '../../../sweep/plan/plan.js';
import { LONGEST_TIMEOUT, MOST_JOBS } from '../../../sweep/sweep.js';
import type { Arguments } from '../../options/command.js';
import { allowedFolders } from '../../options/shared.js';
import { EXIT, printLine, reportLine } from '../../io/report.js';
import type { ProgressBar } from './progress.js';

const MOST_FAILURES_SHOWN = 10;

/** Returns the exit code. `obtain` may change the folder, so it is called only after the options are checked. */
export async function carryOut(given: Arguments, obtain: () => Sweep, otherFolders: string[]): Promise<number> {
  const hasTerminal = isatty(STANDARD_ERROR) && process.env.TERM !== 'dumb';
  const bar = hasTerminal ? new (await import('./progress.js')).ProgressBar() : undefined;
  const interruption = new AbortController();
  const options = { ...runOptions(given, bar), signal: interruption.signal };
  const sweep = obtain();
  const merge = (): number => conclude(sweep.merge({ from: otherFolders, against: given.one('against') }));
  if (given.flag('list')) return list(sweep);
  if (given.flag('merge')) return merge();

  // With the handler gone, a second Ctrl-C ends the process at once.
  process.once('SIGINT', () => interruption.abort());
  const { signal } = interruption;
  let failed = 0;
  try {
    const isBuilt = await sweep.build(options);
    const isPartial = given.has('point') || sweep.hasResults;
    if (!isBuilt && !isPartial) return EXIT.wrongModel;
    optimiseFromTheStart();
    if (!isPartial) await sweep.check(options);
    if (!given.flag('plan')) ({ failed } = await sweep.run(options));
  } finally {
    bar?.erase();
  }
  if (given.flag('plan') && !signal.aborted) printLine(String(sweep.pointCount));
  const exitCode = given.flag('plan') || given.has('point') ? (failed > 0 ? EXIT.runFailed : EXIT.done) : merge();
  return signal.aborted ? EXIT.interrupted : exitCode;
}

function runOptions(given: Arguments, bar: ProgressBar | undefined): SweepRunOptions {
  let failures = 0;
  const say = (text: string): void => {
    bar?.erase();
    reportLine(text);
  };
  return {
    points: given.has('point') ? given.all('point').join(',') : undefined,
    jobs: given.count('jobs', 1, MOST_JOBS),
    timeout: given.count('timeout', 1, LONGEST_TIMEOUT),
    keepOutput: given.flag('keep-output'),
    allowDirs: allowedFolders(given),
    onProgress: (progress) => bar?.update(progress),
    onDiagnostic: (diagnostic) => say(formatDiagnostic(diagnostic)),
    onFailure(point, message): void {
      const settings = pointText(point);
      if (++failures <= MOST_FAILURES_SHOWN)
        say(`point ${point.index}${settings && ` (${settings})`} failed: ${message}`);
    },
  };
}

function list(sweep: Sweep): number {
  for (let index = 0; index < sweep.pointCount; index++) {
    const result = sweep.result(index);
    printLine(
      [index, !result ? 'waiting' : 'error' in result ? 'failed' : 'done', pointText(sweep.point(index))].join('\t'),
    );
  }
  return EXIT.done;
}

function conclude({ succeeded, failures, missing, csvFile, reportFile }: SweepResults): number {
  const parts = [
    `${succeeded} of ${succeeded + failures.length + missing.length} points succeeded`,
    ...(failures.length > 0 ? [`${failures.length} failed`] : []),
    ...(missing.length > 0 ? [`${missing.length} still to run`] : []),
  ];
  printLine(`${parts.join(', ')}: see ${reportFile} and ${csvFile}`);
  return failures.length + missing.length > 0 ? EXIT.runFailed : EXIT.done;
}
