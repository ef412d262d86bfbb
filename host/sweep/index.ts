// 'sitar-wasm/sweep': many runs of one model. A point is one run, with one value of each parameter, member and seed.
// plan/ numbers the points, store/ keeps the models and results in a folder, run/ runs points on threads, results/
// estimates means over the seeds, and report/ plots them. `Sweep` takes those steps in order.
import fs from 'node:fs';
import type { Diagnostic } from '../../compiler/source/diagnostic.js';
import { readIfPresent } from '../node/files/disk.js';
import { SweepError } from './plan/errors.js';
import { SweepFolder } from './store/folder.js';
import type { MergeOptions, SweepResults } from './merge.js';
import { Models, changedHeader, type Compile, type ReadFile } from './store/models.js';
import { chooseAxis, makePlan, type PlanOptions } from './plan/plan.js';
import { Sweep, type SweepRunOptions } from './sweep.js';

export { SweepError } from './plan/errors.js';
export type { StoredResult } from './store/folder.js';
export type { Estimate } from './results/interval.js';
export type { MergeOptions, SweepResults } from './merge.js';
export type { Point } from './plan/plan.js';
export type { Measure } from './results/summary.js';
export type { Sweep, SweepProgress, SweepRunOptions } from './sweep.js';
export type { Values } from './plan/values.js';

export interface OpenOptions {
  /** Finds the headers of a model that is still to be built. By default they are read from the disk. */
  readFile?: ReadFile;
  /** @internal */
  compile?: Compile;
}

export interface SweepOptions extends PlanOptions, Pick<MergeOptions, 'against'> {
  /** Where the sweep keeps its models and results. */
  folder: string;
  /** Discards the results that the folder holds. */
  restart?: boolean;
  /** @internal */
  compile?: Compile;
}

const compileAfresh: Compile = async (options) => (await import('../../compiler/index.js')).compile(options);

/** Plans, builds, runs and merges. Called again, it runs only the points that haven't succeeded. */
export async function sweep(
  options: SweepOptions & SweepRunOptions,
): Promise<SweepResults & { diagnostics: Diagnostic[] }> {
  const planned = planSweep(options);
  const diagnostics: Diagnostic[] = [];
  const onDiagnostic = (diagnostic: Diagnostic): void => {
    diagnostics.push(diagnostic);
    options.onDiagnostic?.(diagnostic);
  };
  await planned.build({ ...options, onDiagnostic });
  await planned.check(options);
  await planned.run(options);
  return { ...planned.merge(options), diagnostics };
}

/** Writes the plan to its folder, or finds it there already. Nothing is built or run. */
export function planSweep(options: SweepOptions): Sweep {
  const { folder: path, model, restart, compile = compileAfresh } = options;
  if (typeof path !== 'string' || path === '') throw new SweepError("the option 'folder' must name a folder");
  const folder = new SweepFolder(path, makePlan(options));
  chooseAxis(folder.plan, options.against);
  const readFile = model instanceof Uint8Array ? undefined : model.readFile;
  const earlier = SweepFolder.open(path);
  if (!earlier) checkUnused(folder);
  const difference = earlier && differenceFrom(earlier, folder, readFile);
  if (difference && !restart && earlier.hasResults())
    throw new SweepError(`'${path}' has results ${difference}; use another folder, or discard them with --restart`);
  if (difference || restart) earlier?.clear();
  if (earlier?.identity !== folder.identity) folder.savePlan();
  return new Sweep(folder, new Models(folder, compile, readFile));
}

/** A sweep that was planned before, perhaps on another host. */
export function openSweep(path: string, options: OpenOptions = {}): Sweep {
  const { readFile = readIfPresent, compile = compileAfresh } = options;
  const folder = SweepFolder.open(path);
  if (!folder) throw new SweepError(`'${path}' holds no sweep`);
  return new Sweep(folder, new Models(folder, compile, readFile));
}

function differenceFrom(earlier: SweepFolder, { plan, identity }: SweepFolder, readFile: ReadFile): string | undefined {
  if (JSON.stringify(earlier.plan.model) !== JSON.stringify(plan.model)) return 'of another model';
  if (earlier.identity !== identity) return 'of other settings';
  const header = changedHeader(earlier, readFile);
  return header && `from before '${header}' changed`;
}

/** Refuses to overwrite other files. It looks for a plan again, since another process may just have written one. */
function checkUnused(folder: SweepFolder): void {
  const taken = ['results.csv', 'report.html', 'points', 'models'].find((name) => fs.existsSync(folder.at(name)));
  if (taken && !SweepFolder.open(folder.path))
    throw new SweepError(`'${folder.at(taken)}' is in the way, and no sweep wrote it; use another folder`);
}
