// Makes the report's figure for each measure: its plots and its table of numbers. Each plot is also kept for a file.
import { element, markupText, type Markup } from '../../graph/render/markup.js';
import { splitLabel } from '../results/dumps.js';
import type { Measure } from '../results/summary.js';
import { curvesOf, followersOf, shortName } from './curves.js';
import { intervalText, numberText } from './number-text.js';
import { leftOut, table } from './parts.js';
import { drawPlot, type Labels } from './plot.js';
import { SERIES } from './series.js';
import { titleOf, type Subject } from './subject.js';

const MOST_PLOTS_OF_ONE_MEASURE = 8;
/** A draft's name is longer still, and must fit the file system's limit. */
const LONGEST_FILE_STEM = 90;

const QUANTITIES: Record<string, string> = {
  p99: '99th percentile',
  rate: 'count per cycle',
  cycles: 'cycles until the model stopped',
  mean_fill: 'mean fill',
  pushed: 'tokens pushed',
  refused: 'pushes refused',
};

export class Figures {
  /** The text of each plot, by the name of its file. */
  readonly files = new Map<string, string>();
  /** Some file systems take names that differ only in case to be the same. */
  private readonly lowerCaseNames = new Set<string>();

  constructor(private readonly subject: Subject) {}

  figure(measure: Measure): Markup {
    const { plan, axis } = this.subject;
    const quantity = QUANTITIES[measure.statistic] ?? measure.statistic;
    const all = curvesOf(plan, measure, axis);
    const curves = all.slice(0, MOST_PLOTS_OF_ONE_MEASURE * SERIES.length);
    const labels = this.labels(measure, quantity);
    const plots = Array.from({ length: Math.ceil(curves.length / SERIES.length) }, (_, index) =>
      drawPlot(curves.slice(index * SERIES.length, (index + 1) * SERIES.length), axis, labels),
    );
    const links = plots
      .map((plot) => this.keep(measure, plot))
      .flatMap((name) => [' ', element('a', { href: `plots/${name}` }, 'SVG')]);
    const isLabelled = curves[0].label !== '';
    const headings = [
      ...(isLabelled ? ['curve'] : []),
      axis?.name.replace(/.*\./, '') ?? '',
      quantity,
      '95% interval',
      'runs',
    ];
    const rows = curves.flatMap(({ label, marks }) =>
      marks.map((mark) => [
        ...(isLabelled ? [label] : []),
        mark.x,
        numberText(mark.mean),
        intervalText(mark),
        mark.runs,
      ]),
    );
    return element(
      'figure',
      {},
      plots,
      leftOut(all.length - curves.length, 'curves are only in results.csv'),
      element('details', {}, element('summary', {}, 'Numbers'), table(headings, rows)),
      element('figcaption', {}, `${measure.name}: ${quantity}`, links),
    );
  }

  private labels({ name, statistic, unit, isSum, estimates }: Measure, quantity: string): Labels {
    const { plan, axis } = this.subject;
    const followers = followersOf(plan, axis).map(shortName);
    const hasBars = estimates.some(({ low, high }) => low !== high);
    const inUnits = !unit ? quantity : statistic === 'rate' ? `${unit} per cycle` : `${quantity} (${unit})`;
    return {
      title: titleOf(this.subject),
      subtitle: `${isSum ? 'Sum of ' : ''}${name}: ${quantity}${hasBars ? ', with 95% intervals' : ''}`,
      across: (axis?.name ?? 'all runs') + (followers.length > 0 ? `, paired with ${followers.join(' and ')}` : ''),
      up: `${splitLabel(name)[0].replace(/.*\./, '')}: ${inUnits}`,
    };
  }

  /** Returns the name of the plot's file, which needs no quotes in a shell or in LaTeX. */
  private keep({ name, statistic }: Measure, plot: Markup): string {
    const stem = `${name.replaceAll('[*]', '')}-${statistic}`
      .replace(/\W+/g, '-')
      .slice(-LONGEST_FILE_STEM)
      .replace(/^-/, '');
    let file = `${stem}.svg`;
    for (let number = 2; this.lowerCaseNames.has(file.toLowerCase()); number++) file = `${stem}-${number}.svg`;
    this.lowerCaseNames.add(file.toLowerCase());
    this.files.set(file, `${markupText(plot)}\n`);
    return file;
  }
}
