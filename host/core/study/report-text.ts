// Statistics as the text of a file, in pieces.
import type { Report } from './collector.js';
import { csvCell } from './csv.js';
import type { StatisticsRow } from './types.js';

const ROWS_PER_PIECE = 2000;

function* batchesOf(report: Report): Generator<StatisticsRow[]> {
  let batch: StatisticsRow[] = [];
  for (const row of report.rows()) {
    if (batch.push(row) < ROWS_PER_PIECE) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** One figure to a line. The whole run comes first. */
export function* csvText(whole: Report, series: Report[]): Generator<string> {
  yield 'name,kind,from,to,statistic,value\n';
  const keys = new Map<string, string>();
  for (const report of [whole, ...series]) {
    for (const batch of batchesOf(report)) {
      let text = '';
      for (const { name, kind, values } of batch) {
        const start = `${csvCell(name)},${kind},${report.from},${report.to},`;
        for (const key in values) {
          if (!keys.has(key)) keys.set(key, `${csvCell(key)},`);
          text += `${start}${keys.get(key)!}${csvCell(values[key])}\n`;
        }
      }
      yield text;
    }
  }
}

/** The same as `Simulation.statistics` gives, with a row to a line. */
export function* jsonText(whole: Report, series: Report[]): Generator<string> {
  yield* openInterval(whole);
  yield ',"series":[';
  for (const [index, interval] of series.entries()) {
    yield index > 0 ? ',\n' : '\n';
    yield* openInterval(interval);
    yield '}';
  }
  yield ']}\n';
}

function* openInterval(report: Report): Generator<string> {
  yield `{"from":${report.from},"to":${report.to},"rows":[`;
  let separator = '\n';
  for (const batch of batchesOf(report)) {
    // Within a JSON string these quotes would be escaped, so only the starts of rows match.
    yield separator + JSON.stringify(batch).slice(1, -1).replaceAll(',{"name":', ',\n{"name":');
    separator = ',\n';
  }
  yield '\n]';
}
