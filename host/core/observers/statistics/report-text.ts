// Statistics as the text of a file, in pieces.
import type { Report } from './collector.js';
import { csvCell } from './csv.js';
import { namesIn } from './source.js';
import type { RowGroup } from './source.js';

const PIECE_LENGTH = 1 << 16;

type Values = RowGroup['values'];

/** `spell` is called once for the rows of a piece that share their values. */
function* piecesOf<Spelt>(
  report: Report,
  spell: (values: Values) => Spelt,
  linesOf: (group: RowGroup, values: Spelt) => string,
): Generator<string> {
  const known = new Map<Values, Spelt>();
  let text = '';
  for (const rows of report.rows()) {
    for (const row of rows) {
      let values = known.get(row.values);
      if (values === undefined) known.set(row.values, (values = spell(row.values)));
      text += linesOf(row, values);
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
    yield* piecesOf(report, spell, (group, ends) => {
      let lines = '';
      for (const name of namesIn(group)) {
        const start = `${csvCell(name)},${group.kind}`;
        for (const end of ends) lines += start + end;
      }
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
  let separator = '\n';
  yield* piecesOf(
    report,
    (values) => `","values":${JSON.stringify(values)}}`,
    ({ name, kind, subscripts }, values) => {
      // A name is made of identifiers and subscripts, so it needs no escapes.
      const [start, end] = [`{"name":"${name}`, `","kind":"${kind}${values}`];
      // `join` makes a flat string, which is quicker to copy than the tree that `+` makes.
      const elements = subscripts ? `[${subscripts.join([']', end, ',\n', start, '['].join(''))}]` : '';
      const lines = separator + start + elements + end;
      separator = ',\n';
      return lines;
    },
  );
  yield '\n]';
}
