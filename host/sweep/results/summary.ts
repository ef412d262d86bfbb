// Reduces each run to a few numbers, and the seeds' runs to an estimate of each.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { StatisticsRow } from '../../core/api/statistics.js';
import { pointAt, replicationCount, valuesAt, type Plan, type Point } from '../plan/plan.js';
import { estimate, type Estimate } from './interval.js';

export interface Measure {
  /** The elements of an array are taken together: `TOP.core[*].latency`. */
  name: string;
  kind: StatisticsRow['kind'];
  statistic: string;
  /** One for each combination that has a value. `values` are the parameters' and then the members', as given. */
  estimates: (Estimate & { values: string[] })[];
}

/** What the points of a sweep have given so far. */
export interface Findings {
  succeeded: number;
  failures: { point: Point; message: string }[];
  /** The indices of the points that haven't run. */
  missing: number[];
  /** What the report plots. */
  measures: Measure[];
}

/** The statistics that are plotted for each kind of row, in the order of the report. */
const STATISTICS: Record<StatisticsRow['kind'], string[]> = {
  histogram: ['mean', 'p99'],
  average: ['mean'],
  counter: ['rate'],
  member: ['value'],
  net: ['mean_fill', 'pushed', 'refused'],
};

type Identity = Omit<Measure, 'estimates'>;

export class Summary {
  private readonly samples = new Map<string, Identity & { byCombination: Map<number, number[]> }>();

  constructor(private readonly plan: Plan) {}

  add({ index }: Point, rows: StatisticsRow[]): void {
    const first = index - (index % replicationCount(this.plan));
    for (const [key, { sum, weight, ...identity }] of pool(rows)) {
      const { byCombination } = getOrCreate(this.samples, key, () => ({ ...identity, byCombination: new Map() }));
      getOrCreate(byCombination, first, () => []).push(sum / weight);
    }
  }

  measures(): Measure[] {
    const { plan } = this;
    const kinds = Object.keys(STATISTICS);
    return [...this.samples.values()]
      .map(({ byCombination, ...identity }) => ({
        ...identity,
        estimates: [...byCombination].map(([first, samples]) => ({
          values: valuesAt(plan, pointAt(plan, first)),
          ...estimate(samples),
        })),
      }))
      .sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  }
}

/** Pools the elements of each array. Means are weighted by their counts, and other statistics are simply averaged. */
function pool(rows: StatisticsRow[]): Map<string, Identity & { sum: number; weight: number }> {
  const pooled: ReturnType<typeof pool> = new Map();
  for (const { name: own, kind, values } of rows) {
    const name = own.replace(/\[\d+\]/g, '[*]');
    for (const statistic of STATISTICS[kind]) {
      const value = values[statistic];
      const weight = statistic === 'mean' ? Number(values.count) : 1;
      if (typeof value !== 'number' || !Number.isFinite(value) || !(weight > 0)) continue;
      const key = `${name} ${statistic}`;
      const total = getOrCreate(pooled, key, () => ({ name, kind, statistic, sum: 0, weight: 0 }));
      total.sum += value * weight;
      total.weight += weight;
    }
  }
  return pooled;
}
