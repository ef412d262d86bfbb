// The build cache. A build is reused while its options, and every file that it read or looked for, are the same.
// After an edit, a large model still reuses the functions that haven't changed.
import path from 'node:path';
import v8 from 'node:v8';
import type { Compilation, CompileOptions } from '../../../compiler/index.js';
import type { FunctionStore } from '../../../compiler/options.js';
import { digest, packageIdentity } from '../../node/digest.js';
import { Store } from './cache-store.js';

type Compile = (options: CompileOptions) => Promise<Compilation>;

interface Entry {
  /** Each file that the build looked for, with the digest of what it found. */
  lookups: Map<string, string | undefined>;
  compilation: Compilation;
}

const digestOf = (contents: string | Uint8Array | undefined): string | undefined =>
  contents === undefined ? undefined : digest(contents);

const readsClock = (contents: string | Uint8Array): boolean => /__(DATE|TIME)__/.test(Buffer.from(contents).toString());

/** The result has no `sources`, which are too large to keep. */
export async function compileOrReuse(
  options: CompileOptions,
  compile: Compile,
  identity = packageIdentity(),
): Promise<Compilation> {
  const store = Store.open();
  if (!store) return compile(options);
  const key = keyOf(options, identity);
  const stored = store.get(key);
  const entry = stored && (v8.deserialize(stored) as Entry);
  if (entry && [...entry.lookups].every(([name, found]) => digestOf(options.readFile?.(name)) === found))
    return entry.compilation;

  const lookups: Entry['lookups'] = new Map();
  let isRepeatable = !Object.values({ ...options.files, ...options.defines }).some(readsClock);
  function readFile(name: string): string | Uint8Array | undefined {
    const contents = options.readFile?.(name);
    const found = digestOf(contents);
    const changedMeanwhile = lookups.has(name) && lookups.get(name) !== found;
    if (changedMeanwhile || readsClock(contents ?? '')) isRepeatable = false;
    lookups.set(name, found);
    return contents;
  }
  const functionStore = functionStoreIn(store, options, identity);
  const compilation = { ...(await compile({ ...options, readFile, functionStore })), sources: undefined };
  if (compilation.wasm && isRepeatable) await store.put(key, v8.serialize({ lookups, compilation } satisfies Entry));
  return compilation;
}

/** It is shared by all builds of files of these names. A function is found by its text, so none can be out of date. */
function functionStoreIn(store: Store, { files }: CompileOptions, compiler: string): FunctionStore {
  const key = JSON.stringify([
    'functions',
    compiler,
    process.versions.v8,
    Object.keys(files).map((name) => path.resolve(name)),
  ]);
  return {
    load() {
      const stored = store.get(key);
      return stored && (v8.deserialize(stored) as Map<string, unknown>);
    },
    save: (functions) => store.put(key, v8.serialize(functions)),
  };
}

function keyOf(options: CompileOptions, compiler: string): string {
  const files = Object.entries(options.files).map(([name, contents]) => [name, digest(contents)]);
  return JSON.stringify([compiler, process.versions.v8, { ...options, files }]);
}
