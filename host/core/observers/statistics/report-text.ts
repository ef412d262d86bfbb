// Turns reports into what the caller gets: objects, or the text of a CSV or JSON file in pieces.
import type { Statistics, StatisticsInterval } from '../../api/statistics.js';
import type { Report, Reports } from './collector.js';
import { csvCell } from './csv.js';
import { namesIn, type RowGroup } from './sources/source.js';

const PIECE_LENGTH = 1 << 16;

type Values = RowGroup['values'];

export function statisticsOf({ whole, series, dumps }: Reports): Statistics {
  const expand = (report: Report): StatisticsInterval => ({
    ...report,
    rows: report
      .rows()
      .flatMap((groups) => [...groups])
      .flatMap((group) => namesIn(group).map((name) => ({ name, kind: group.kind, values: { ...group.values } }))),
  });
  const labelled = dumps.map((dump) => ({ label: dump.label, ...expand(dump) }));
  return { ...expand(whole), series: series.map(expand), ...(dumps.length > 0 && { dumps: labelled }) };
}

/** `format` is called once for the rows of a piece that share their values. */
function* piecesOf<Formatted>(
  report: Report,
  format: (values: Values) => Formatted,
  linesOf: (group: RowGroup, values: Formatted) => string,
): Generator<string> {
  const known = new Map<Values, Formatted>();
  let text = '';
  for (const rows of report.rows()) {
    for (const row of rows) {
      let values = known.get(row.values);
      if (values === undefined) known.set(row.values, (values = format(row.values)));
      text += linesOf(row, values);
      if (text.length < PIECE_LENGTH) continue;
      yield text;
      text = '';
      known.clear();
    }
  }
  yield text;
}

/** One figure to a line. The whole run comes first, then the intervals, and then each dump after a row with its label. */
export function* csvText({ whole, series, dumps }: Reports, isPartial = false): Generator<string> {
  yield 'name,kind,from,to,statistic,value\n';
  if (isPartial) yield `TOP,run,${whole.from},${whole.to},partial,1\n`;
  for (const report of [whole, ...series]) yield* csvLines(report);
  for (const [index, dump] of dumps.entries()) {
    yield `${csvCell(dump.label)},dump,${dump.from},${dump.to},number,${index + 1}\n`;
    yield* csvLines(dump);
  }
}

function csvLines(report: Report): Generator<string> {
  const format = (values: Values): string[] =>
    Object.entries(values).map(([key, value]) => `,${report.from},${report.to},${csvCell(key)},${csvCell(value)}\n`);
  return piecesOf(report, format, (group, ends) => {
    let lines = '';
    for (const name of namesIn(group)) {
      const start = `${csvCell(name)},${group.kind}`;
      for (const end of ends) lines += start + end;
    }
    return lines;
  });
}

/** The same as `Simulation.statistics` gives, with a row to a line. */
export function* jsonText({ whole, series, dumps }: Reports, isPartial = false): Generator<string> {
  yield* openInterval(whole);
  if (isPartial) yield ',"partial":true';
  yield* jsonList('series', series);
  if (dumps.length > 0) yield* jsonList('dumps', dumps);
  yield '}\n';
}

function* jsonList(key: string, reports: (Report & { label?: string })[]): Generator<string> {
  yield `,"${key}":[`;
  for (const [index, report] of reports.entries()) {
    yield index > 0 ? ',\n' : '\n';
    yield* openInterval(report, report.label);
    yield '}';
  }
  yield ']';
}

function* openInterval(report: Report, label?: string): Generator<string> {
  yield `{${label === undefined ? '' : `"label":${JSON.stringify(label)},`}"from":${report.from},"to":${report.to},"rows":[`;
  let separator = '\n';
  yield* piecesOf(
    report,
    (values) => `","values":${JSON.stringify(values)}}`,
    ({ name, kind, subscripts }, values) => {
      const [start, end] = [`{"name":${JSON.stringify(name).slice(0, -1)}`, `","kind":"${kind}${values}`];
      // `join` makes a flat string, which is quicker to copy than the tree that `+` makes.
      const elements = subscripts ? `[${subscripts.join([']', end, ',\n', start, '['].join(''))}]` : '';
      const lines = separator + start + elements + end;
      separator = ',\n';
      return lines;
    },
  );
  yield '\n]';
}
