// Does what `sitar sweep` is asked to, and tells the user how it goes.
import { isatty } from 'node:tty';
import { counted } from '../../../../common/counted.js';
import { messageOf } from '../../../../common/errors.js';
import { formatDiagnostic } from '../../../../compiler/source/diagnostic.js';
import { STANDARD_ERROR } from '../../../../contract/imports.js';
import { optimiseFromTheStart } from '../../../node/v8-flags.js';
import type { Sweep, SweepResults, SweepRunOptions } from '../../../sweep/index.js';
import { pointText } from '../../../sweep/plan/points.js';
import { LONGEST_TIMEOUT, MOST_JOBS } from '../../../sweep/sweep.js';
import type { Arguments } from '../../options/command.js';
import { allowedFolders } from '../../options/shared.js';
import { readTimeLimit } from '../../options/time-limit.js';
import { EXIT, printLine, reportLine } from '../../io/report.js';
import { listenForStopRequests } from '../../io/signals.js';
import type { ProgressBar } from './progress.js';

const MOST_FAILURES_SHOWN = 10;

/** Returns the exit code. `obtain` may change the folder, so it is called only after the options are checked. */
export async function carryOut(given: Arguments, obtain: () => Sweep, otherFolders: string[]): Promise<number> {
  const hasTerminal = isatty(STANDARD_ERROR) && process.env.TERM !== 'dumb';
  const bar = hasTerminal ? new (await import('./progress.js')).ProgressBar() : undefined;
  const interruption = new AbortController();
  const options = { ...runOptions(given, bar), signal: interruption.signal };
  const timeLimit = readTimeLimit(given);
  const sweep = obtain();
  const write = (): SweepResults =>
    sweep.merge({ from: otherFolders, against: given.one('against'), title: given.one('title') });
  if (given.flag('list')) return list(sweep);
  if (given.flag('merge')) return conclude(write());

  const requests = listenForStopRequests({ timeLimit, savesFiles: true, onStop: () => interruption.abort() });
  const writesResults = !given.flag('plan') && !given.has('point');
  if (writesResults) process.on('SIGUSR1', () => writeSoFar(write, bar));
  let progress = { done: 0, failed: 0, total: 0 };
  try {
    const isBuilt = await sweep.build(options);
    const isPartial = given.has('point') || sweep.hasResults;
    if (!isBuilt && !isPartial) return EXIT.wrongModel;
    optimiseFromTheStart();
    if (!isPartial) await sweep.check(options);
    if (!given.flag('plan')) progress = await sweep.run(options);
  } finally {
    bar?.erase();
  }
  // A sweep that came to its end first exits as usual, so that a script doesn't requeue it.
  if (requests.aborted && (given.flag('plan') || progress.done < progress.total)) {
    if (writesResults) conclude(write());
    return requests.exitCode;
  }
  if (given.flag('plan')) printLine(String(sweep.pointCount));
  return writesResults ? conclude(write()) : progress.failed > 0 ? EXIT.runFailed : EXIT.done;
}

/** The points go on whatever becomes of this. */
function writeSoFar(write: () => SweepResults, bar: ProgressBar | undefined): void {
  bar?.erase();
  try {
    reportLine(`sitar: note: so far, ${summaryOf(write())}`);
  } catch (error) {
    reportLine(`sitar: warning: ${messageOf(error)}`);
  }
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
    rerunChanged: given.flag('rerun-changed'),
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
  const wanted = new Set(sweep.wantedPoints());
  for (let index = 0; index < sweep.pointCount; index++) {
    const result = sweep.result(index);
    const state = !wanted.has(index) ? 'spare' : !result ? 'waiting' : 'error' in result ? 'failed' : 'done';
    printLine([index, state, pointText(sweep.point(index))].join('\t'));
  }
  return EXIT.done;
}

function conclude(results: SweepResults): number {
  const { failures, missing, imprecise } = results;
  if (imprecise.length > 0)
    reportLine(
      `sitar: warning: ${counted(imprecise.length, 'combination')} ran out of seeds before reaching the precision; ` +
        'add more with --seed',
    );
  printLine(summaryOf(results));
  return failures.length + missing.length > 0 ? EXIT.runFailed : EXIT.done;
}

function summaryOf({ succeeded, failures, missing, endings, csvFile, reportFile }: SweepResults): string {
  const parts = [
    `${succeeded} of ${succeeded + failures.length + missing.length} points succeeded`,
    ...(failures.length > 0 ? [`${failures.length} failed`] : []),
    ...(endings.deadlock ? [`${endings.deadlock} came to a deadlock`] : []),
    ...(missing.length > 0 ? [`${missing.length} still to run`] : []),
  ];
  return `${parts.join(', ')}: see ${reportFile} and ${csvFile}`;
}
