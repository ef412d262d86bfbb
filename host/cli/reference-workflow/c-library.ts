// The `.c` files in the folders of `sitar compile` are a library: they are compiled only if the model lacks something
// without them. Such a folder often has C that is no part of the model, such as a generator of its inputs.
import path from 'node:path';
import type { Compilation, CompileOptions } from '../../../compiler/index.js';
import type { Description } from '../../../contract/description.js';
import { readModelFile } from '../../core/read/model-file.js';
import { distinctFiles } from '../../node/files/disk.js';
import { readInput } from '../io/input-files.js';

const textOf = (content: string | Uint8Array): string =>
  typeof content === 'string' ? content : Buffer.from(content).toString('latin1');

/** A native build fails if it has any import. */
async function describe({ wasm, native }: Compilation): Promise<Pick<Description, 'imports' | 'hasMain'> | undefined> {
  return native ? { imports: [], hasMain: native.hasMain } : wasm && (await readModelFile(wasm)).description;
}

export async function compileWithNeededC(
  options: CompileOptions,
  cFiles: string[],
  compile: (options: CompileOptions) => Promise<Compilation>,
): Promise<Compilation> {
  const alone = await compile(options);
  const candidates = notYetCompiled(cFiles, options.files);
  if (candidates.length === 0 || (await describe(alone))?.imports.length === 0) return alone;
  const compileWith = (added: typeof candidates): Promise<Compilation> =>
    compile({ ...options, files: { ...options.files, ...Object.fromEntries(added) } });
  const whole = await compileWith(candidates);
  // A file that defines `main` is a program of its own and is dropped, unless an `#if` leaves that `main` out.
  const withoutMain = candidates.filter(([, bytes]) => !/^[\w \t]*\bmain\s*\(/m.test(textOf(bytes)));
  if (withoutMain.length === candidates.length || (await describe(whole))?.hasMain === false) return whole;
  return compileWith(withoutMain);
}

/** Leaves out those that are given already, or that another file includes. */
function notYetCompiled(cFiles: string[], given: CompileOptions['files']): (readonly [string, Uint8Array])[] {
  const contents = distinctFiles(cFiles, Object.keys(given)).map((name) => [name, readInput(name)] as const);
  const included = [...Object.values(given), ...contents.map(([, bytes]) => bytes)].flatMap((content) =>
    Array.from(textOf(content).matchAll(/#\s*include\s*"([^"\n]+\.c)"/g), ([, name]) => path.basename(name)),
  );
  return contents.filter(([name]) => !included.includes(path.basename(name)));
}
