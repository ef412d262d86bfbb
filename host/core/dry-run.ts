// Runs a model up to its first phase, only to look at it: its output is dropped, its imports give 0, and its own `main`
// gets no arguments.
import type { Environment } from './api/environment.js';
import { DEFAULT_PROGRAM_NAME } from './api/limits.js';
import { explainGroups, type GroupExplanation } from './place/groups/explain.js';
import type { Structure } from './place/structure.js';
import type { Platform } from './platform/platform.js';
import { readModelFile, type ModelFile } from './read/model-file.js';
import { Run } from './run.js';

export interface Explanation {
  /** How many modules have a behavior, and how many workers they could keep busy. 0 if no Top came to run. */
  modules: number;
  mostWorkers: number;
  /** Those of two or more modules. */
  groups: GroupExplanation[];
}

/** Undefined if no Top came to run. */
export async function dryRun(platform: Platform, model: ModelFile, env?: Environment): Promise<Structure | undefined> {
  const { imports, hasMain, types } = model.description;
  const zeros = Object.fromEntries(imports.map(({ name }) => [name, (): number => 0]));
  const run = new Run(platform, { env, imports: zeros, onBytes: () => {} });
  try {
    await run.start(model);
    await run.place();
    if (hasMain && types.length > 0) run.runMain([DEFAULT_PROGRAM_NAME], { aborted: true });
    return run.structure;
  } finally {
    await run.release();
  }
}

export async function explainOn(
  platform: Platform,
  wasm: Uint8Array | ArrayBuffer,
  env?: Environment,
): Promise<Explanation> {
  const structure = await dryRun(platform, await readModelFile(wasm), env);
  if (!structure) return { modules: 0, mostWorkers: 0, groups: [] };
  return {
    modules: structure.design.order.length,
    mostWorkers: structure.groups.sizes.length,
    groups: explainGroups(structure),
  };
}
