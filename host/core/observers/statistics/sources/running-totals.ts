// The source of the statistics in a model that an earlier release built. Those have no windows, but only totals that the
// model can see, so the figures of a span are differences. Its tallies are those in that release's checkpoints.
import type { Description } from '../../../../../contract/description.js';
import type { Readings } from '../../../advance/peers.js';
import type { StatisticsRow } from '../../../api/statistics.js';
import { isStatistic } from '../../../design/hierarchy.js';
import type { Extent, Memory } from '../../../design/memory.js';
import { i64At, type Source, type Tally } from './source.js';
import type { Found } from './find.js';
import type { Identity, Rows } from './rows.js';
import type { Window } from './windows.js';

const SUM = { samples: 0, total: 1, squares: 2, counts: 3 } as const;

interface Probe extends Identity {
  /** Addresses, by the fields' names. */
  fields: Record<string, number>;
  counts: number;
  firstSum: number;
}

export function hasOnlyTotals({ dataTypes }: Description): boolean {
  const hasLabel = (name: string): boolean => name === 'label' || name === 'moments';
  return dataTypes.some(
    (type) => type.kind === 'struct' && isStatistic(type) && !type.members.some(({ name }) => hasLabel(name)),
  );
}

export class RunningTotals implements Source {
  private readonly probes: Probe[] = [];
  private readonly view: DataView;
  private readonly gather: () => void;
  private sumCount = 0;

  constructor(
    memory: Memory,
    found: Found[],
    readings: Readings,
    private readonly maker: Rows,
  ) {
    this.view = memory.upTo(Infinity);
    for (const { name, address, layout } of found) {
      const fields = Object.fromEntries(
        Object.entries(layout.fields).map(([field, offset]) => [field, address + offset]),
      );
      this.probes.push({ ...layout, name, fields, firstSum: this.sumCount });
      this.sumCount += SUM.counts + layout.counts;
    }
    this.gather = readings.bytes(() => this.extents());
  }

  /** The memory that it reads. */
  private extents(): Extent[] {
    return this.probes.map(({ fields, counts }) => {
      const starts = Object.values(fields);
      const end = Math.max(...starts.map((start) => start + 8 * (start === fields.counts ? counts : 1)));
      return { start: Math.min(...starts), end };
    });
  }

  read(): Tally {
    this.gather();
    const { view } = this;
    const sums = new Float64Array(this.sumCount);
    const peaks = new Float64Array(2 * this.probes.length);
    this.probes.forEach(({ kind, fields, counts, firstSum }, index) => {
      if (kind === 'counter') return void (sums[firstSum + SUM.total] = i64At(view, fields.total));
      sums[firstSum + SUM.samples] = i64At(view, fields.samples);
      sums[firstSum + SUM.total] = this.real(fields.total);
      sums[firstSum + SUM.squares] = this.real(fields.squares);
      for (let bin = 0; bin < counts; bin++) sums[firstSum + SUM.counts + bin] = i64At(view, fields.counts + 8 * bin);
      peaks[2 * index] = -this.real(fields.windowMin);
      peaks[2 * index + 1] = this.real(fields.windowMax);
    });
    return { sums, peaks };
  }

  restart(): void {
    for (const { kind, fields } of this.probes) {
      if (kind === 'counter') continue;
      this.view.setFloat64(fields.windowMin, Number.MAX_VALUE, true);
      this.view.setFloat64(fields.windowMax, -Number.MAX_VALUE, true);
    }
  }

  rows(tally: Tally, cycles: number): Iterable<StatisticsRow> {
    return this.maker.of(
      this.probes.map((probe, index) => [probe, this.windowOf(tally, index)]),
      cycles,
      false,
    );
  }

  private windowOf({ sums, peaks }: Tally, index: number): Window {
    const { kind, fields, counts, firstSum } = this.probes[index];
    const [count, sum, squares, ...bins] = sums.subarray(firstSum, firstSum + SUM.counts + counts);
    if (kind === 'counter') return [sum];
    const origin = this.real(fields.origin);
    const moments = [count, sum, origin, sum - count * origin, squares, -peaks[2 * index], peaks[2 * index + 1]];
    return kind === 'histogram' ? [...moments, this.real(fields.low), this.real(fields.high), ...bins] : moments;
  }

  private real(address: number): number {
    return this.view.getFloat64(address, true);
  }
}
