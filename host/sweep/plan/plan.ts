// What a sweep consists of: the model, the lists of values, and the settings that all points share.
import { checkWhole } from '../../../common/whole-number.js';
import type { CompileOptions } from '../../../compiler/options.js';
import { checkEnvironment } from '../../core/api/environment.js';
import { DEFAULT_CYCLES, DEFAULT_LOOP_LIMIT, LARGEST_LOOP_LIMIT } from '../../core/api/limits.js';
import { checkPlaceholders } from './arguments.js';
import { SweepError } from './errors.js';
import { axesOf, makeLists, seedsOf, type ListOptions, type Lists } from './lists.js';

export interface PlanOptions extends ListOptions {
  /** Sources, as for `compile`, or a built model. */
  model: CompileOptions | Uint8Array;
  /** Each of these names lists that advance together, where the others are crossed. */
  pairs?: string[][];
  /** For a model's own `main`. `{NAME}` stands for a value from `placeholders`, and `{seed}` for the seed. */
  args?: string[];
  cycles?: number;
  warmup?: number;
  /** These first cycles run once for each build, seed and set of settings. The points go on from there, and only then set other members. */
  warmStart?: number;
  watch?: string[];
  /** Patterns of statistics to sum over an array, such as `TOP.core[*].hits`. */
  sum?: string[];
  /** With false, the nets' statistics are left out. */
  nets?: boolean;
  loopLimit?: number;
  /** The variables that the model's `getenv` sees. */
  env?: Record<string, string>;
}

/**
 * Everything that decides the results, except the headers and data on disk. It is stored as JSON, with bytes in base 64,
 * and known by the digest of that text. So the order of its keys matters, and what isn't used is absent.
 */
export interface Plan extends Lists {
  model: { wasm: string } | (Omit<CompileOptions, 'files' | 'readFile'> & { files: Record<string, string> });
  cycles: number | 'unlimited';
  warmup: number;
  watch: string[];
  nets: boolean;
  loopLimit: number;
  env?: Record<string, string>;
  sum?: string[];
  args?: string[];
  warmStart?: number;
  /** The lists before each extension, oldest first, with the digest that the plan then had. */
  earlier?: (Lists & { identity: string })[];
}

export function makePlan(options: PlanOptions): Plan {
  const { model, sum = [], args = [], warmup = 0, warmStart = 0, loopLimit = DEFAULT_LOOP_LIMIT } = options;
  // Only a model's own main takes arguments, and it decides how long it runs.
  const { cycles = args.length > 0 ? Infinity : DEFAULT_CYCLES } = options;
  const { axes, seeds, pairs } = makeLists(axesOf(options), seedsOf(options), options.pairs);
  if (model instanceof Uint8Array && axes.some(({ kind }) => kind === 'parameter'))
    throw new SweepError("a built model's parameters are fixed; give its sources");
  checkPlaceholders(args, axes);
  if (cycles !== Infinity) checkWhole(SweepError, 'the number of cycles', cycles, 0, Number.MAX_SAFE_INTEGER);
  for (const [what, length] of Object.entries({ 'warm-up': warmup, 'warm start': warmStart })) {
    checkWhole(SweepError, `the ${what}`, length, 0, Number.MAX_SAFE_INTEGER);
    if (length > 0 && length >= cycles)
      throw new SweepError(`a ${what} of ${length} leaves none of ${cycles} cycles; raise --cycles`);
  }
  checkWhole(SweepError, 'the loop limit', loopLimit, 1, LARGEST_LOOP_LIMIT);
  checkEnvironment(SweepError, options.env);
  const variables = Object.entries(options.env ?? {}).sort();
  return {
    model: storedModel(model),
    axes,
    seeds,
    cycles: cycles === Infinity ? 'unlimited' : cycles,
    warmup: Math.max(warmup, warmStart),
    watch: options.watch ?? [],
    nets: options.nets ?? true,
    loopLimit,
    ...(variables.length > 0 && { env: Object.fromEntries(variables) }),
    ...(sum.length > 0 && { sum }),
    ...(args.length > 0 && { args }),
    ...(warmStart > 0 && { warmStart }),
    ...(pairs && { pairs }),
  };
}

function storedModel(model: PlanOptions['model']): Plan['model'] {
  const encoded = (contents: string | Uint8Array): string => Buffer.from(contents).toString('base64');
  if (model instanceof Uint8Array) return { wasm: encoded(model) };
  if (!model?.files) throw new SweepError("the option 'model' is a built model, or the options of 'compile'");
  const { files, readFile: _, ...settings } = model;
  return { ...settings, files: Object.fromEntries(Object.entries(files).map(([name, text]) => [name, encoded(text)])) };
}
