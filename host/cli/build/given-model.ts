// The model that a command line names, as sources or already built.
import { readCount } from '../../../common/whole-number.js';
import { SITAR_FILE, SOURCE_FILE } from '../../../common/file-kinds.js';
import { backtraceLines } from '../../core/backtrace/text.js';
import { LoadError, RunFailure } from '../../core/api/errors.js';
import { readInput } from '../io/input-files.js';
import { EXIT, UsageError, reportLine } from '../io/report.js';
import type { Arguments } from '../options/command.js';
import { COMPILE_OPTIONS, checkSources, compileAndReport, compileOptions } from './compile-sources.js';
import { isExecutable, isNativeCode, modelIn } from './executable.js';

/** Undefined if the command line names source files. */
export function builtModel(given: Arguments): Uint8Array | undefined {
  const { files } = given;
  const [first, second] = files;
  if (SOURCE_FILE.test(first) || files.some((name) => SITAR_FILE.test(name))) return void checkSources(files);
  const bytes = readInput(first);
  if (isNativeCode(bytes))
    throw new UsageError(`'${first}' is native code: run it by itself, or build the model again as wasm`);
  if (second !== undefined) {
    const hint = readCount(second) !== undefined && given.takes('cycles') ? `; did you mean --cycles ${second}?` : '';
    throw new UsageError(`'${second}' can't be given with a built model${hint}`);
  }
  const misplaced = Object.keys(COMPILE_OPTIONS).find((name) => given.has(name));
  if (misplaced) throw new UsageError(`--${misplaced} applies to source files, and '${first}' is already built`);
  return isExecutable(bytes) ? modelIn(bytes, first) : bytes;
}

/** Reports diagnostics, and returns nothing if the model is wrong. */
export async function obtainModel(given: Arguments): Promise<Uint8Array | undefined> {
  return builtModel(given) ?? (await compileAndReport(given, compileOptions(given))).wasm;
}

/** For a command that only looks at the model. Returns the exit code. */
export async function withModel(given: Arguments, action: (wasm: Uint8Array) => Promise<void>): Promise<number> {
  given.refusePassed();
  const wasm = await obtainModel(given);
  if (!wasm) return EXIT.wrongModel;
  try {
    await action(wasm);
    return EXIT.done;
  } catch (error) {
    if (!(error instanceof LoadError || error instanceof RunFailure)) throw error;
    const { place } = error;
    reportLine(`${place ? `${place.file}:${place.line}:${place.column}` : given.files[0]}: error: ${error.reason}`);
    if (error instanceof LoadError) return EXIT.wrongModel;
    reportLine([...backtraceLines(error.backtrace), `note: ${error.context}`].join('\n'));
    return EXIT.runFailed;
  }
}
