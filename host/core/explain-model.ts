import { dryRun } from './dry-run.js';
import type { Environment } from './api/environment.js';
import { readModelFile } from './read/model-file.js';
import type { Platform } from './platform/platform.js';
import { explainGroups } from './place/groups/explain.js';
import type { GroupExplanation } from './place/groups/explain.js';

export interface Explanation {
  /** How many modules have a behavior, and how many workers they could keep busy. 0 if no Top came to run. */
  modules: number;
  mostWorkers: number;
  /** Those of two or more modules. */
  groups: GroupExplanation[];
}

export async function explainOn(
  platform: Platform,
  wasm: Uint8Array | ArrayBuffer,
  env?: Environment,
): Promise<Explanation> {
  const engine = await dryRun(platform, await readModelFile(wasm), env);
  return {
    modules: engine.structure?.design.order.length ?? 0,
    mostWorkers: engine.structure?.groups.sizes.length ?? 0,
    groups: explainGroups(engine),
  };
}
