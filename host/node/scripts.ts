// Loads the compiler's two large scripts. V8's bytecode for each is kept beside it, which halves a small model's build.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import v8 from 'node:v8';
import vm from 'node:vm';
import { unlessItFails } from '../../common/errors.js';

/** What scripts/build/script.mjs wraps a bundle in. */
type Wrapped = (require: NodeJS.Require, url: string, load: typeof loadScript) => Promise<unknown>;

/** A script ends in a digest of its text. */
const DIGEST_LENGTH = 16;

const loaded = new Map<string, Promise<unknown>>();
const withoutBytecode: { script: vm.Script; bytecodeFile: string }[] = [];

/** `name` is relative to this bundle. */
export function loadScript(name: string): Promise<unknown> {
  const exported = loaded.get(name) ?? run(new URL(name, import.meta.url));
  loaded.set(name, exported);
  return exported;
}

/** Differs between any two builds of the package. */
export function packageIdentity(): string {
  return fs.readFileSync(new URL('identity.txt', import.meta.url), 'utf8');
}

async function run(url: URL): Promise<unknown> {
  const filename = fileURLToPath(url);
  const source = fs.readFileSync(filename, 'latin1');
  // V8 itself compares only the source's length. The tag stands for its version and its flags.
  const bytecodeFile = `${filename}.${source.slice(-DIGEST_LENGTH)}-${v8.cachedDataVersionTag()}.bytecode`;
  const cachedData = unlessItFails(() => fs.readFileSync(bytecodeFile));
  const script = new vm.Script(source, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) withoutBytecode.push({ script, bytecodeFile });
  return (script.runInThisContext() as Wrapped)(createRequire(url), url.href, loadScript);
}

/** Call it after a whole build, as V8 has bytecode only for the functions that have run. */
export async function saveBytecode(): Promise<void> {
  for (const { script, bytecodeFile } of withoutBytecode.splice(0)) {
    const { replaceFile } = await import('./replace-file.js');
    // The package's folder may be read-only.
    unlessItFails(() => replaceFile(bytecodeFile, bytecodeOf(script)));
  }
}

/** A generator, so that no time is spent on bytecode whose file can't be opened. */
function* bytecodeOf(script: vm.Script): Iterable<Uint8Array> {
  yield script.createCachedData();
}
