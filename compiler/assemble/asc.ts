// Runs the AssemblyScript compiler on files in memory.
import { ENTRY_FILE, FILES } from '../emit/files.js';
import { finish, type Finished, type Finishing } from './finish.js';
import { loadToolchain, type Module, type Toolchain } from './load-toolchain.js';
import { LineNoter, type Builder } from './noted-lines.js';
import { withLeanLibrary } from './standard-library.js';
import { START_HOOK } from './user-sources.js';

export const CONFIG_FILE = 'asconfig.json';

export interface AscJob extends Finishing {
  files: Record<string, string>;
  flags: string[];
  /** The user's own AssemblyScript is among the files. */
  hasUserCode: boolean;
  /** Whether to find the marks of the generated lines. */
  marksLines: boolean;
}

export interface AscError {
  message: string;
  file?: string;
  offset?: number;
}

export interface AscResult {
  module?: Finished;
  errors: AscError[];
}

const ERROR_CATEGORY = 3;

const NO_TYPE = 0;

/** Runs the user's top-level statements once, as the model is constructed, and not as each worker starts. */
function startFromHook(module: Module): void {
  module.removeExport('_start');
  module.removeFunction(START_HOOK);
  module.addFunction(START_HOOK, NO_TYPE, NO_TYPE, [], module.call('~start', [], NO_TYPE));
}

/** What asc makes its loads with. */
interface LoadBuilder {
  load(bytes: number, isSigned: boolean, address: number, type: number, ...rest: unknown[]): number;
}

/**
 * asc marks the load of a whole `i32` as signed, which wasm can't say. Left so, `optimize-instructions` would turn a
 * zero-extended load into a sign-extended one.
 */
function leaveWholeLoadsUnsigned(builder: LoadBuilder, i32: number): void {
  const load = builder.load.bind(builder);
  builder.load = (bytes, isSigned, address, type, ...rest) =>
    load(bytes, isSigned && !(type === i32 && bytes === 4), address, type, ...rest);
}

/** Jobs run one at a time, because they share asc's library and binaryen's settings. */
let lastJob: Promise<unknown> = Promise.resolve();

export function runAsc(job: AscJob): Promise<AscResult> {
  const result = lastJob.then(async () => {
    const tools = await loadToolchain();
    if (job.hasUserCode) return attempt(tools, job);
    const generated = Object.keys(FILES).map((file) => job.files[`${file}.ts`] ?? '');
    const lean = await withLeanLibrary(tools.asc.libraryFiles, generated.join(''), () => attempt(tools, job));
    return lean.module ? lean : attempt(tools, job);
  });
  lastJob = result.catch(() => {});
  return result;
}

function attempt(tools: Toolchain, job: AscJob): Promise<AscResult> {
  const noter = job.marksLines ? new LineNoter(tools) : undefined;
  return noter ? noter.during(() => compile(tools, job, noter)) : compile(tools, job);
}

async function compile({ asc, binaryen }: Toolchain, job: AscJob, noter?: LineNoter): Promise<AscResult> {
  const { files, flags, hasUserCode } = job;
  let outcome: { module: Finished } | { fault: unknown } | undefined;
  // `asc` disposes of its module before it returns, and would take a fault here for a mistake in the sources.
  const afterCompile = (compiled: Module): void => {
    try {
      if (hasUserCode) startFromHook(compiled);
      outcome = { module: finish(binaryen, compiled, job, noter?.noted) };
    } catch (fault) {
      outcome = { fault };
    }
  };
  const afterInitialize = ({ module }: { module: LoadBuilder & Builder }): void => {
    leaveWholeLoadsUnsigned(module, binaryen.i32);
    noter?.watch(module);
  };
  const errors: AscError[] = [];
  // `finish` validates and writes the module, which until then has markers in place of its branches.
  const words = [ENTRY_FILE, ...flags, '--noColors', '--config', CONFIG_FILE, '--noValidate', '--noEmit'];
  const { error } = await asc.main(words, {
    readFile: (name) => files[name.replaceAll('\\', '/').replace(/^\.\//, '')] ?? null,
    writeFile: () => {},
    listFiles: () => [],
    transforms: [{ afterInitialize, afterCompile } as never],
    reportDiagnostic({ category, message, range }) {
      if (category === ERROR_CATEGORY)
        errors.push({ message, file: range?.source.normalizedPath, offset: range?.start });
    },
  });
  if (!outcome) return { errors: errors.length > 0 ? errors : [{ message: error?.message ?? 'no output' }] };
  if ('fault' in outcome) throw outcome.fault;
  if (hasUserCode) errors.push(...(await foreignImports(outcome.module.code)));
  return errors.length > 0 ? { errors } : { ...outcome, errors };
}

/** Reports imports that no host supplies, such as `console.log` and `Date.now`, which AssemblyScript takes from JavaScript. */
async function foreignImports(code: Uint8Array): Promise<AscError[]> {
  return WebAssembly.Module.imports(await WebAssembly.compile(code as BufferSource))
    .filter(({ kind, module }) => kind !== 'memory' && module !== 'host' && module !== 'model')
    .map(({ name }) => ({ message: `the AssemblyScript uses '${name}', which no host supplies; do that in C++` }));
}
