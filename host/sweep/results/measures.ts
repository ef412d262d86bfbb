// Reduces a run's rows to measures: one number for a statistic of a name, or of all the elements of an array.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { StatisticsRow } from '../../core/api/statistics.js';
import type { Success } from '../store/result.js';
import { allRows, splitLabel } from './dumps.js';

/** A statistic's row, or the one for the length of the run. */
export type Row = Omit<StatisticsRow, 'kind'> & { kind: StatisticsRow['kind'] | 'run' };

export interface MeasureName {
  /** The elements of an array are taken together: `TOP.core[*].latency`. */
  name: string;
  kind: Row['kind'];
  statistic: string;
  /** Of the samples or of what is counted, if the model gives one. */
  unit?: string;
  /** Set if the option `sum` has added up the elements, which are otherwise averaged. */
  isSum?: boolean;
}

/** The statistics that are plotted for each kind of row, in the order of the report. The first is its main one. */
export const STATISTICS: Record<Row['kind'], string[]> = {
  formula: ['value'],
  distribution: ['mean', 'p99'],
  histogram: ['mean', 'p99'],
  average: ['mean'],
  counter: ['rate'],
  member: ['value'],
  run: ['cycles'],
  net: ['mean_fill', 'pushed', 'refused'],
};

/** The length of a run is a result only if the model ended it. */
export function measuredRows(result: Success): Row[] {
  const { ended, cycles } = result;
  const length: Row[] =
    (ended === 'stopped' || ended === 'idle') && cycles > 0 ? [{ name: 'TOP', kind: 'run', values: { cycles } }] : [];
  return [...allRows(result), ...length];
}

const isSum = (name: string): boolean => splitLabel(name)[0].includes('[*]');

export function pooledName(name: string): string {
  const [own, atLabel] = splitLabel(name);
  return isSum(name) ? name : own.replace(/\[\d+\]/g, '[*]') + atLabel;
}

/**
 * Pools the elements of each array, unless a row has their sum. Means are weighted by their counts, and other statistics
 * are simply averaged.
 */
export function pool(
  rows: Row[],
  statisticsOf = (row: Row): string[] => STATISTICS[row.kind],
): (MeasureName & { value: number })[] {
  const pooled = new Map<string, MeasureName & { sum: number; weight: number }>();
  const sums = new Set(rows.map(({ name }) => name).filter(isSum));
  for (const row of rows) {
    const { kind, values } = row;
    const name = pooledName(row.name);
    if (sums.has(name) && name !== row.name) continue;
    const traits = {
      ...(typeof values.unit === 'string' && { unit: values.unit }),
      ...(sums.has(name) && { isSum: true }),
    };
    for (const statistic of statisticsOf(row)) {
      const value = values[statistic];
      const weight = statistic === 'mean' ? Number(values.count) : 1;
      if (typeof value !== 'number' || !Number.isFinite(value) || !(weight > 0)) continue;
      const total = getOrCreate(pooled, `${name} ${statistic}`, () => ({
        name,
        kind,
        statistic,
        ...traits,
        sum: 0,
        weight: 0,
      }));
      total.sum += value * weight;
      total.weight += weight;
    }
  }
  return Array.from(pooled.values(), ({ sum, weight, ...measure }) => ({ ...measure, value: sum / weight }));
}
