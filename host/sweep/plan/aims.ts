// What is wanted from a sweep's results: how precise they must be, and how the report shows them. No point's result
// depends on these, so they can change while the results stay.
import { checkWhole } from '../../../common/whole-number.js';
import { SweepError } from './errors.js';
import { distinctValues, findAxis, type Axis, type Lists } from './lists.js';
import { MOST_POINTS, type Values } from './values.js';

export interface Aims {
  /**
   * Each combination takes seeds from the list until these measures' 95% confidence intervals are narrow enough. A key
   * is `NAME` or `NAME:STATISTIC`, and a value is the largest half-width: a number, or a share of the mean such as `'2%'`.
   */
  precision?: Record<string, number | string>;
  /** How many seeds each combination takes before `precision` is first judged. Default 5. */
  minSeeds?: number;
  /** Heads the report and the plots. By default, the name of the model's source file. */
  title?: string;
  /** The list along the plots' horizontal axis. By default, the one with the most values. */
  against?: string;
}

/** One entry of `precision`. */
export interface Goal {
  /** The entry's key. */
  measure: string;
  name: string;
  statistic: string | undefined;
  halfWidth: number;
  /** Whether the half-width is a fraction of the mean. */
  isRelative: boolean;
}

export const DEFAULT_MIN_SEEDS = 5;
export const DEFAULT_SEEDS_FOR_PRECISION = '1..100';

/** Takes the aims out of `options`, and checks them. What isn't given is as in `earlier`. */
export function makeAims(options: Aims, lists: Lists, earlier: Aims = {}): Aims {
  const { precision = earlier.precision, minSeeds = earlier.minSeeds } = options;
  const { title = earlier.title, against = earlier.against } = options;
  const hasGoals = goalsOf({ precision }).length > 0;
  if (minSeeds !== undefined) checkWhole(SweepError, 'the least number of seeds', minSeeds, 2, MOST_POINTS);
  if (options.minSeeds !== undefined && !hasGoals) throw new SweepError('--min-seeds goes with --precision');
  const least = minSeeds ?? 2;
  if (hasGoals && lists.seeds.length < least)
    throw new SweepError(`--precision takes its seeds from the list of --seed, which needs at least ${least}`);
  if (title !== undefined && typeof title !== 'string') throw new SweepError("the option 'title' is a string");
  chooseAxis(lists, against);
  return { ...(hasGoals && { precision, minSeeds }), title, against };
}

/** A sweep that asks for a precision has seeds to draw on, even if it lists none. */
export function seedsFor({ seeds, precision = {} }: Aims & { seeds?: Values }): Values | undefined {
  return seeds ?? (Object.keys(precision).length > 0 ? DEFAULT_SEEDS_FOR_PRECISION : undefined);
}

export function goalsOf({ precision = {} }: Aims): Goal[] {
  if (typeof precision !== 'object') throw new SweepError("the option 'precision' is like { 'TOP.latency': '2%' }");
  return Object.entries(precision).map(([measure, given]) => {
    const isRelative = String(given).endsWith('%');
    const size = Number(String(given).replace(/%$/, ''));
    if (!(size > 0 && Number.isFinite(size)))
      throw new SweepError(`the precision of '${measure}' is a positive number, or a share such as 2%, not '${given}'`);
    const [, name, statistic] = /^(.*?)(?::(\w+))?$/s.exec(measure)!;
    return { measure, name, statistic, halfWidth: isRelative ? size / 100 : size, isRelative };
  });
}

/** Chooses the horizontal axis of the plots. A sweep that varies only the seed has none. */
export function chooseAxis({ axes }: Lists, against: string | undefined): Axis | undefined {
  if (against !== undefined) return findAxis(axes, against, 'plot against');
  return axes.toSorted((a, b) => distinctValues(a).length - distinctValues(b).length).at(-1);
}
