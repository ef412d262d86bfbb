// What a sweep consists of, and how its points are numbered.
import { checkWhole } from '../../../common/whole-number.js';
import type { CompileOptions } from '../../../compiler/options.js';
import { checkEnvironment } from '../../core/api/environment.js';
import { DEFAULT_CYCLES, DEFAULT_LOOP_LIMIT, LARGEST_LOOP_LIMIT, LARGEST_SEED } from '../../core/api/limits.js';
import { SweepError } from './errors.js';
import { MOST_POINTS, expandValues, wholeNumbers, type Values } from './values.js';

export interface PlanOptions {
  /** Sources, as for `compile`, or a built model. */
  model: CompileOptions | Uint8Array;
  /** The values of parameters, by name. Each combination is one build. */
  parameters?: Record<string, Values>;
  /** Members to set after `init`, by pattern. */
  set?: Record<string, Values>;
  /** Each combination runs once with each seed. */
  seeds?: Values;
  cycles?: number;
  warmup?: number;
  watch?: string[];
  /** With false, the nets' statistics are left out. */
  nets?: boolean;
  loopLimit?: number;
  /** The variables that the model's `getenv` sees. */
  env?: Record<string, string>;
}

/** One thing that the sweep varies. */
export interface Axis {
  kind: 'parameter' | 'member';
  name: string;
  values: string[];
}

/** Everything that decides the results, except the headers on disk. It is stored as JSON, with bytes in base 64. */
export interface Plan {
  model: { wasm: string } | (Omit<CompileOptions, 'files' | 'readFile'> & { files: Record<string, string> });
  /** Parameters first. */
  axes: Axis[];
  /** Empty to leave the model unseeded. */
  seeds: number[];
  cycles: number | 'unlimited';
  warmup: number;
  watch: string[];
  nets: boolean;
  loopLimit: number;
  /** Absent if there are no variables. */
  env?: Record<string, string>;
}

export interface Point {
  index: number;
  /** The number of the build that it runs. */
  model: number;
  parameters: Record<string, string>;
  set: Record<string, string>;
  seed: number | undefined;
}

export function makePlan(options: PlanOptions): Plan {
  const { model, seeds, cycles = DEFAULT_CYCLES, warmup = 0, loopLimit = DEFAULT_LOOP_LIMIT } = options;
  const axesOf = (kind: Axis['kind'], given: Record<string, Values> = {}): Axis[] =>
    Object.entries(given).map(([name, values]) => ({ kind, name, values: expandValues(`'${name}'`, values) }));
  const parameters = axesOf('parameter', options.parameters);
  if (model instanceof Uint8Array && parameters.length > 0)
    throw new SweepError("a built model's parameters are fixed; give its sources");
  if (cycles !== Infinity) checkWhole(SweepError, 'the number of cycles', cycles, 0, Number.MAX_SAFE_INTEGER);
  checkWhole(SweepError, 'the warm-up', warmup, 0, Number.MAX_SAFE_INTEGER);
  checkWhole(SweepError, 'the loop limit', loopLimit, 1, LARGEST_LOOP_LIMIT);
  if (warmup > 0 && warmup >= cycles) throw new SweepError(`a warm-up of ${warmup} leaves none of ${cycles} cycles`);
  checkEnvironment(SweepError, options.env);
  const variables = Object.entries(options.env ?? {}).sort();
  const plan: Plan = {
    model: storedModel(model),
    axes: [...parameters, ...axesOf('member', options.set)],
    seeds: seeds === undefined ? [] : wholeNumbers('the seed', seeds, LARGEST_SEED),
    cycles: cycles === Infinity ? 'unlimited' : cycles,
    warmup,
    watch: options.watch ?? [],
    nets: options.nets ?? true,
    loopLimit,
    ...(variables.length > 0 && { env: Object.fromEntries(variables) }),
  };
  if (pointCount(plan) > MOST_POINTS)
    throw new SweepError(`the sweep has ${pointCount(plan)} points, and the most is ${MOST_POINTS}`);
  return plan;
}

function storedModel(model: PlanOptions['model']): Plan['model'] {
  const encoded = (contents: string | Uint8Array): string => Buffer.from(contents).toString('base64');
  if (model instanceof Uint8Array) return { wasm: encoded(model) };
  if (!model?.files) throw new SweepError("the option 'model' is a built model, or the options of 'compile'");
  const { files, readFile: _, ...settings } = model;
  return { ...settings, files: Object.fromEntries(Object.entries(files).map(([name, text]) => [name, encoded(text)])) };
}

/** How many points differ only in their seed. They have consecutive indices. */
export function replicationCount({ seeds }: Plan): number {
  return Math.max(1, seeds.length);
}

export function pointCount(plan: Plan): number {
  return plan.axes.reduce((count, { values }) => count * values.length, replicationCount(plan));
}

/** The seed changes fastest, and the first axis slowest. */
export function pointAt(plan: Plan, index: number): Point {
  let stride = pointCount(plan);
  let model = 0;
  const chosen = plan.axes.map(({ kind, name, values }) => {
    stride /= values.length;
    const position = Math.floor(index / stride) % values.length;
    if (kind === 'parameter') model = model * values.length + position;
    return { kind, name, value: values[position] };
  });
  const ofKind = (wanted: Axis['kind']): Record<string, string> =>
    Object.fromEntries(chosen.filter(({ kind }) => kind === wanted).map(({ name, value }) => [name, value]));
  const seed = plan.seeds.at(index % replicationCount(plan));
  return { index, model, parameters: ofKind('parameter'), set: ofKind('member'), seed };
}

/** A point's values, in the order of the axes. */
export function valuesAt({ axes }: Plan, { parameters, set }: Point): string[] {
  return axes.map(({ kind, name }) => (kind === 'parameter' ? parameters : set)[name]);
}

/** Chooses the horizontal axis of the plots. A sweep that varies only the seed has none. */
export function chooseAxis({ axes }: Plan, against: string | undefined): Axis | undefined {
  if (against === undefined) return axes.toSorted((a, b) => a.values.length - b.values.length).at(-1);
  const axis = axes.find(({ name }) => name === against);
  if (axis) return axis;
  const known = axes.map(({ name }) => `'${name}'`).join(', ');
  throw new SweepError(`can't plot against '${against}': the sweep varies ${known || 'no parameter or member'}`);
}

export function pointText({ parameters, set, seed }: Point): string {
  const settings = Object.entries({ ...parameters, ...set, ...(seed === undefined ? {} : { seed }) });
  return settings.map(([name, value]) => `${name}=${value}`).join(' ');
}
