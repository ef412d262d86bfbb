// Reports on standard error that a model is stuck, and the nets that `--stall` finds.
import { located } from '../../core/api/errors.js';
import type { Stall, Stuck } from '../../core/api/waiting.js';
import { debugCommand, type DebugWords } from './debug-command.js';

/** After this many reports of stalls, only the last one is shown, which sums them up. */
const MOST_STALL_REPORTS = 10;

/** A deadlock is an error if it fails the run. */
export function stuckText(stuck: Stuck, fails: boolean, debugWords: DebugWords | undefined): string {
  const { kind, summary, details, place, time } = stuck;
  if (kind === 'idle') return `sitar: note: ${summary}`;
  const heading = `${fails ? 'error' : 'warning'}: ${summary}`;
  const command = fails && debugWords && debugCommand(debugWords, Math.max(time.cycle - 1, 0));
  return [
    place ? located(heading, place) : `sitar: ${heading}`,
    ...details.map((line) => `  ${line}`),
    ...(command ? [`note: to debug the last cycle before it: ${command}`] : []),
  ].join('\n');
}

export function stallReporter(report: (text: string) => void): (stall: Stall) => void {
  let reports = 0;
  return ({ summary, details, isLast }) => {
    if (isLast || ++reports <= MOST_STALL_REPORTS)
      report([`sitar: warning: ${summary}`, ...details.map((line) => `  ${line}`)].join('\n'));
    else if (reports === MOST_STALL_REPORTS + 1)
      report('sitar: note: more nets stall; those that still do at the end of the run are listed then');
  };
}
