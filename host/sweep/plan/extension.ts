// Tells whether one plan extends another, and makes the plans that do. An extension has every point of the earlier plan
// that has a result.
import { DEFAULT_SEED } from '../../core/api/limits.js';
import { SweepError } from './errors.js';
import { Grid } from './grid.js';
import { axesOf, findAxis, makeLists, seedsOf, type ListOptions, type Lists } from './lists.js';
import type { Plan } from './plan.js';
import { Points, pointText } from './points.js';

/** How each setting is named to the user. A point's result depends on all of them. */
const SETTINGS = {
  cycles: '--cycles',
  warmStart: '--warm-start',
  warmup: '--warmup',
  watch: '--watch',
  sum: '--sum',
  nets: '--nets',
  loopLimit: '--loop-limit',
  env: '--env',
  args: "the model's arguments",
} satisfies Record<Exclude<keyof Plan, keyof Lists | 'model' | 'earlier'>, string>;

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Says why results of `earlier` are no use to `plan`, in words that follow "results". Undefined if they are. */
export function settingsConflict(earlier: Plan, plan: Plan): string | undefined {
  if (!isSame(earlier.model, plan.model)) return 'of another model';
  const changed = (Object.keys(SETTINGS) as (keyof typeof SETTINGS)[]).find((key) => !isSame(earlier[key], plan[key]));
  if (changed) return `of other settings (${SETTINGS[changed]})`;
  const [before, now] = [earlier, plan].map(({ axes }) => axes.map(({ kind, name }) => [kind, name]));
  if (isSame(before, now)) return undefined;
  return `of other settings (it varies ${before.map(([, name]) => `'${name}'`).join(', ') || 'no parameter or member'})`;
}

/** Describes the first point of `earlier` that has a result, and that `plan` lacks. The two must have the same axes. */
export function droppedPoint(earlier: Plan, plan: Plan, hasResult: (index: number) => boolean): string | undefined {
  if (isSame(listsOf(earlier), listsOf(plan))) return undefined;
  const [points, grid] = [new Points(earlier), new Grid(plan)];
  for (let index = 0; index < points.count; index++)
    if (points.isListed(index) && grid.placeOf(points.coordinatesOf(index)) === undefined && hasResult(index))
      return pointText(points.at(index)) || `seed=${DEFAULT_SEED}`;
  return undefined;
}

/** The plan with other lists. `identity` is its digest. */
export function extended(plan: Plan, identity: string, lists: Lists): Plan {
  if (isSame(listsOf(plan), listsOf(lists))) return plan;
  return { ...plan, ...listsOf(lists), earlier: [...(plan.earlier ?? []), { ...listsOf(plan), identity }] };
}

/** The lists with more values at their ends. */
export function withAdditions({ axes, seeds, pairs }: Lists, additions: ListOptions): Lists {
  const added = axesOf(additions);
  for (const { kind, name } of added) {
    const known = findAxis(axes, name, 'add values to');
    if (known.kind !== kind) throw new SweepError(`the sweep varies '${name}' as a ${known.kind}, not as a ${kind}`);
  }
  const longer = axes.map((axis) => {
    const more = added.find(({ name }) => name === axis.name)?.values ?? [];
    return { ...axis, values: [...axis.values, ...more] };
  });
  const moreSeeds = seedsOf(additions);
  const oldSeeds = seeds.length === 0 && moreSeeds.length > 0 ? [DEFAULT_SEED] : seeds;
  return makeLists(longer, [...oldSeeds, ...moreSeeds], pairs);
}

function listsOf({ axes, seeds, pairs }: Lists): Lists {
  return { axes, seeds, pairs };
}
