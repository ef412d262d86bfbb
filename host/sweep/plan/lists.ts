// The lists of values that a sweep runs through, and which of them are paired.
import { LARGEST_SEED } from '../../core/api/limits.js';
import { SweepError } from './errors.js';
import { MOST_POINTS, listParameters, listValues, listWords, wholeNumbers, type Values } from './values.js';

export interface ListOptions {
  /** The values of parameters, by name. Each combination is one build. */
  parameters?: Record<string, Values>;
  /** Settings, and other members to set after `init`, by pattern. */
  set?: Record<string, Values>;
  /** The values of each `{NAME}` in the arguments of a model's own `main`. */
  placeholders?: Record<string, Values>;
  /** Each combination runs once with each seed. */
  seeds?: Values;
}

/** One thing that the sweep varies. */
export interface Axis {
  kind: 'parameter' | 'member' | 'placeholder';
  name: string;
  /** Only a paired axis may repeat a value. */
  values: string[];
}

export interface Lists {
  /** Parameters first. */
  axes: Axis[];
  /** Empty to leave the model unseeded. */
  seeds: number[];
  /** The names of axes that advance together. */
  pairs?: string[][];
}

/** An axis, or several that are paired. Each step has a value for each of them. */
export interface Dimension {
  axes: number[];
  steps: string[][];
}

/** The values are as given, with any repeats. */
export function axesOf({ parameters, set, placeholders }: ListOptions): Axis[] {
  const ofKind = (kind: Axis['kind'], given: Record<string, Values> = {}, list = listValues): Axis[] =>
    Object.entries(given).map(([name, values]) => ({ kind, name, values: list(`'${name}'`, values) }));
  return [
    ...ofKind('parameter', parameters, listParameters),
    ...ofKind('member', set),
    ...ofKind('placeholder', placeholders, listWords),
  ];
}

export function seedsOf({ seeds }: ListOptions): number[] {
  return seeds === undefined ? [] : wholeNumbers('the seed', seeds, LARGEST_SEED);
}

/** Drops repeated steps and seeds, since a run that counted twice would falsely narrow an interval. */
export function makeLists(given: Axis[], givenSeeds: number[], pairs: string[][] = []): Lists {
  checkPairs(given, pairs);
  const axes = [...given];
  const seeds = [...new Set(givenSeeds)];
  let count = Math.max(1, seeds.length);
  for (const dimension of dimensionsOf({ axes, seeds, pairs })) {
    const steps = [...new Map(dimension.steps.map((step) => [JSON.stringify(step), step])).values()];
    dimension.axes.forEach((axis, place) => (axes[axis] = { ...axes[axis], values: steps.map((step) => step[place]) }));
    count *= steps.length;
  }
  if (count > MOST_POINTS) throw new SweepError(`the sweep has ${count} points, and the most is ${MOST_POINTS}`);
  return { axes, seeds, ...(pairs.length > 0 && { pairs }) };
}

/** In the order of their first axes. */
export function dimensionsOf({ axes, pairs = [] }: Lists): Dimension[] {
  return axes.flatMap(({ name, values }, own) => {
    const pair = pairs.find((names) => names.includes(name));
    const joined = pair ? axes.flatMap((axis, index) => (pair.includes(axis.name) ? index : [])) : [own];
    if (joined[0] !== own) return [];
    return { axes: joined, steps: values.map((_, step) => joined.map((axis) => axes[axis].values[step])) };
  });
}

export function distinctValues({ values }: Axis): string[] {
  return [...new Set(values)];
}

/** `purpose` completes "can't …", for the error. */
export function findAxis(axes: Axis[], name: string, purpose: string): Axis {
  const axis = axes.find((each) => each.name === name);
  if (axis) return axis;
  const known = axes.map((each) => `'${each.name}'`).join(', ');
  throw new SweepError(`can't ${purpose} '${name}': the sweep varies ${known || 'no parameter or member'}`);
}

function checkPairs(axes: Axis[], pairs: string[][]): void {
  if (!Array.isArray(pairs) || pairs.some((names) => !Array.isArray(names) || names.length < 2))
    throw new SweepError('a pairing needs the names of two lists or more');
  const repeated = pairs.flat().find((name, index, all) => all.indexOf(name) !== index);
  if (repeated !== undefined)
    throw new SweepError(`'${repeated}' is paired twice; name all the lists that go together in one pairing`);
  for (const names of pairs) {
    const [first, ...rest] = names.map((name) => findAxis(axes, name, 'pair'));
    const odd = rest.find(({ values }) => values.length !== first.values.length);
    if (odd)
      throw new SweepError(
        `paired lists must be equally long, but '${first.name}' has ${first.values.length} values ` +
          `and '${odd.name}' has ${odd.values.length}`,
      );
  }
}
