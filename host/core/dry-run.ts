import { Engine } from './start/engine.js';
import type { Environment } from './api/environment.js';
import { DEFAULT_LOOP_LIMIT } from './api/limits.js';
import type { ModelFile } from './read/model-file.js';
import { modelImports } from './start/model-imports.js';
import { callMain } from './advance/own-main.js';
import type { Platform } from './platform/platform.js';

/**
 * Runs a model up to its first phase, only to look at it: its output is dropped, its imports give 0, and its own `main`
 * gets no arguments.
 */
export async function dryRun(platform: Platform, model: ModelFile, env?: Environment): Promise<Engine> {
  const { description } = model;
  const zeros = Object.fromEntries(description.imports.map(({ name }) => [name, (): number => 0]));
  try {
    const engine = await Engine.start(model, {
      platform,
      env,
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
    if (description.hasMain && description.types.length > 0 && !engine.stopped) callMain(engine, []);
    return engine;
  } finally {
    platform.files.closeAll();
  }
}
