// The lines of results.csv. Its columns never change: a new fact about a point is a new row.
import { csvCell } from '../../core/observers/statistics/csv.js';
import type { Coordinates } from '../plan/grid.js';
import type { Plan } from '../plan/plan.js';
import type { StoredResult } from '../store/result.js';

type Cell = string | number | null;

export function headingLine({ axes }: Plan): string {
  return line(['point', ...axes.map(({ name }) => name), 'seed', 'name', 'kind', 'statistic', 'value', 'error']);
}

export function linesOf(index: number, { values, seed }: Coordinates, result: StoredResult): string {
  const start = line([index, ...values, seed ?? null]).replace(/\n$/, ',');
  const [cycles, error, rows] = 'error' in result ? [null, result.error, []] : [result.cycles, null, result.rows];
  const facts: Cell[][] = [
    ['TOP', 'run', 'cycles', cycles, error],
    ['TOP', 'run', 'ended', result.ended, null],
    ...rows.flatMap(({ name, kind, values }) => Object.entries(values).map((entry) => [name, kind, ...entry, null])),
  ];
  return facts.map((cells) => start + line(cells)).join('');
}

/** An axis's values are text, but a number such as -0.5 must not be escaped as if it were a formula. */
function line(cells: Cell[]): string {
  const isNumber = (cell: Cell): boolean => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(String(cell));
  return `${cells.map((cell) => (cell === null ? '' : isNumber(cell) ? String(cell) : csvCell(cell))).join(',')}\n`;
}
