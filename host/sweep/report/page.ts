// Writes report.html: the sweep's settings, its failed points and a figure for each measure, in one file with no script.
import { counted } from '../../../common/counted.js';
import { element, markupText, type Content, type Markup } from '../../graph/render/markup.js';
import { pointText } from '../plan/points.js';
import type { Findings } from '../results/summary.js';
import type { Ending } from '../store/result.js';
import { Figures } from './figures.js';
import { leftOut, table } from './parts.js';
import { titleOf, type Subject } from './subject.js';

/** The report stops at these counts. The CSV has everything. */
const MOST = { figures: 200, rows: 200, values: 24 };

const ENDINGS: Record<Ending, string> = {
  stopped: 'stopped by the model',
  limit: 'at the limit on cycles',
  failed: 'failed',
  deadlock: 'came to a deadlock',
  idle: 'went idle',
};

export interface Report {
  page: string;
  /** The text of each plot's SVG file, by the file's name. */
  plots: Map<string, string>;
}

const STYLE = `
body { max-width: 1240px; margin: 0 auto; padding: 16px 24px 48px; font: 15px/1.45 system-ui, sans-serif; color: #1b2433; background: #fff }
h1 { font-size: 24px; margin: 12px 0 4px; overflow-wrap: anywhere }
h2 { font-size: 19px; margin: 28px 0 10px }
p { max-width: 80ch; margin: 8px 0; color: #475467 }
.problem { color: #b42318; font-weight: 600 }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; margin: 10px 0 }
th, td { padding: 3px 18px 3px 0; text-align: left; vertical-align: top; border-bottom: 1px solid #e6e9ef; overflow-wrap: anywhere }
th { min-width: 11ch }
.figures { display: grid; gap: 18px; align-items: start; grid-template-columns: repeat(auto-fill, minmax(min(460px, 100%), 1fr)) }
figure { margin: 0; padding: 12px 16px; border: 1px solid #dde1e8; border-radius: 8px; break-inside: avoid }
figcaption { color: #475467; font-size: 14px; overflow-wrap: anywhere }
summary { cursor: pointer; color: #475467; font-size: 14px }
svg { width: 100%; height: auto }
`;

export function makeReport(subject: Subject, findings: Findings): Report {
  const { succeeded, failures, missing, measures, imprecise, inputs } = findings;
  const title = subject.aims.title ?? `Sweep of ${titleOf(subject)}`;
  const problems = [
    ...(failures.length > 0 ? [` ${failures.length} failed.`] : []),
    ...(missing.length > 0 ? [` ${missing.length} ${missing.length > 1 ? 'have' : 'has'} not run.`] : []),
    ...(imprecise.length > 0 ? [` ${counted(imprecise.length, 'combination')} ran out of seeds.`] : []),
  ];
  const shown = measures.slice(0, MOST.figures);
  const drawn = new Figures(subject);
  const figures = (areNets: boolean): Markup[] =>
    shown.filter(({ kind }) => (kind === 'net') === areNets).map((measure) => drawn.figure(measure));
  const failureRows = failures.map(({ point, message }) => [point.index, pointText(point), message]);
  const impreciseRows = imprecise.map(({ values, measures: names }) => [
    subject.plan.axes.map(({ name }, axis) => `${name}=${values[axis]}`).join(' '),
    names.join(', '),
  ]);
  const inputRows = inputs.map(({ name, aspect, found }) => [name, aspect, found]);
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
      `${succeeded} of ${succeeded + failures.length + missing.length} points succeeded.`,
      element('span', { class: 'problem' }, problems),
    ),
    element('table', {}, settingRows(subject, findings)),
    element('p', {}, methodText(subject, findings)),
    listing('Failed points', ['point', 'settings', 'error'], failureRows),
    listing('Less precise than asked', ['settings', 'measures'], impreciseRows),
    section('Results', figures(false)),
    section('Nets', figures(true)),
    leftOut(measures.length - MOST.figures, 'measures are only in results.csv'),
    listing('Files that the points read', ['name', 'asked for', 'found'], inputRows),
  );
  return { page: `<!doctype html>\n${markupText(element('html', { lang: 'en' }, head, body))}\n`, plots: drawn.files };
}

function settingRows({ plan, aims, hasMain }: Subject, { endings }: Findings): Markup[] {
  const { axes, pairs = [], args, seeds, cycles, warmup, warmStart } = plan;
  const listed = (values: Content[]): string =>
    values.length > MOST.values
      ? `${values.slice(0, 4).join(', ')}, … ${values.at(-1)} (${values.length} values)`
      : values.join(', ');
  const length = hasMain ? "as many as the model's main runs" : cycles;
  const goals = Object.entries(aims.precision ?? {}).map(([measure, width]) => `${measure} within ±${width}`);
  const ended = Object.entries(endings).flatMap(([why, count]) =>
    count > 0 ? `${count} ${ENDINGS[why as Ending]}` : [],
  );
  const rows: Content[][] = [
    ...axes.map(({ name, values }) => [name, listed(values)]),
    ...pairs.map((names) => ['paired', names.join(' with ')]),
    ['arguments', args?.join(' ') ?? ''],
    ['seeds', listed(seeds) + (goals.length > 0 ? `, as many as it takes for ${goals.join(' and ')}` : '')],
    ['cycles', warmup > 0 ? `${length}, of which the first ${warmup} are warm-up` : length],
    ['warm start', warmStart ? `members are set at cycle ${warmStart}, in a checkpoint for each build and seed` : ''],
    ['endings', ended.join(', ')],
  ];
  return rows
    .filter(([, text]) => text !== '')
    .map(([name, text]) => element('tr', {}, element('th', {}, name), element('td', {}, text)));
}

function methodText({ plan: { seeds } }: Subject, { measures, succeeded }: Findings): string {
  if (measures.length === 0)
    return succeeded > 0
      ? 'There is nothing to plot: give the model a sitar::average, or choose members with --watch.'
      : '';
  const arrays =
    ' A name with [*] stands for the mean over an array, unless it says sum; results.csv has each element of each run.';
  if (seeds.length < 2) return `Each dot is one run. Confidence intervals need two seeds or more.${arrays}`;
  const method = "Each dot is the mean over the seeds, and its bar is a 95% confidence interval (Student's t).";
  const varies = measures.some(({ estimates }) => estimates.some(({ low, high }) => low !== high));
  return method + arrays + (varies ? '' : ' The seed changed no result: it reaches only rand() and sitar::rng.');
}

function listing(heading: string, headings: string[], rows: Content[][]): Markup[] {
  if (rows.length === 0) return [];
  const rest = leftOut(rows.length - MOST.rows, 'are left out here');
  return [element('h2', {}, heading), table(headings, rows.slice(0, MOST.rows)), ...rest];
}

function section(heading: string, figures: Markup[]): Markup[] {
  return figures.length > 0 ? [element('h2', {}, heading), element('div', { class: 'figures' }, figures)] : [];
}
