// Turns a compiled model into an executable or a shared library. wasm2c makes C of the module, adapt-c.ts fits that to
// the runtime in runtime/, and the user's C compiler makes one unit of both, in a temporary folder.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Compilation } from '../../../compiler/index.js';
import { formatDiagnostic } from '../../../compiler/source/diagnostic.js';
import { onDisk } from '../../node/files/disk.js';
import { UsageError, reportLine } from '../io/report.js';
import { MODULE_NAME, adaptHeader, adaptSource } from './adapt-c.js';
import { executableFlags, libraryFlags, type CCompiler } from './c-compiler.js';
import { wasm2cCommand } from './wasm2c.js';
import { writeWrappers } from './wrappers.js';

const SHOWN_LINES = 20;

/** Gives the file's bytes, or undefined if the model is wrong. */
export function makeNative({ wasm, native }: Compilation, { program, flags }: CCompiler): Uint8Array | undefined {
  if (!wasm || !native) return undefined;
  const { functions, exported, hasMain } = native;
  const start = path.join(os.tmpdir(), 'sitar-native-');
  const folder = onDisk(UsageError, 'write', start, () => fs.mkdtempSync(start));
  const [module, source, header, unit, product] = ['model.wasm', 'model.c', 'model.h', 'main.c', 'product'].map(
    (name) => path.join(folder, name),
  );
  try {
    fs.writeFileSync(module, wasm);
    const words = [module, '--no-debug-names', '-n', MODULE_NAME, '-o', source];
    runTool('wasm2c', process.execPath, [...wasm2cCommand(wasm.length), ...words]);
    fs.writeFileSync(header, adaptHeader(fs.readFileSync(header, 'latin1')));
    fs.writeFileSync(source, adaptSource(fs.readFileSync(source, 'latin1'), functions));
    const executable = `#define SITAR_HAS_MAIN ${Number(hasMain)}\n#include "executable.h"\n`;
    fs.writeFileSync(unit, exported ? writeWrappers(exported) : executable);
    const runtime = fileURLToPath(new URL('native', import.meta.url));
    const kind = exported ? libraryFlags(flags) : executableFlags(flags);
    const files = ['-I', folder, '-I', runtime, unit, '-o', product, '-lm'];
    runTool(`the C compiler '${program}'`, program, [...kind, '-fvisibility=hidden', ...files]);
    if (!fs.existsSync(product)) throw new UsageError(`the C compiler '${program}' wrote nothing`);
    return fs.readFileSync(product);
  } finally {
    if (process.env.SITAR_KEEP_C === '1') reportLine(`sitar: note: the C is kept in ${folder}`);
    else fs.rmSync(folder, { recursive: true });
  }
}

export function libraryBeside(executable: string): string {
  return path.join(path.dirname(executable), `lib${path.basename(executable)}.so`);
}

/** As `makeNative`, but it also reports errors, and what the library lacks. The executable's build gave the warnings. */
export function makeLibrary(file: string, compilation: Compilation, compiler: CCompiler): Uint8Array | undefined {
  for (const diagnostic of compilation.diagnostics)
    if (diagnostic.severity === 'error') reportLine(formatDiagnostic(diagnostic));
  const exported = compilation.native?.exported;
  if (exported?.length === 0) reportLine(`sitar: note: ${file} is empty: the model defines no extern "C" function`);
  for (const own of exported ?? [])
    if ('obstacle' in own)
      reportLine(
        `${own.place}: note: '${own.name}' is left out of ${file}, since ${own.obstacle}; ` +
          'pass numbers, strings, and pointers to one number or plain struct',
      );
  return makeNative(compilation, compiler);
}

function runTool(title: string, program: string, words: string[]): void {
  const { status, signal, error, stderr } = spawnSync(program, words, { encoding: 'utf8', maxBuffer: Infinity });
  if (status === 0) return;
  const said = (stderr ?? '').trim().split('\n').slice(0, SHOWN_LINES).join('\n');
  throw new UsageError(`${title} failed (${error?.message ?? signal ?? `exit code ${status}`})${said && `:\n${said}`}`);
}
