// Runs the AssemblyScript compiler on files in memory.
import { loadAsc, type Asc } from './load-asc.js';
import { withLeanLibrary, withoutAllocator } from './standard-library.js';
import { START_HOOK } from './user-sources.js';

export const ENTRY_FILE = 'model.ts';
export const CONFIG_FILE = 'asconfig.json';

export interface AscJob {
  files: Record<string, string>;
  flags: string[];
  /** The user's own AssemblyScript is among the files. */
  hasUserCode: boolean;
}

export interface AscError {
  message: string;
  file?: string;
  offset?: number;
}

export interface AscResult {
  code?: Uint8Array;
  errors: AscError[];
}

const ERROR_CATEGORY = 3;

const NO_TYPE = 0;

interface BinaryenModule {
  removeExport(name: string): void;
  removeFunction(name: string): void;
  addFunction(name: string, parameters: number, result: number, locals: number[], body: number): number;
  call(name: string, operands: number[], result: number): number;
}

const startFromHook = {
  afterCompile(module: BinaryenModule): void {
    module.removeExport('_start');
    module.removeFunction(START_HOOK);
    module.addFunction(START_HOOK, NO_TYPE, NO_TYPE, [], module.call('~start', [], NO_TYPE));
  },
};

/** Jobs take turns, because they share asc's library and binaryen's settings. */
let lastJob: Promise<unknown> = Promise.resolve();

export function runAsc(job: AscJob): Promise<AscResult> {
  const result = lastJob.then(async () => {
    // Loaded late: it takes longer than finding most mistakes in a model.
    const asc = await loadAsc();
    if (job.hasUserCode) return withoutAllocator(asc.libraryFiles, () => attempt(asc, job, []));
    const lean = await withLeanLibrary(asc.libraryFiles, job.files[ENTRY_FILE], () =>
      attempt(asc, job, ['--noValidate']),
    );
    return lean.code ? lean : attempt(asc, job, []);
  });
  lastJob = result.catch(() => {});
  return result;
}

async function attempt(asc: Asc, { files, flags, hasUserCode }: AscJob, moreFlags: string[]): Promise<AscResult> {
  let code: Uint8Array | undefined;
  const errors: AscError[] = [];
  const words = [ENTRY_FILE, '--noColors', '--config', CONFIG_FILE, '--outFile', 'model.wasm', ...flags, ...moreFlags];
  const { error } = await asc.main(words, {
    readFile: (name) => files[name.replaceAll('\\', '/').replace(/^\.\//, '')] ?? null,
    writeFile: (_name, contents) => {
      if (typeof contents !== 'string') code = contents;
    },
    listFiles: () => [],
    transforms: hasUserCode ? [startFromHook as never] : [],
    reportDiagnostic({ category, message, range }) {
      if (category === ERROR_CATEGORY)
        errors.push({ message, file: range?.source.normalizedPath, offset: range?.start });
    },
  });
  if (!error && code) {
    if (hasUserCode) errors.push(...(await foreignImports(code)));
    return errors.length > 0 ? { errors } : { code, errors };
  }
  return { errors: errors.length > 0 ? errors : [{ message: error?.message ?? 'no output' }] };
}

/** Such as `console.log` and `Date.now`, which AssemblyScript takes from JavaScript. */
async function foreignImports(code: Uint8Array): Promise<AscError[]> {
  return WebAssembly.Module.imports(await WebAssembly.compile(code as BufferSource))
    .filter(({ kind, module }) => kind !== 'memory' && module !== 'host' && module !== 'model')
    .map(({ name }) => ({ message: `the AssemblyScript uses '${name}', which no host supplies; do that in C++` }));
}
