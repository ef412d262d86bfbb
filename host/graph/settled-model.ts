// Sets a model up only to look at it: it prints nothing, changes no file, and its imports give 0.
import { dryRun } from '../core/dry-run.js';
import { LoadError } from '../core/api/errors.js';
import { describeModule } from '../core/design/inspect.js';
import { TOP_NAME } from '../core/design/instance-tree.js';
import type { LoadOptions } from '../core/api/options.js';
import { readModelFile } from '../core/read/model-file.js';
import type { ModelFile } from '../core/read/model-file.js';
import { findModule, findNet } from '../core/design/names.js';
import { Net } from '../core/net.js';
import type { Design } from '../core/place/groups/groups.js';
import { readOnlyPlatform } from '../node/load.js';
import type { Structure } from './diagram/graph.js';

/** What the `init` blocks may read. */
export type InitOptions = Pick<LoadOptions, 'allowDirs' | 'env'>;

export interface SettledModel extends ModelFile {
  design: Design;
  structure: Structure;
}

export async function settleModel(
  wasm: Uint8Array | ArrayBuffer,
  { allowDirs = [], env }: InitOptions,
): Promise<SettledModel> {
  const model = await readModelFile(wasm);
  const { description } = model;
  const design = (await dryRun(readOnlyPlatform(allowDirs), model, env)).structure?.design;
  if (!design) throw new LoadError('there are no modules to show: the model ends before it runs a Top');
  const { tree, memory } = design;
  const nothing = (): number => 0;
  const structure: Structure = {
    inspect: (name = TOP_NAME) => describeModule(description, findModule(description, tree.top, name).type),
    net: (name) => new Net(name, findNet(description, tree.top, memory, name), design, nothing, nothing),
  };
  return { ...model, design, structure };
}
