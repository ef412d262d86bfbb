// Sets a model up only to look at it: it prints nothing, changes no file, and its imports give 0.
import { Engine } from '../core/engine.js';
import { LoadError } from '../core/errors.js';
import { describeModule } from '../core/inspect.js';
import { TOP_NAME } from '../core/instance-tree.js';
import { DEFAULT_LOOP_LIMIT } from '../core/limits.js';
import { readModelFile } from '../core/model-file.js';
import type { ModelFile } from '../core/model-file.js';
import { modelImports } from '../core/model-imports.js';
import { findModule, findNet } from '../core/names.js';
import { Net } from '../core/net.js';
import type { Design } from '../core/sharing/groups.js';
import { nodePlatform } from '../node/load.js';
import { ReadOnlyFiles } from '../node/read-only-files.js';
import type { Structure } from './graph.js';

export interface SettledModel extends ModelFile {
  design: Design;
  structure: Structure;
}

/** A model's own `main` runs, without arguments, up to its first phase. */
export async function settleModel(wasm: Uint8Array | ArrayBuffer, allowDirs: string[]): Promise<SettledModel> {
  const model = await readModelFile(wasm);
  const { description } = model;
  const files = new ReadOnlyFiles(['.', ...allowDirs]);
  const zeros = Object.fromEntries(description.imports.map(({ name }) => [name, (): number => 0]));
  const nothing = (): void => {};
  try {
    const engine = await Engine.start(model, {
      platform: { ...nodePlatform({}), files },
      loopLimit: DEFAULT_LOOP_LIMIT,
      write: nothing,
      modelImports: modelImports(description, zeros),
    });
    engine.driver = { planPhases: (_, settleNewTop): number => (settleNewTop?.(), 0), runsAlone: (): boolean => false };
    if (description.hasMain && description.types.length > 0 && !engine.stopped) engine.runMain([]);
    const design = engine.structure?.design;
    if (!design) throw new LoadError('there are no modules to show: the model ends before it runs a Top');
    const { tree, memory } = design;
    const structure: Structure = {
      inspect: (name = TOP_NAME) => describeModule(description, findModule(description, tree.top, name).type),
      net: (name) => new Net(name, findNet(description, tree.top, memory, name), design, nothing, () => 0),
    };
    return { ...model, design, structure };
  } finally {
    files.closeAll();
  }
}
