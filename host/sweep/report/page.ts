// Writes report.html: the sweep's settings, its failed points and a figure for each measure, in one file with no script.
import { element, markupText, type Content, type Markup } from '../../graph/render/markup.js';
import { pointCount, pointText, type Axis, type Plan } from '../plan/plan.js';
import type { Findings, Measure } from '../results/summary.js';
import { curvesOf, type Curve } from './curves.js';
import { intervalText, numberText } from './number-text.js';
import { COLOURS, drawPlot } from './plot.js';

/** The report stops at these counts. The CSV has everything. */
const MOST = { figures: 200, failures: 200, values: 24, plotsOfOneMeasure: 8 };

const QUANTITIES: Record<string, string> = {
  p99: '99th percentile',
  rate: 'count per cycle',
  mean_fill: 'mean fill',
  pushed: 'tokens pushed',
  refused: 'pushes refused',
};

const STYLE = `
body { max-width: 1240px; margin: 0 auto; padding: 16px 24px 48px; font: 15px/1.45 system-ui, sans-serif; color: #1b2433; background: #fff }
h1 { font-size: 24px; margin: 12px 0 4px; overflow-wrap: anywhere }
h2 { font-size: 19px; margin: 28px 0 10px }
p { max-width: 80ch; margin: 8px 0; color: #475467 }
.problem { color: #b42318; font-weight: 600 }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; margin: 10px 0 }
th, td { padding: 3px 18px 3px 0; text-align: left; vertical-align: top; border-bottom: 1px solid #e6e9ef; overflow-wrap: anywhere }
.figures { display: grid; gap: 18px; align-items: start; grid-template-columns: repeat(auto-fill, minmax(min(460px, 100%), 1fr)) }
figure { margin: 0; padding: 12px 16px; border: 1px solid #dde1e8; border-radius: 8px; break-inside: avoid }
figcaption { font-weight: 600; margin-bottom: 6px; overflow-wrap: anywhere }
summary { cursor: pointer; color: #475467; font-size: 14px }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; font-size: 13px; margin: 2px 0 6px }
svg { width: 100%; font-size: 12px }
`;

export function reportText(plan: Plan, findings: Findings, axis: Axis | undefined): string {
  const { succeeded, failures, missing, measures } = findings;
  const sources = 'files' in plan.model ? Object.keys(plan.model.files).join(', ') : 'a built model';
  const title = `Sweep of ${sources}`;
  const problems = [
    ...(failures.length > 0 ? [` ${failures.length} failed.`] : []),
    ...(missing.length > 0 ? [` ${missing.length} ${missing.length > 1 ? 'have' : 'has'} not run.`] : []),
  ];
  const shown = measures.slice(0, MOST.figures);
  const figures = (areNets: boolean): Markup[] =>
    shown.filter(({ kind }) => (kind === 'net') === areNets).map((measure) => figure(plan, measure, axis));
  const failureRows = failures
    .slice(0, MOST.failures)
    .map(({ point, message }) => [point.index, pointText(point), message]);
  const head = element(
    'head',
    {},
    element('meta', { charset: 'utf-8' }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('title', {}, title),
    element('style', {}, STYLE),
  );
  const body = element(
    'body',
    {},
    element('h1', {}, title),
    element(
      'p',
      {},
      `${succeeded} of ${pointCount(plan)} points succeeded.`,
      element('span', { class: 'problem' }, problems),
    ),
    element('table', {}, settingRows(plan)),
    element('p', {}, methodText(plan, findings)),
    failures.length > 0 ? [element('h2', {}, 'Failed points'), table(['point', 'settings', 'error'], failureRows)] : [],
    leftOut(failures.length - MOST.failures, 'failures'),
    section('Results', figures(false)),
    section('Nets', figures(true)),
    leftOut(measures.length - MOST.figures, 'measures'),
  );
  return `<!doctype html>\n${markupText(element('html', { lang: 'en' }, head, body))}\n`;
}

function settingRows({ axes, seeds, cycles, warmup }: Plan): Markup[] {
  const listed = (values: Content[]): string =>
    values.length > MOST.values
      ? `${values.slice(0, 4).join(', ')}, … ${values.at(-1)} (${values.length} values)`
      : values.join(', ');
  return [
    ...axes.map(({ name, values }) => [name, listed(values)]),
    ...(seeds.length > 0 ? [['seeds', listed(seeds)]] : []),
    ['cycles', warmup > 0 ? `${cycles}, of which the first ${warmup} are warm-up` : cycles],
  ].map(([name, text]) => element('tr', {}, element('th', {}, name), element('td', {}, text)));
}

function methodText({ seeds }: Plan, { measures, succeeded }: Findings): string {
  if (measures.length === 0)
    return succeeded > 0
      ? 'There is nothing to plot: give the model a sitar::average, or choose members with --watch.'
      : '';
  const arrays = ' A name with [*] stands for the mean over an array; results.csv has each element of each run.';
  if (seeds.length < 2) return `Each dot is one run. Confidence intervals need two seeds or more.${arrays}`;
  const method = "Each dot is the mean over the seeds, and its bar is a 95% confidence interval (Student's t).";
  const varies = measures.some(({ estimates }) => estimates.some(({ low, high }) => low !== high));
  return method + arrays + (varies ? '' : ' The seed changed no result: it reaches only rand() and sitar::rng.');
}

function figure(plan: Plan, measure: Measure, axis: Axis | undefined): Markup {
  const quantity = QUANTITIES[measure.statistic] ?? measure.statistic;
  const all = curvesOf(plan, measure, axis);
  const curves = all.slice(0, MOST.plotsOfOneMeasure * COLOURS.length);
  const groups = Array.from({ length: Math.ceil(curves.length / COLOURS.length) }, (_, index) =>
    curves.slice(index * COLOURS.length, (index + 1) * COLOURS.length),
  );
  const isLabelled = curves[0].label !== '';
  const headings = [
    ...(isLabelled ? ['curve'] : []),
    axis?.name.replace(/.*\./, '') ?? '',
    quantity,
    '95% interval',
    'runs',
  ];
  const rows = curves.flatMap(({ label, marks }) =>
    marks.map((mark) => [...(isLabelled ? [label] : []), mark.x, numberText(mark.mean), intervalText(mark), mark.runs]),
  );
  return element(
    'figure',
    {},
    element('figcaption', {}, `${measure.name}: ${quantity}`),
    groups.flatMap((group) => [drawPlot(group, axis, quantity), ...(isLabelled ? [legend(group)] : [])]),
    leftOut(all.length - curves.length, 'curves'),
    element('details', {}, element('summary', {}, 'Numbers'), table(headings, rows)),
  );
}

function legend(curves: Curve[]): Markup {
  const entries = curves.map(({ label }, index) =>
    element('span', {}, element('span', { style: `color: ${COLOURS[index]}` }, '● '), label),
  );
  return element('div', { class: 'legend' }, entries);
}

function table(headings: string[], rows: Content[][]): Markup {
  const row = (tag: string, cells: Content[]): Markup =>
    element(
      'tr',
      {},
      cells.map((cell) => element(tag, {}, cell)),
    );
  return element(
    'table',
    {},
    row('th', headings),
    rows.map((cells) => row('td', cells)),
  );
}

function section(heading: string, figures: Markup[]): Markup[] {
  return figures.length > 0 ? [element('h2', {}, heading), element('div', { class: 'figures' }, figures)] : [];
}

function leftOut(count: number, what: string): Markup[] {
  return count > 0 ? [element('p', {}, `${count} more ${what} are only in results.csv.`)] : [];
}
