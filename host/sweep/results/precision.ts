// Decides how many seeds a combination needs. The seeds come in rounds, and each round's size follows from the results
// of the whole rounds before it. So the answer depends neither on the number of jobs, nor on the order in which points
// end, nor on any further results that the folder holds.
import type { Goal } from '../plan/aims.js';
import { isSuccess, type StoredResult } from '../store/result.js';
import { estimate } from './interval.js';
import { STATISTICS, measuredRows, pool, pooledName, type Row } from './measures.js';

export interface Verdict {
  /** The points that count, or that must run before more can be said. */
  wanted: number[];
  /** Whether those have all succeeded, and no more are to come. */
  isSettled: boolean;
  /** The measures that are still too wide, if the seeds have run out. */
  tooWide: string[];
  /** Set if a goal names something that the points don't measure. */
  refusal?: string;
}

/** Few runs give a poor idea of the variance, so a round at most doubles their number. */
const MOST_GROWTH = 2;
const MOST_NAMES_SHOWN = 8;

/** `indices` are the combination's points, in the order of the seeds. */
export function judge(
  rule: { goals: Goal[]; minSeeds: number },
  indices: number[],
  resultOf: (index: number) => StoredResult | undefined,
): Verdict {
  const goals = rule.goals.map((goal) => new Samples(goal));
  let count = Math.min(rule.minSeeds, indices.length);
  for (let seen = 0; ;) {
    const wanted = indices.slice(0, count);
    for (; seen < count; seen++) {
      const result = resultOf(indices[seen]);
      if (!isSuccess(result)) return { wanted, isSettled: false, tooWide: [] };
      for (const samples of goals) samples.add(measuredRows(result));
    }
    const refusal = goals.map((samples) => samples.refusal()).find(Boolean);
    if (refusal) return { wanted, isSettled: false, tooWide: [], refusal };
    const excesses = goals.map((samples) => samples.excess());
    const tooWide = goals.filter((_, index) => excesses[index] > 1).map(({ goal }) => goal.measure);
    if (tooWide.length === 0 || count === indices.length) return { wanted, isSettled: true, tooWide };
    // An interval narrows with the square root of the number of runs.
    count = Math.min(Math.ceil(count * Math.min(Math.max(...excesses) ** 2, MOST_GROWTH)), indices.length);
  }
}

/** One goal's measure in each run of a combination. */
class Samples {
  private readonly values: number[] = [];
  /** What the runs offer in its place, as long as none has had it. */
  private others: Set<string> | undefined = new Set();

  constructor(readonly goal: Goal) {}

  add(rows: Row[]): void {
    const { name, statistic } = this.goal;
    const own = rows.filter((row) => row.name === name || pooledName(row.name) === name);
    if (own.some(({ values }) => statistic === undefined || Object.hasOwn(values, statistic))) this.others = undefined;
    if (this.others)
      for (const offer of own.length > 0 ? Object.keys(own[0].values).map((key) => `${name}:${key}`) : namesIn(rows))
        this.others.add(offer);
    const sample = pool(own, ({ kind }) => [statistic ?? STATISTICS[kind][0]]).at(0);
    if (sample) this.values.push(sample.value);
  }

  /** Undefined if some run has had the measure. */
  refusal(): string | undefined {
    const { goal, others } = this;
    if (!others) return undefined;
    const shown = [...others].slice(0, MOST_NAMES_SHOWN).map((name) => `'${name}'`);
    const offer = (shown.join(', ') || 'no statistics') + (others.size > shown.length ? ' and more' : '');
    return `--precision names '${goal.measure}', but the points have ${offer}; correct it, and the results so far stay`;
  }

  /** How many times wider the interval is than it may be. */
  excess(): number {
    const { goal, values } = this;
    if (values.length < 2) return Infinity;
    const { mean, high } = estimate(values);
    return high === mean ? 0 : (high! - mean) / (goal.halfWidth * (goal.isRelative ? Math.abs(mean) : 1));
  }
}

/** The model's own statistics come before the nets, as they are the likelier to be meant. */
function namesIn(rows: Row[]): string[] {
  const nets = rows.filter(({ kind }) => kind === 'net');
  return [...rows.filter(({ kind }) => kind !== 'net'), ...nets].map(({ name }) => pooledName(name));
}
