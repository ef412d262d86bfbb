// Names the rows of a point's dumps as `NAME@LABEL`, so that they are listed, plotted and estimated like any others.
import type { StatisticsDump, StatisticsRow } from '../../core/api/statistics.js';
import type { Success } from '../store/result.js';

/** A label that comes again gets `#2`, `#3` and so on. */
export function dumpsOf({ dumps = [] }: Success): StatisticsDump[] {
  const counts = new Map<string, number>();
  return dumps.map((dump) => {
    const count = (counts.get(dump.label) ?? 0) + 1;
    counts.set(dump.label, count);
    return count === 1 ? dump : { ...dump, label: `${dump.label}#${count}` };
  });
}

/** The rows of the run, and then those of each dump. */
export function allRows(result: Success): StatisticsRow[] {
  const dumped = dumpsOf(result).flatMap(({ label, rows }) =>
    rows.map((row) => ({ ...row, name: `${row.name}@${label}` })),
  );
  return [...result.rows, ...dumped];
}

/** The label is empty for a row of the whole run. */
export function splitLabel(name: string): [name: string, atLabel: string] {
  // A map's key, in quotes, may have the same sign.
  const [own] = /^(?:"(?:\\.|[^"\\])*"|[^@])*/.exec(name)!;
  return [own, name.slice(own.length)];
}
