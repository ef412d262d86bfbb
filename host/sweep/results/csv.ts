// The lines of results.csv. Its columns never change: a new fact about a point is a new row.
import { csvCell } from '../../core/observers/statistics/csv.js';
import type { Coordinates } from '../plan/grid.js';
import type { Plan } from '../plan/plan.js';
import type { StoredResult } from '../store/result.js';
import { allRows, dumpsOf } from './dumps.js';

type Cell = string | number | null;

const NO_STATISTICS = "there are no statistics, since the model's main doesn't run one Top at a time, forwards";

export function headingLine({ axes }: Plan): string {
  return line(['point', ...axes.map(({ name }) => name), 'seed', 'name', 'kind', 'statistic', 'value', 'error']);
}

export function linesOf(index: number, { values, seed }: Coordinates, result: StoredResult): string {
  const start = line([index, ...values, seed ?? null]).replace(/\n$/, ',');
  return factsOf(result)
    .map((cells) => start + line(cells))
    .join('');
}

function factsOf(result: StoredResult): Cell[][] {
  const ofRun = (statistic: string, value: Cell, error: Cell = null): Cell[] => ['TOP', 'run', statistic, value, error];
  const { stuck } = result;
  const ended = [ofRun('ended', result.ended), ...(stuck ? [ofRun(`${stuck.kind}_from`, stuck.cycle)] : [])];
  if ('error' in result) return [ofRun('cycles', null, result.error), ...ended];
  if (result.isUnobserved) return [ofRun('cycles', null), ...ended, ofRun('note', NO_STATISTICS)];
  const spans = dumpsOf(result).map(({ label, from, to }) => ({ name: label, kind: 'dump', values: { from, to } }));
  const figures = [...spans, ...allRows(result)].flatMap(({ name, kind, values }) =>
    Object.entries(values).map((entry) => [name, kind, ...entry, null]),
  );
  return [ofRun('cycles', result.cycles), ...ended, ...figures];
}

function line(cells: Cell[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}
