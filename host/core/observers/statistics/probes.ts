// Reads the counters, averages and histograms that compiler/include/__sitar_statistics.h defines.
import type { DataType, StatisticKind } from '../../../../contract/description.js';
import type { Readings } from '../../advance/peers.js';
import type { Figure, StatisticsRow } from '../../api/statistics.js';
import type { Design } from '../../design/design.js';
import { fieldsOfStatistic, holds, isStatistic, leavesOf, membersOf, modulesOf } from '../../design/hierarchy.js';
import type { Extent } from '../../design/memory.js';
import { i64At, type Source, type Tally } from './source.js';

type Struct = Extract<DataType, { kind: 'struct' }>;

interface Probe {
  name: string;
  kind: StatisticKind;
  /** Addresses, by the fields' names. A histogram has those of its average too. */
  fields: Record<string, number>;
  /** Of a histogram: its bins, and the two beyond its ends. */
  counts: number;
  firstSum: number;
}

const SUM = { samples: 0, total: 1, squares: 2, counts: 3 } as const;
const PERCENTILES = [50, 90, 99];

export class Probes implements Source {
  private readonly probes: Probe[] = [];
  private readonly view: DataView;
  private readonly gather: () => void;
  private sumCount = 0;

  constructor(design: Design, readings: Readings) {
    const { description, memory } = design;
    this.view = memory.upTo(Infinity);
    const owners = modulesOf(design, ({ members }) =>
      members.some(({ type }) => holds(description, type, isStatistic)),
    );
    for (const member of owners.flatMap(membersOf)) {
      for (const data of leavesOf(description, member, isStatistic)) {
        const fields = fieldsOfStatistic(description, data);
        const array = fields.map(({ type }) => description.dataTypes[type]).find((type) => type.kind === 'array');
        this.probes.push({
          name: data.name,
          kind: (description.dataTypes[data.type] as Struct).statistic!,
          fields: Object.fromEntries(fields.map(({ name, address }) => [name, address])),
          counts: array?.length ?? 0,
          firstSum: this.sumCount,
        });
        this.sumCount += SUM.counts + (array?.length ?? 0);
      }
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

  resetPeaks(): void {
    for (const { kind, fields } of this.probes) {
      if (kind === 'counter') continue;
      this.view.setFloat64(fields.windowMin, Number.MAX_VALUE, true);
      this.view.setFloat64(fields.windowMax, -Number.MAX_VALUE, true);
    }
  }

  *rows(tally: Tally, cycles: number): Generator<StatisticsRow> {
    for (const [index, { name, kind, fields, counts, firstSum }] of this.probes.entries()) {
      const sums = tally.sums.subarray(firstSum, firstSum + SUM.counts + counts);
      const [count, sum] = [sums[SUM.samples], sums[SUM.total]];
      if (kind === 'counter') {
        yield { name, kind, values: { count: sum, rate: cycles > 0 ? sum / cycles : null } };
        continue;
      }
      const [min, max] = [-tally.peaks[2 * index], tally.peaks[2 * index + 1]];
      const spread = sums[SUM.squares] - (sum - count * this.real(fields.origin)) ** 2 / count;
      const stddev = count > 1 ? Math.sqrt(Math.max(spread, 0) / (count - 1)) : null;
      const moments =
        count > 0 ? { mean: sum / count, stddev, min, max } : { mean: null, stddev, min: null, max: null };
      const bins = counts > 0 && describeBins(sums.subarray(SUM.counts), this.edges(fields, counts - 2), min, max);
      const values = Object.entries({ count, sum, ...moments, ...bins });
      yield { name, kind, values: Object.fromEntries(values.map(([key, value]) => [key, figureOf(value)])) };
    }
  }

  private edges(fields: Record<string, number>, bins: number): number[] {
    const [low, high] = [this.real(fields.low), this.real(fields.high)];
    return Array.from({ length: bins + 1 }, (_, edge) => Number((low + ((high - low) * edge) / bins).toPrecision(15)));
  }

  private real(address: number): number {
    return this.view.getFloat64(address, true);
  }
}

export function figureOf(value: number | bigint | boolean | string | null): Figure {
  if (typeof value === 'string' || value === null) return value;
  const isExact = typeof value === 'bigint' ? Number.isSafeInteger(Number(value)) : Number.isFinite(Number(value));
  // Adding 0 turns -0 into 0, as JSON would.
  return isExact ? Number(value) + 0 : String(value);
}

/** A percentile takes the samples of a bin to be spread evenly over as much of it as lies between `min` and `max`. */
function describeBins(counts: Float64Array, edges: number[], min: number, max: number): Record<string, number | null> {
  const total = counts.reduce((sum, count) => sum + count, 0);
  function percentile(percent: number): number | null {
    let wanted = (total * percent) / 100;
    for (const [bin, count] of counts.entries()) {
      const [low, high] = [Math.max(edges[bin - 1] ?? min, min), Math.min(edges[bin] ?? max, max)];
      if (count > 0 && wanted <= count) return low + ((high - low) * wanted) / count;
      wanted -= count;
    }
    return null;
  }
  const label = (bin: number): string =>
    bin === 0 ? 'below' : bin === edges.length ? 'above' : `bin[${edges[bin - 1]},${edges[bin]})`;
  return Object.fromEntries([
    ...PERCENTILES.map((percent) => [`p${percent}`, percentile(percent)] as const),
    ...Array.from(counts, (count, bin) => [label(bin), count] as const),
  ]);
}
