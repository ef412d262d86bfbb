// Divides a run into the warm-up, intervals and dumps, and keeps each one's numbers.
import type { Figure } from '../../api/statistics.js';
import type { NamedData } from '../../design/hierarchy.js';
import { cyclesIn, type RowGroup, type Source, type Tally } from './sources/source.js';

/** A finished interval, with a tally for each source. */
interface Interval {
  from: number;
  to: number;
  tallies: Tally[];
  /** The watched members at its end. */
  members: Figure[];
}

/** The sums at the start of a span of time, and the peaks and windows from then up to the sources' last restart. */
interface Mark {
  cycle: number;
  tallies: Tally[];
}

/** All that a checkpoint needs. The marks are absent during the warm-up. */
export interface Collected {
  marks?: { whole: Mark; interval: Mark };
  series: Interval[];
  dumps?: (Interval & { label: string })[];
  /** How things were before the first interval that has ended, at `phases`, since the model's last change. */
  beforeRest?: { phases: number; marks: Collected['marks']; intervals: number };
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

  /** `restsFrom` gives the start of the cycle after the model's last change. */
  arrive(phases: number, restsFrom: () => number): void {
    if (phases < this.nextStop) return;
    const { collected } = this;
    const { marks } = collected;
    const reading = this.read(phases);
    const whole = marks ? this.carriedOver(marks.whole, reading) : startAt(reading);
    const rest = restsFrom();
    if (phases > rest && (collected.beforeRest?.phases ?? 0) <= rest) {
      const open = marks && { whole, interval: this.carriedOver(marks.interval, reading) };
      collected.beforeRest = { phases, marks: open, intervals: collected.series.length };
    }
    if (marks) collected.series.push(this.since(marks.interval, reading));
    collected.marks = { whole, interval: startAt(reading) };
    this.restart(reading);
  }

  /** Forgets the intervals after this time, from which the model has been idle. */
  rewind(phases: number): void {
    const { collected } = this;
    const { beforeRest } = collected;
    if (!beforeRest || beforeRest.phases <= phases) return;
    collected.marks = beforeRest.marks;
    collected.series.length = beforeRest.intervals;
    collected.beforeRest = undefined;
  }

  /** Starts the whole run's figures afresh. The series goes on as it would have. */
  reset(phases: number): void {
    const { marks } = this.collected;
    if (!marks || marks.whole.cycle === cyclesIn(phases)) return;
    const reading = this.read(phases);
    this.collected.marks = { whole: startAt(reading), interval: this.carriedOver(marks.interval, reading) };
    this.restart(reading);
  }

  /** Keeps the whole run's figures as they are now. One that is made during the warm-up has none. */
  dump(phases: number, label: string): void {
    const { marks } = this.collected;
    const cycle = cyclesIn(phases);
    const span = marks
      ? this.since(marks.whole, this.read(phases))
      : { from: cycle, to: cycle, tallies: [], members: [] };
    (this.collected.dumps ??= []).push({ label, ...span });
  }

  /** It changes nothing, so it can be asked for at any time. */
  report(phases: number): Reports {
    const { marks, series, dumps: kept = [] } = this.collected;
    const dumps = kept.map((dump) => ({ label: dump.label, ...this.describe(dump, true) }));
    if (!marks) return { whole: emptyReport(cyclesIn(phases)), series: [], dumps };
    const reading = this.read(phases);
    const isOpen = this.timing.every !== undefined && reading.cycle > marks.interval.cycle;
    const intervals = isOpen ? [...series, this.since(marks.interval, reading)] : series;
    const whole = this.describe(this.since(marks.whole, reading), true);
    return { whole, series: intervals.map((interval) => this.describe(interval)), dumps };
  }

  private read(phases: number): Mark {
    return { cycle: cyclesIn(phases), tallies: this.sources.map((source) => source.read(phases)) };
  }

  private restart({ tallies }: Mark): void {
    for (const [index, source] of this.sources.entries()) if (!tallies[index].isBlank) source.restart();
  }

  /** The same start of a span, with what the sources would forget at a restart. */
  private carriedOver({ cycle, tallies }: Mark, reading: Mark): Mark {
    const carry = (tally: Tally, index: number): Tally => {
      const { peaks, windows } = reading.tallies[index];
      const joined = tally.windows && windows && this.sources[index].joinWindows?.(tally.windows, windows);
      return { ...tally, peaks: larger(tally.peaks, peaks), windows: joined ?? windows };
    };
    return { cycle, tallies: tallies.map(carry) };
  }

  private since(mark: Mark, reading: Mark): Interval {
    const tallies = this.carriedOver(mark, reading).tallies.map(({ sums: before, isBlank, ...rest }, index) => {
      const { sums } = reading.tallies[index];
      const tally = { ...rest, sums: isBlank ? sums : difference(sums, before) };
      return this.sources[index].complete?.(tally, reading.cycle - mark.cycle) ?? tally;
    });
    return { from: mark.cycle, to: reading.cycle, tallies, members: this.readMembers() };
  }

  private describe({ from, to, tallies, members: values }: Interval, isLabelled = false): Report {
    const { sources, members } = this;
    const rows = (): Iterable<RowGroup>[] => [
      ...tallies.map((tally, index) => sources[index].rows(tally, to - from, isLabelled)),
      values.map((value, index) => ({ name: members[index].name, kind: 'member', values: { value } })),
    ];
    return { from, to, rows };
  }
}

function startAt({ cycle, tallies }: Mark): Mark {
  return { cycle, tallies: tallies.map(({ sums, isBlank }) => ({ sums, isBlank, peaks: new Float64Array(0) })) };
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
