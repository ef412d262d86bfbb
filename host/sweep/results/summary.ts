// Reduces the seeds' runs of each combination to an estimate of each measure.
import type { Stuck } from '../../core/api/waiting.js';
import { getOrCreate } from '../../../common/get-or-create.js';
import type { Input } from '../inputs/fingerprints.js';
import type { Point } from '../plan/points.js';
import type { Ending } from '../store/result.js';
import { splitLabel } from './dumps.js';
import { estimate, type Estimate } from './interval.js';
import { STATISTICS, pool, type MeasureName, type Row } from './measures.js';

export interface Measure extends MeasureName {
  /** One for each combination that has a value. `values` are those of its lists, in the order of the CSV's columns. */
  estimates: (Estimate & { values: string[] })[];
}

/** What the points of a sweep have given so far. Seeds that a precision doesn't need are left out of all of it. */
export interface Findings {
  succeeded: number;
  failures: { point: Point; message: string }[];
  /** The indices of the points that haven't run. */
  missing: number[];
  /** How many points ended for each reason. `deadlock` and `idle` are absent if none did. */
  endings: Record<Exclude<Ending, Stuck['kind']>, number> & Partial<Record<Ending, number>>;
  /** The combinations that ran out of seeds before a measure had the precision that was asked for. */
  imprecise: { values: string[]; measures: string[] }[];
  /** The files that the points read. */
  inputs: Input[];
  /** What the report plots. */
  measures: Measure[];
}

export class Summary {
  private readonly samples = new Map<string, MeasureName & { byCombination: Map<string[], number[]> }>();

  /** The runs of one combination pass the same array as `values`. */
  add(values: string[], rows: Row[]): void {
    for (const { value, ...measure } of pool(rows)) {
      const key = `${measure.name} ${measure.statistic}`;
      const { byCombination } = getOrCreate(this.samples, key, () => ({ ...measure, byCombination: new Map() }));
      getOrCreate(byCombination, values, () => []).push(value);
    }
  }

  measures(): Measure[] {
    const kinds = Object.keys(STATISTICS);
    // The dumps come last, since a model may make many, and the report has room for only so many plots.
    const rank = ({ name, kind }: MeasureName): number =>
      kinds.indexOf(kind) + (splitLabel(name)[1] ? kinds.length : 0);
    return [...this.samples.values()]
      .map(({ byCombination, ...measure }) => ({
        ...measure,
        estimates: [...byCombination].map(([values, samples]) => ({ values, ...estimate(samples) })),
      }))
      .sort((a, b) => rank(a) - rank(b));
  }
}
