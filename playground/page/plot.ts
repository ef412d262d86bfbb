// The pane that plots members and nets over the whole run. As the run grows, samples are taken further apart.
import uPlot from 'uplot';
import type { Sample } from '../protocol.js';
import { button, byId, html, oncePerFrame, shortName } from './dom.js';

const COLOURS = ['#e8590c', '#1d4ed8', '#0f9d76', '#9d2bb3', '#b08800', '#d6336c', '#0c8599', '#495057'];
const MOST_POINTS = 1000;
const AXIS = { stroke: '#667085', grid: { stroke: '#eef0f4', width: 1 }, ticks: { show: false }, gap: 4 };

export class Plot {
  series: string[] = [];
  /** The number of phases between samples. */
  stride = 1;
  private samples: Sample[] = [];
  private chart: uPlot | undefined;
  private readonly area = byId('plot');
  private readonly repaint = oncePerFrame(() => this.chart?.setData(this.data()));

  constructor(private readonly onToggle: (name: string) => void) {
    new ResizeObserver(() => this.chart?.setSize(this.size())).observe(this.area);
  }

  clear(): void {
    [this.samples, this.stride] = [[], 1];
    this.repaint();
  }

  add(samples: Sample[]): void {
    for (const sample of samples) {
      // A sample between two strides shows only the latest state, so the next sample replaces it.
      const last = this.samples.at(-1);
      if (last && (last.phases === sample.phases || last.phases % this.stride !== 0)) this.samples.pop();
      this.samples.push(sample);
    }
    while (this.samples.at(-1)!.phases > MOST_POINTS * this.stride) {
      this.stride *= 2;
      this.samples = this.samples.filter(
        ({ phases }, index, all) => phases % this.stride === 0 || index === all.length - 1,
      );
    }
    this.repaint();
  }

  show(series: string[]): void {
    this.series = series;
    this.chart?.destroy();
    this.chart = undefined;
    byId('plot-hint').hidden = series.length > 0;
    byId('legend').replaceChildren(...series.map((name, index) => this.legendEntry(name, index)));
    if (series.length === 0) return;
    const paths = uPlot.paths.stepped!({ align: 1 });
    const options: uPlot.Options = {
      ...this.size(),
      padding: [12, 18, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: true } },
      scales: {
        x: { time: false, range: (_chart, least, most) => [least ?? 0, least ? most : Math.max(most ?? 0, 10)] },
        y: { range: (_chart, least, most) => [Math.min(least ?? 0, 0), Math.max(most ?? 0, 1) * 1.08] },
      },
      axes: [
        { ...AXIS, size: 24, space: 70, values: compact, label: 'cycle', labelSize: 16, labelFont: '12px system-ui' },
        { ...AXIS, size: 48, gap: 6, values: compact, filter: (_chart, ticks) => this.yTicks(ticks) },
      ],
      series: [
        {},
        ...series.map((_, index) => ({ stroke: colourOf(index), width: 2, paths, points: { show: false } })),
      ],
    };
    this.chart = new uPlot(options, this.data(), this.area);
  }

  private legendEntry(name: string, index: number): HTMLElement {
    const swatch = html('i');
    swatch.style.background = colourOf(index);
    return button({ class: 'chip', title: 'Remove from the plot' }, () => this.onToggle(name), swatch, shortName(name));
  }

  /** Hides fractional ticks if all values are whole, as counts of tokens are. */
  private yTicks(ticks: number[]): (number | null)[] {
    const areWhole = this.samples.every(({ values }) =>
      this.series.every((name) => Number.isInteger(values[name] ?? 0)),
    );
    return ticks.map((tick) => (areWhole && !Number.isInteger(tick) ? null : tick));
  }

  private data(): uPlot.AlignedData {
    const columns = this.series.map((name) => this.samples.map(({ values }) => values[name] ?? null));
    return [this.samples.map(({ phases }) => phases / 2), ...columns];
  }

  private size(): { width: number; height: number } {
    return { width: this.area.clientWidth, height: this.area.clientHeight };
  }
}

function colourOf(index: number): string {
  return COLOURS[index % COLOURS.length];
}

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

function compact(_chart: uPlot, ticks: (number | null)[]): string[] {
  return ticks.map((tick) => (tick === null ? '' : COMPACT.format(tick)));
}
