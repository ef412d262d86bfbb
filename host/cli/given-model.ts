// What the commands that look at a model have in common.
import { SOURCE_FILE } from '../../common/file-kinds.js';
import { LoadError, RunFailure } from '../core/errors.js';
import type { Arguments } from './arguments.js';
import { COMPILE_OPTIONS, checkSources, compileSources } from './compile-sources.js';
import { readInput } from './input-files.js';
import { EXIT, UsageError, reportLine } from './report.js';
import { isExecutable, modelIn } from './workflow/executable.js';

/** Undefined if the command line names source files. */
export function builtModel(given: Arguments): Uint8Array | undefined {
  const [first, second] = given.files;
  if (given.passed.length > 0) throw new UsageError("arguments after '--' are for 'sitar run'");
  if (given.files.some((name) => SOURCE_FILE.test(name))) return void checkSources(given.files);
  const bytes = readInput(first);
  if (second !== undefined) throw new UsageError(`'${second}' can't be given with a built model`);
  const misplaced = Object.keys(COMPILE_OPTIONS).find((name) => given.has(name));
  if (misplaced) throw new UsageError(`--${misplaced} applies to source files, and '${first}' is already built`);
  return isExecutable(bytes) ? modelIn(bytes, first) : bytes;
}

/** Returns the exit code. */
export async function withModel(given: Arguments, action: (wasm: Uint8Array) => Promise<void>): Promise<number> {
  const wasm = builtModel(given) ?? (await compileSources(given));
  if (!wasm) return EXIT.wrongModel;
  try {
    await action(wasm);
    return EXIT.done;
  } catch (error) {
    if (!(error instanceof LoadError || error instanceof RunFailure)) throw error;
    const { place } = error;
    reportLine(`${place ? `${place.file}:${place.line}:${place.column}` : given.files[0]}: error: ${error.reason}`);
    if (error instanceof LoadError) return EXIT.wrongModel;
    reportLine(`note: ${error.context}`);
    return EXIT.runFailed;
  }
}
