// The tables that `--profile` prints.
import type { Profile } from '../../core/api/profile.js';
import type { FunctionTime } from '../../core/backtrace/function-times.js';
import { titleOf } from '../../core/backtrace/text.js';

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

const MOST_FUNCTIONS = 15;

/** The first columns are set left, and the others right. */
function table(rows: (string | number)[][], leftColumns = 1): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => `${row[column]}`.length)));
  const cell = (value: string | number, column: number): string =>
    column < leftColumns ? `${value}`.padEnd(widths[column]) : `${value}`.padStart(widths[column]);
  return rows.map((row) => row.map(cell).join('  ')).join('\n');
}

export function profileText(profile: Profile | undefined): string {
  if (!profile?.timedPhases) return 'profile: no phase ran on the workers';
  const { phases, timedPhases, types, workers, nets, cutNets, rebalancings, window, lookahead } = profile;
  return [
    `profile: ${timedPhases} of ${phases} phases were timed`,
    table([
      ['module type', 'instances', 'time', 'ns a turn', 'awake'],
      ...types.map(({ name, instances, share, nanosecondsPerTurn, awake }) => [
        name,
        instances,
        percent(share),
        nanosecondsPerTurn.toFixed(0),
        percent(awake),
      ]),
    ]),
    table([
      ['worker', 'modules', 'load', 'barrier wait'],
      ...workers.map(({ modules, load, waiting }, index) => [index, modules, percent(load), percent(waiting)]),
    ]),
    `cut nets: ${cutNets} of ${nets}; rebalancings: ${rebalancings}${window ? `; the workers met every ${window} phases` : ''}`,
    ...(lookahead ? [lookaheadHint(lookahead)] : []),
  ].join('\n\n');
}

export function functionsText(functions: FunctionTime[]): string {
  const rows = functions
    .slice(0, MOST_FUNCTIONS)
    .map(({ frame, share }) => [titleOf(frame), `${frame.file}:${frame.line}`, percent(share)]);
  return table([['function', 'hottest line', 'time'], ...rows], 2);
}

function lookaheadHint({ gain, workers }: { gain: number; workers: number }): string {
  const why = 'the workers take turns at waiting, and no large cycle of nets keeps them in step';
  return `hint: --schedule lookahead may be up to ${gain.toFixed(1)} times as fast on ${workers} workers: ${why}`;
}
