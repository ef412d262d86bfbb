import { Engine } from './engine.js';
import { DEFAULT_LOOP_LIMIT } from './limits.js';
import { readModelFile } from './model-file.js';
import { modelImports } from './model-imports.js';
import type { Platform } from './platform.js';
import { explainGroups } from './sharing/explain.js';
import type { GroupExplanation } from './sharing/explain.js';

export interface Explanation {
  /** How many modules have a behavior, and how many workers they could keep busy. 0 if no Top came to run. */
  modules: number;
  mostWorkers: number;
  /** Those of two or more modules. */
  groups: GroupExplanation[];
}

/** Runs a model up to its first phase, with its output dropped and its imports giving 0, and lists its groups. */
export async function explainOn(platform: Platform, wasm: Uint8Array | ArrayBuffer): Promise<Explanation> {
  const model = await readModelFile(wasm);
  const { description } = model;
  const zeros = Object.fromEntries(description.imports.map(({ name }) => [name, (): number => 0]));
  try {
    const engine = await Engine.start(model, {
      platform,
      loopLimit: DEFAULT_LOOP_LIMIT,
      write: () => {},
      modelImports: modelImports(description, zeros),
    });
    engine.driver = {
      planPhases(_, settleNewTop): number {
        settleNewTop?.();
        return 0;
      },
      runsAlone: (): boolean => false,
    };
    if (description.hasMain && description.types.length > 0 && !engine.stopped) engine.runMain([]);
    const { structure } = engine;
    return {
      modules: structure?.design.order.length ?? 0,
      mostWorkers: structure?.groups.sizes.length ?? 0,
      groups: explainGroups(engine),
    };
  } finally {
    platform.files.closeAll();
  }
}
