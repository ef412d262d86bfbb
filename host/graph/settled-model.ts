// Sets a model up only to look at it: it prints nothing, changes no file, and its imports give 0.
import { LoadError } from '../core/api/errors.js';
import type { Design } from '../core/design/design.js';
import { describeModule } from '../core/design/inspect.js';
import { TOP_NAME } from '../core/design/instance-tree.js';
import { findModule } from '../core/design/names.js';
import { dryRun, type InitOptions } from '../core/dry-run.js';
import { Net } from '../core/net.js';
import { readModelFile, type ModelFile } from '../core/read/model-file.js';
import { readOnlyPlatform } from '../node/load.js';
import type { Structure } from './diagram/graph.js';

export interface SettledModel extends ModelFile {
  design: Design;
  structure: Structure;
}

export async function settleModel(wasm: Uint8Array | ArrayBuffer, options: InitOptions): Promise<SettledModel> {
  const model = await readModelFile(wasm);
  const { description } = model;
  const design = (await dryRun(readOnlyPlatform(options.allowDirs ?? []), model, options))?.design;
  if (!design) throw new LoadError('there are no modules to show: the model ends before it runs a Top');
  const nothing = (): number => 0;
  const structure: Structure = {
    inspect: (name = TOP_NAME) => describeModule(description, findModule(design, name).type),
    net: (name) => new Net(name, design, nothing, nothing, { elapsedPhases: nothing }),
  };
  return { ...model, design, structure };
}
