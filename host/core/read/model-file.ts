// Compiles a `model.wasm`, and reads the custom sections in which it describes itself.
import type { Description } from '../../../contract/description.js';
import { DESCRIPTION_SECTION, FORMAT, STATIC_DATA_HEADER, STATIC_DATA_SECTION } from '../../../contract/sections.js';
import { LoadError } from '../api/errors.js';

export interface ModelFile {
  bytes: Uint8Array | ArrayBuffer;
  module: WebAssembly.Module;
  description: Description;
  staticData: Uint8Array;
  staticSize: number;
}

export async function readModelFile(wasm: Uint8Array | ArrayBuffer): Promise<ModelFile> {
  const module = await WebAssembly.compile(wasm as BufferSource).catch((): never => {
    throw new LoadError('not a Sitar model: it is no WebAssembly module, or it is cut short');
  });
  const description = readDescription(section(module, DESCRIPTION_SECTION));
  const data = section(module, STATIC_DATA_SECTION);
  return {
    bytes: wasm,
    module,
    description,
    staticData: new Uint8Array(data, STATIC_DATA_HEADER),
    staticSize: new DataView(data).getUint32(0, true),
  };
}

/** Reads only the description, and at once. It throws if the bytes are no model. */
export function describeModelFile(wasm: Uint8Array): Description {
  return readDescription(section(new WebAssembly.Module(wasm as BufferSource), DESCRIPTION_SECTION));
}

function section(module: WebAssembly.Module, name: string): ArrayBuffer {
  const [contents] = WebAssembly.Module.customSections(module, name);
  if (!contents) throw new LoadError("not a Sitar model: this WebAssembly module wasn't written by 'sitar build'");
  return contents;
}

function readDescription(json: ArrayBuffer): Description {
  let description: Description | null;
  try {
    description = JSON.parse(new TextDecoder().decode(json)) as Description | null;
  } catch {
    description = null;
  }
  if (typeof description?.format !== 'number') throw new LoadError('not a Sitar model: its description is damaged');
  if (description.format === FORMAT) return description;
  const [age, advice] = description.format > FORMAT ? ['a newer', 'update sitar'] : ['an older', 'build it again'];
  throw new LoadError(`the model has ${age} format (${description.format}, not ${FORMAT}); ${advice}`);
}
