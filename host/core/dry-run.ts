// Runs a model up to its first phase, only to look at it: its output is dropped, its imports give 0, and its own `main`
// gets no arguments.
import { DEFAULT_PROGRAM_NAME } from './api/limits.js';
import type { LoadOptions } from './api/options.js';
import { matchMembers } from './design/patterns.js';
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

/** What the `init` blocks can see. Of `set`, only the settings count. */
export type InitOptions = Pick<LoadOptions, 'allowDirs' | 'env' | 'set'>;

/** Undefined if no Top came to run. */
export async function dryRun(
  platform: Platform,
  model: ModelFile,
  { env, set }: InitOptions,
): Promise<Structure | undefined> {
  const { imports, hasMain, types } = model.description;
  const zeros = Object.fromEntries(imports.map(({ name }) => [name, (): number => 0]));
  const run = new Run(platform, { env, set, imports: zeros, onBytes: () => {} });
  try {
    await run.start(model);
    if (!hasMain && run.structure)
      for (const pattern of Object.keys(set ?? {})) matchMembers(run.structure.design, pattern);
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
  options: InitOptions = {},
): Promise<Explanation> {
  const structure = await dryRun(platform, await readModelFile(wasm), options);
  if (!structure) return { modules: 0, mostWorkers: 0, groups: [] };
  return {
    modules: structure.design.order.length,
    mostWorkers: structure.groups.sizes.length,
    groups: explainGroups(structure),
  };
}
