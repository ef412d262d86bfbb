// The compiler's API in Node, where scripts/build/node.mjs puts this file in place of compiler/index.ts. It loads the
// compiler's two large scripts at first use, and keeps V8's bytecode beside them, which halves a small model's build.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import v8 from 'node:v8';
import vm from 'node:vm';
import { unlessItFails } from '../../common/errors.js';
import { getOrCreate } from '../../common/get-or-create.js';
import { MAXIMUM_PAGES, PAGE_SIZE } from '../../contract/sections.js';
import type * as compiler from '../../compiler/index.js';
import { adviceOnLimit, freeAddressSpace } from './address-space.js';
import { withMemoryMaximum } from './memory-maximum.js';

/** What scripts/build/script.mjs wraps a bundle in. */
type Wrapped = (
  require: NodeJS.Require,
  url: string,
  load: typeof loadScript,
  fit: typeof fitMemory,
) => Promise<unknown>;

/** A script ends in a digest of its text. */
const DIGEST_LENGTH = 16;

const loaded = new Map<string, Promise<unknown>>();
const withoutBytecode: { script: vm.Script; bytecodeFile: string }[] = [];

const loadCompiler = (): Promise<typeof compiler> => loadScript('compiler.js') as Promise<typeof compiler>;

export const check: typeof compiler.check = async (options) => (await loadCompiler()).check(options);

export const compile: typeof compiler.compile = async (options) => {
  const compilation = await (await loadCompiler()).compile(options);
  if (compilation.wasm) await saveBytecode();
  const advice = adviceOnLimit();
  for (const diagnostic of compilation.diagnostics)
    if (advice && diagnostic.message.startsWith('internal error')) diagnostic.notes = [{ message: advice }];
  return compilation;
};

/** `name` is relative to this bundle. */
function loadScript(name: string): Promise<unknown> {
  return getOrCreate(loaded, name, () => run(new URL(name, import.meta.url)));
}

async function run(url: URL): Promise<unknown> {
  const filename = fileURLToPath(url);
  const source = fs.readFileSync(filename, 'latin1');
  // V8 itself compares only the source's length. So the name has the digest, and a tag for V8's version and flags.
  // Node's version is in it too, since Node patches V8 without changing that tag.
  const version = `${process.versions.node}-${process.arch}-${v8.cachedDataVersionTag()}`;
  const bytecodeFile = `${filename}.${source.slice(-DIGEST_LENGTH)}-${version}.bytecode`;
  const cachedData = unlessItFails(() => fs.readFileSync(bytecodeFile));
  const script = new vm.Script(source, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) withoutBytecode.push({ script, bytecodeFile });
  return (script.runInThisContext() as Wrapped)(createRequire(url), url.href, loadScript, fitMemory);
}

/** Under a limit, the memory of a module that the compiler uses would reserve all the address space that is left. */
function fitMemory(wasm: Uint8Array, mostPages = MAXIMUM_PAGES): Uint8Array {
  const space = freeAddressSpace();
  return space ? withMemoryMaximum(wasm, Math.min(mostPages, Math.floor(space.room / 3 / PAGE_SIZE))) : wasm;
}

/** Call it after a whole build, as V8 has bytecode only for the functions that have run. */
async function saveBytecode(): Promise<void> {
  for (const { script, bytecodeFile } of withoutBytecode.splice(0)) {
    const { replaceFile } = await import('./files/replace-file.js');
    // The package's folder may be read-only.
    unlessItFails(() => replaceFile(bytecodeFile, bytecodeOf(script)));
  }
}

/** A generator, so that no time is spent on bytecode whose file can't be opened. */
function* bytecodeOf(script: vm.Script): Iterable<Uint8Array> {
  yield script.createCachedData();
}
