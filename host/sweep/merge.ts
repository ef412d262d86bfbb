// Gathers the points' results into the CSV and the report. Only one point's rows are in memory at a time.
import { createRequire } from 'node:module';
import { csvCell } from '../core/observers/statistics/csv.js';
import { SweepError } from './plan/errors.js';
import { chooseAxis, pointAt, pointCount, valuesAt, type Plan, type Point } from './plan/plan.js';
import type * as report from './report/index.js';
import type { Findings } from './results/summary.js';
import { SweepFolder, writeWhole, type StoredResult } from './store/folder.js';

export interface MergeOptions {
  /** Other folders of the same sweep, whose results are copied in. */
  from?: string[];
  /** The parameter or member along the plots' horizontal axis. By default, the one with the most values. */
  against?: string;
}

export interface SweepResults extends Findings {
  csvFile: string;
  reportFile: string;
}

export function importResults(folder: SweepFolder, from: string): void {
  const other = SweepFolder.open(from);
  if (other?.identity !== folder.identity)
    throw new SweepError(`'${from}' holds ${other ? `another sweep than '${folder.path}'` : 'no sweep'}`);
  const checkBuild = buildChecker(folder.plan);
  for (const each of [folder, other]) for (const index of each.numbers('points')) checkBuild(index, each.result(index));
  for (const index of other.numbers('points')) {
    const result = other.result(index);
    if (result && !folder.hasSucceeded(index)) folder.saveResult(index, result);
  }
}

export function writeResults(folder: SweepFolder, { against }: MergeOptions): SweepResults {
  const { plan } = folder;
  const axis = chooseAxis(plan, against);
  const [csvFile, reportFile] = [folder.at('results.csv'), folder.at('report.html')];
  const results: SweepResults = { csvFile, reportFile, succeeded: 0, failures: [], missing: [], measures: [] };
  // A merge is synchronous, so `import()` can't load this.
  const { Summary, reportText } = createRequire(import.meta.url)('./sweep-report.cjs') as typeof report;
  const summary = new Summary(plan);
  const checkBuild = buildChecker(plan);

  function* pieces(): Iterable<string> {
    yield line(['point', ...plan.axes.map(({ name }) => name), 'seed', 'name', 'kind', 'statistic', 'value', 'error']);
    for (let index = 0; index < pointCount(plan); index++) {
      const [point, result] = [pointAt(plan, index), folder.result(index)];
      checkBuild(index, result);
      if (!result) {
        results.missing.push(index);
        continue;
      }
      if ('error' in result) {
        results.failures.push({ point, message: result.error });
      } else {
        results.succeeded++;
        summary.add(point, result.rows);
      }
      yield linesOf(plan, point, result);
    }
  }

  writeWhole(csvFile, pieces());
  results.measures = summary.measures();
  writeWhole(reportFile, [reportText(plan, results, axis)]);
  folder.removeAbandonedDrafts();
  return results;
}

/** Checks that the points of one model ran the same wasm, since two hosts may have different headers or compilers. */
function buildChecker(plan: Plan): (index: number, result: StoredResult | undefined) => void {
  const firsts = new Map<number, { index: number; build: string }>();
  return (index, result) => {
    if (!result?.model) return;
    const { model } = pointAt(plan, index);
    const first = firsts.get(model) ?? { index, build: result.model };
    firsts.set(model, first);
    if (first.build !== result.model)
      throw new SweepError(`points ${first.index} and ${index} ran different builds of one model, and can't be merged`);
  };
}

type Cell = string | number | null;

function linesOf(plan: Plan, point: Point, result: StoredResult): string {
  const start = line([point.index, ...valuesAt(plan, point), point.seed ?? null]).replace(/\n$/, ',');
  if ('error' in result) return start + line(['TOP', 'run', 'cycles', null, result.error]);
  const rows = [{ name: 'TOP', kind: 'run', values: { cycles: result.cycles } }, ...result.rows];
  return rows
    .flatMap(({ name, kind, values }) =>
      Object.entries(values).map(([statistic, value]) => start + line([name, kind, statistic, value, null])),
    )
    .join('');
}

/** An axis's values are text, but a number such as -0.5 must not be escaped as if it were a formula. */
function line(cells: Cell[]): string {
  const isNumber = (cell: Cell): boolean => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(String(cell));
  return `${cells.map((cell) => (cell === null ? '' : isNumber(cell) ? String(cell) : csvCell(cell))).join(',')}\n`;
}
