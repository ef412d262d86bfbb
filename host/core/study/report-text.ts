// Statistics as the text of a file, in pieces.
import type { Report } from './collector.js';
import { csvCell } from './csv.js';
import type { StatisticsRow } from './types.js';

const PIECE_LENGTH = 1 << 16;

type Values = StatisticsRow['values'];

/** `spell` is called once for the rows of a piece that share their values. */
function* piecesOf<Spelt>(
  report: Report,
  spell: (values: Values) => Spelt,
  lineOf: (row: StatisticsRow, values: Spelt) => string,
): Generator<string> {
  const known = new Map<Values, Spelt>();
  let text = '';
  for (const rows of report.rows()) {
    for (const row of rows) {
      let values = known.get(row.values);
      if (values === undefined) known.set(row.values, (values = spell(row.values)));
      text += lineOf(row, values);
      if (text.length < PIECE_LENGTH) continue;
      yield text;
      text = '';
      known.clear();
    }
  }
  yield text;
}

/** One figure to a line. The whole run comes first. */
export function* csvText(whole: Report, series: Report[]): Generator<string> {
  yield 'name,kind,from,to,statistic,value\n';
  for (const report of [whole, ...series]) {
    const spell = (values: Values): string[] =>
      Object.entries(values).map(([key, value]) => `,${report.from},${report.to},${csvCell(key)},${csvCell(value)}\n`);
    yield* piecesOf(report, spell, ({ name, kind }, ends) => {
      const start = `${csvCell(name)},${kind}`;
      let lines = '';
      for (const end of ends) lines += start + end;
      return lines;
    });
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
  let start = '\n{"name":"';
  yield* piecesOf(
    report,
    (values) => `","values":${JSON.stringify(values)}}`,
    ({ name, kind }, end) => {
      // A name is made of identifiers and subscripts, so it needs no escapes.
      const line = `${start}${name}","kind":"${kind}${end}`;
      start = ',\n{"name":"';
      return line;
    },
  );
  yield '\n]';
}
