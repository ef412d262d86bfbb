// The compiler from end to end. docs/architecture.md describes the stages.
import { messageOf } from '../common/errors.js';
import type { NativeModel } from '../contract/native.js';
import { assemble, assembleEmbedded } from './assemble/index.js';
import { writeHeader } from './embed/header.js';
import { generate } from './generate.js';
import type { CompileOptions } from './options.js';
import { CompileError, InternalError, isStackOverflow } from './source/compile-error.js';
import type { Diagnostic, DiagnosticList } from './source/diagnostic.js';
import { FilteredDiagnostics } from './source/silencing.js';
import { SourceFile } from './source/source-file.js';

export type { CompileOptions } from './options.js';

export interface Compilation {
  /** Absent if the model is wrong. */
  wasm?: Uint8Array;
  diagnostics: Diagnostic[];
  /** With the target `embed`: the model's C header. */
  header?: string;
  /** With the targets `native` and `library`: what the C around the module must know. */
  native?: NativeModel;
  /** The generated AssemblyScript and the kernel, as `asc` read them, by path. */
  sources?: Record<string, string>;
  /** With `dumpIr`: the IR after each pass that ran, by a file name. It is there after an internal error too. */
  ir?: Record<string, string>;
}

export async function compile(options: CompileOptions): Promise<Compilation> {
  const ir: Record<string, string> = {};
  const dump = (file: string, text: string): void => void (ir[file] = file in ir ? `${ir[file]}\n${text}` : text);
  const compilation = await reporting(options, async (list) => {
    const program = generate(withMacros(options), list, options.dumpIr ? dump : undefined);
    const { target = 'default' } = options;
    if (!program || target === 'default') return program && assemble(program, list);
    if (target !== 'embed') {
      const { functions, ...assembly } = await assembleEmbedded(program, list, 'native');
      const { description, exported } = program;
      return { ...assembly, native: functions && { functions, hasMain: !!description.hasMain, exported } };
    }
    const { wasm, sources } = await assembleEmbedded(program, list);
    return { wasm, sources, header: wasm && (await writeHeader(options.name ?? 'model', program.description, wasm)) };
  });
  return options.dumpIr ? { ...compilation, ir } : compilation;
}

/** Gives `compile`'s diagnostics without making wasm, and so misses errors inside the user's AssemblyScript functions. */
export function check(options: CompileOptions): Promise<{ diagnostics: Diagnostic[] }> {
  return reporting(options, async (list) => void generate(withMacros(options), list));
}

function withMacros(options: CompileOptions): CompileOptions {
  return options.checked ? { ...options, defines: { SITAR_CHECKED: '1', ...options.defines } } : options;
}

/** Whatever the stages throw becomes a diagnostic. */
async function reporting(
  options: CompileOptions,
  stages: (list: DiagnosticList) => Promise<Omit<Compilation, 'diagnostics'> | undefined>,
): Promise<Compilation> {
  if (typeof options?.files !== 'object' || options.files === null)
    throw new TypeError("the option 'files' must give each source's text by its path");
  if (![undefined, 'default', 'embed', 'native', 'library'].includes(options.target))
    throw new TypeError(`the option 'target' is 'default', 'embed', 'native' or 'library', not '${options.target}'`);
  const probing = (['debug', 'coverage'] as const).find((name) => options[name]);
  if (probing && (options.target ?? 'default') !== 'default')
    throw new TypeError(`the option '${probing}' needs the default target, not '${options.target}'`);
  if (typeof (options.top ?? '') !== 'string') throw new TypeError("the option 'top' is the name of a module");
  if (!/^[A-Za-z]\w*$/.test(options.name ?? 'model'))
    throw new TypeError(`the option 'name' must be a C identifier, not '${options.name}'`);
  const list = new FilteredDiagnostics(options.silence);
  const products = await stages(list).catch((error: unknown) => {
    // An earlier error may have left a stage with what it can't handle.
    if (error instanceof CompileError) list.error(error);
    else if (!list.hasErrors) list.error(internalError(error, options));
  });
  return { ...products, diagnostics: list.diagnostics };
}

function internalError(error: unknown, { files }: CompileOptions): CompileError {
  const own = error instanceof InternalError && error.at?.file.isLibrary === false ? error.at : undefined;
  const at = own ?? { file: new SourceFile(Object.keys(files)[0] ?? '<no files>', ''), offset: 0 };
  if (isStackOverflow(error))
    return new CompileError('something in the model is nested too deeply to compile; split it into smaller parts', at);
  const notes = [{ message: 'this is a fault in sitar; please report it with the model' }];
  if (globalThis.process?.env.SITAR_DEBUG && error instanceof Error)
    notes.push({ message: String((error.cause instanceof Error ? error.cause : error).stack) });
  return new CompileError(`internal error: ${messageOf(error)}`, at, notes);
}
