import type { Description } from '../../contract/description.js';
import { STATIC_DATA_START } from '../../contract/layout.js';
import { DESCRIPTION_SECTION, STATIC_DATA_HEADER, STATIC_DATA_SECTION, initialPages } from '../../contract/sections.js';
import { asconfig, kernel } from '../assets.generated.js';
import { CONFIG_FILE, ENTRY_FILE, runAsc } from './asc.js';
import { concatenate, customSection } from './custom-section.js';

export interface Program {
  /** The text of `model.ts`. */
  source: string;
  /** The first bytes of the static data, which starts at `STATIC_DATA_START`. */
  staticData: Uint8Array;
  /** The size of all the static data, if zeros follow `staticData`. */
  staticSize?: number;
  description: Description;
}

/** Everything that the AssemblyScript compiler reads, by relative path. */
export function sourceFiles(source: string): Record<string, string> {
  const files: Record<string, string> = { [ENTRY_FILE]: source, [CONFIG_FILE]: asconfig };
  for (const [name, text] of Object.entries(kernel)) files[`kernel-as/${name}`] = text;
  return files;
}

/** Compiles the generated source with the kernel, into a complete `model.wasm`. */
export async function assemble({ source, staticData, staticSize = 0, description }: Program): Promise<Uint8Array> {
  const size = Math.max(staticSize, staticData.length);
  const code = await compileCode(sourceFiles(source), size);
  const header = new Uint8Array(STATIC_DATA_HEADER);
  new DataView(header.buffer).setUint32(0, size, true);
  return concatenate([
    code,
    customSection(DESCRIPTION_SECTION, new TextEncoder().encode(JSON.stringify(description))),
    customSection(STATIC_DATA_SECTION, concatenate([header, withoutFinalZeros(staticData)])),
  ]);
}

function withoutFinalZeros(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
}

async function compileCode(files: Record<string, string>, staticSize: number): Promise<Uint8Array> {
  const memoryBase = STATIC_DATA_START + Math.ceil(staticSize / 64) * 64;
  const flags = ['--memoryBase', String(memoryBase), '--initialMemory', String(initialPages(staticSize))];
  const { code, errors } = await runAsc({ files, flags, hasUserCode: false });
  if (code) return code;
  const [{ message, file = ENTRY_FILE, offset = 0 }] = errors;
  const text = files[file]?.slice(offset, offset + 80).split('\n')[0];
  throw new Error(`the generated code doesn't compile: ${message} (${file}: ${text})`);
}
