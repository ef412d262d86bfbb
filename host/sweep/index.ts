// 'sitar-wasm/sweep': many runs of one model. A point is one run, with one value of each parameter, member and seed.
// plan/ numbers the points, store/ keeps the models and results in a folder, inputs/ tracks the files that points read,
// run/ runs points on threads, results/ estimates means over the seeds, and report/ plots them. `Sweep` takes those
// steps in order.
import fs from 'node:fs';
import type { Diagnostic } from '../../compiler/source/diagnostic.js';
import { readIfPresent } from '../node/files/disk.js';
import type { SweepResults } from './merge.js';
import { makeAims, seedsFor, type Aims } from './plan/aims.js';
import { SweepError } from './plan/errors.js';
import { droppedPoint, extended, settingsConflict, withAdditions } from './plan/extension.js';
import type { ListOptions } from './plan/lists.js';
import { makePlan, type Plan, type PlanOptions } from './plan/plan.js';
import { SweepFolder } from './store/folder.js';
import { Models, changedHeader, type Compile, type ReadFile } from './store/models.js';
import { checkStoredInputs } from './store/stored-inputs.js';
import { Sweep, type SweepRunOptions } from './sweep.js';

export { SweepError } from './plan/errors.js';
export type { Input } from './inputs/fingerprints.js';
export type { Ending, StoredResult } from './store/result.js';
export type { Estimate } from './results/interval.js';
export type { MergeOptions, SweepResults } from './merge.js';
export type { Point } from './plan/points.js';
export type { Measure } from './results/summary.js';
export type { Sweep, SweepProgress, SweepRunOptions } from './sweep.js';
export type { Values } from './plan/values.js';

/** A sweep isn't extended if the files that its points read have changed, and these decide that. */
type InputOptions = Pick<SweepRunOptions, 'allowDirs' | 'rerunChanged'>;

export interface OpenOptions {
  /** Finds the headers of a model that is still to be built. By default they are read from the disk. */
  readFile?: ReadFile;
  /** @internal */
  compile?: Compile;
}

/** Values to add to the sweep's lists, and aims to replace its own. */
export interface ExtendOptions extends OpenOptions, ListOptions, Aims, InputOptions {}

export interface SweepOptions extends PlanOptions, Aims, InputOptions {
  /** Where the sweep keeps its models and results. */
  folder: string;
  /** Discards the results that the folder holds. */
  restart?: boolean;
  /** @internal */
  compile?: Compile;
}

const compileAfresh: Compile = async (options) => (await import('../../compiler/index.js')).compile(options);

/** Plans, builds, runs and merges. Called again, perhaps with longer lists, it runs only the points that haven't succeeded. */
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

/** Writes the plan to its folder, or finds it there already, or extends the one that is there. Nothing is built or run. */
export function planSweep(options: SweepOptions): Sweep {
  const { folder: path, model, restart, compile = compileAfresh } = options;
  if (typeof path !== 'string' || path === '') throw new SweepError("the option 'folder' must name a folder");
  const plan = makePlan({ ...options, seeds: seedsFor(options) });
  const aims = makeAims(options, plan);
  const readFile = model instanceof Uint8Array ? undefined : model.readFile;
  const earlier = SweepFolder.open(path);
  const conflict = earlier && conflictWith(earlier, plan, readFile);
  const hasResults = !restart && earlier?.hasResults() === true;
  if (conflict && hasResults) throw new SweepError(`'${path}' has results ${conflict}`);
  const longer = earlier && !conflict && !restart ? extended(earlier.plan, earlier.identity, plan) : undefined;
  // Without results, there are no numbers to keep.
  const kept = hasResults || longer === earlier?.plan ? longer : undefined;
  const folder = new SweepFolder(path, kept ?? plan, aims);
  if (!earlier) checkUnused(folder);
  else if (!kept) earlier.clear();
  else checkInputsIfExtended(earlier, folder, options);
  folder.savePlan(earlier);
  return new Sweep(folder, new Models(folder, compile, readFile));
}

/** A sweep that was planned before, perhaps on another host. */
export function openSweep(path: string, options: OpenOptions = {}): Sweep {
  const { readFile = readIfPresent, compile = compileAfresh } = options;
  const folder = existingFolder(path);
  return new Sweep(folder, new Models(folder, compile, readFile));
}

/** Adds values and seeds to a sweep that was planned before. Its points keep their numbers and their results. */
export function extendSweep(path: string, options: ExtendOptions): Sweep {
  const { readFile = readIfPresent, compile = compileAfresh } = options;
  const earlier = existingFolder(path);
  const lists = withAdditions(earlier.plan, { ...options, seeds: seedsFor(options) });
  const plan = extended(earlier.plan, earlier.identity, lists);
  const folder = new SweepFolder(path, plan, makeAims(options, plan, earlier.aims));
  checkInputsIfExtended(earlier, folder, options);
  folder.savePlan(earlier);
  return new Sweep(folder, new Models(folder, compile, readFile));
}

function existingFolder(path: string): SweepFolder {
  const folder = SweepFolder.open(path);
  if (!folder) throw new SweepError(`'${path}' holds no sweep`);
  return folder;
}

/** Says why the folder's results can't be kept, and what to do, in words that follow "results". */
function conflictWith(earlier: SweepFolder, plan: Plan, readFile: ReadFile): string | undefined {
  const wayOut = 'use another folder, or discard them with --restart';
  const settings = settingsConflict(earlier.plan, plan);
  if (settings) return `${settings}; ${wayOut}`;
  const dropped = droppedPoint(earlier.plan, plan, (index) => earlier.hasSucceeded(index));
  if (dropped) return `of other settings: its point ${dropped} is no longer listed; list the old values too, ${wayOut}`;
  const header = changedHeader(earlier, readFile);
  return header && `from before '${header}' changed; ${wayOut}`;
}

/** A run checks the inputs too, but by then a refusal would leave the sweep extended. */
function checkInputsIfExtended(earlier: SweepFolder, { identity }: SweepFolder, options: InputOptions): void {
  if (identity !== earlier.identity && !options.rerunChanged) checkStoredInputs(earlier, options.allowDirs ?? []);
}

/** Refuses to overwrite other files. It looks for a plan again, since another process may just have written one. */
function checkUnused(folder: SweepFolder): void {
  const taken = ['results.csv', 'report.html', 'points', 'models'].find((name) => fs.existsSync(folder.at(name)));
  if (taken && !SweepFolder.open(folder.path))
    throw new SweepError(`'${folder.at(taken)}' is in the way, and no sweep wrote it; use another folder`);
}
