// Divides a run into the warm-up and intervals, and keeps each one's numbers.
import type { Figure } from '../../api/statistics.js';
import type { NamedData } from '../../design/hierarchy.js';
import { cyclesIn, type RowGroup, type Source, type Tally } from './source.js';

/** A finished interval, with a tally for each source. */
interface Interval {
  from: number;
  to: number;
  tallies: Tally[];
  /** The watched members at its end. */
  members: Figure[];
}

/** The sums at the start of a span of time, and the peaks of the intervals that have finished since then. */
interface Mark {
  cycle: number;
  tallies: Tally[];
}

/** All that a checkpoint needs. The marks are absent during the warm-up. */
export interface Collected {
  marks?: { whole: Mark; interval: Mark };
  series: Interval[];
}

/** Its rows are made as they are read, since a series can have very many. */
export interface Report {
  from: number;
  to: number;
  /** A list for each source, and one for the members. Rows may share their `values`. */
  rows(): Iterable<RowGroup>[];
}

export interface Reports {
  whole: Report;
  series: Report[];
  dumps: (Report & { label: string })[];
}

export function emptyReport(cycle: number): Report {
  return { from: cycle, to: cycle, rows: () => [] };
}

export class Collector {
  constructor(
    private readonly sources: Source[],
    private readonly members: NamedData[],
    private readonly readMembers: () => Figure[],
    private readonly timing: { warmup: number; every?: number },
    readonly collected: Collected = { series: [] },
  ) {}

  /** The time in phases at which `arrive` must next be called. */
  get nextStop(): number {
    const { marks } = this.collected;
    return 2 * (marks ? marks.interval.cycle + (this.timing.every ?? Infinity) : this.timing.warmup);
  }

  arrive(phases: number): void {
    if (phases < this.nextStop) return;
    const { collected } = this;
    const { marks } = collected;
    const reading = this.read(phases);
    if (marks) {
      collected.series.push(this.since(marks.interval, reading));
      marks.whole.tallies.forEach((tally, index) => (tally.peaks = larger(tally.peaks, reading.tallies[index].peaks)));
    }
    for (const [index, source] of this.sources.entries()) if (!reading.tallies[index].isBlank) source.resetPeaks();
    const fresh = (): Mark => ({
      cycle: reading.cycle,
      tallies: reading.tallies.map((tally) => ({ ...tally, peaks: new Float64Array(0) })),
    });
    collected.marks = { whole: marks?.whole ?? fresh(), interval: fresh() };
  }

  /** It changes nothing, so it can be asked for at any time. */
  report(phases: number): Reports {
    const { marks, series } = this.collected;
    const reading = this.read(phases);
    if (!marks) return { whole: emptyReport(reading.cycle), series: [], dumps: [] };
    const isOpen = this.timing.every !== undefined && reading.cycle > marks.interval.cycle;
    const intervals = isOpen ? [...series, this.since(marks.interval, reading)] : series;
    return {
      whole: this.describe(this.since(marks.whole, reading)),
      series: intervals.map(this.describe, this),
      dumps: [],
    };
  }

  private read(phases: number): Mark {
    return { cycle: cyclesIn(phases), tallies: this.sources.map((source) => source.read(phases)) };
  }

  private since(mark: Mark, reading: Mark): Interval {
    return {
      from: mark.cycle,
      to: reading.cycle,
      tallies: reading.tallies.map(({ sums, peaks }, index) => ({
        sums: mark.tallies[index].isBlank ? sums : difference(sums, mark.tallies[index].sums),
        peaks: larger(mark.tallies[index].peaks, peaks),
      })),
      members: this.readMembers(),
    };
  }

  private describe({ from, to, tallies, members: values }: Interval): Report {
    const { sources, members } = this;
    const rows = (): Iterable<RowGroup>[] => [
      ...sources.map((source, index) => source.rows(tallies[index], to - from)),
      members.map(({ name }, index) => ({ name, kind: 'member', values: { value: values[index] } })),
    ];
    return { from, to, rows };
  }
}

function difference(after: Float64Array, before: Float64Array): Float64Array {
  const result = new Float64Array(after.length);
  for (let index = 0; index < result.length; index++) result[index] = after[index] - before[index];
  return result;
}

/** `earlier` is empty if no interval has finished. */
function larger(earlier: Float64Array, later: Float64Array): Float64Array {
  return earlier.length === 0 ? later : later.map((peak, index) => Math.max(peak, earlier[index]));
}
