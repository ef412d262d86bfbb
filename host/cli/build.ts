import fs from 'node:fs';
import path from 'node:path';
import { formatDiagnostic } from '../../compiler/source/diagnostic.js';
import type { Arguments } from './arguments.js';
import { isSameFile, readIfPresent, readInput, statusOf } from './input-files.js';
import { EXIT, UsageError, reportLine, systemReason } from './report.js';

const SOURCE_FILE = /\.(sitar|cpp|cc|cxx|c)$/i;
const HEADER_FILE = /\.(h|hh|hpp|hxx)$/i;

export async function buildCommand(given: Arguments): Promise<number> {
  if (given.passed.length > 0) throw new UsageError("arguments after '--' are for 'sitar run'");
  const first = path.parse(given.files[0]);
  const output = given.one('output') ?? path.join(first.dir, `${first.name}.wasm`);
  const inputs = new Set(given.files);
  checkSources(given.files);
  checkOutput(output, inputs);
  let wasm: Uint8Array | undefined;
  try {
    wasm = await compileSources(given, inputs);
  } finally {
    // Again, now that the included files are known.
    checkOutput(output, inputs);
    if (!wasm && statusOf(output)?.isFile()) fs.rmSync(output);
  }
  if (!wasm) return EXIT.wrongModel;
  writeOutput(output, wasm);
  return EXIT.done;
}

export function checkSources(files: string[]): void {
  const foreign = files.find((name) => !SOURCE_FILE.test(name));
  if (foreign !== undefined) throw new UsageError(`'${foreign}' is neither a .sitar nor a .cpp file`);
}

/** Reports diagnostics, and returns nothing if the model is wrong. Every file that is read joins `inputs`. */
export async function compileSources(given: Arguments, inputs = new Set<string>()): Promise<Uint8Array | undefined> {
  const sourceFolder = given.one('emit-source');
  const options = {
    files: Object.fromEntries(given.files.map((name) => [name, readInput(name)])),
    includeDirs: given.all('include'),
    defines: Object.fromEntries(given.all('define').map(parseDefinition)),
    logging: given.flag('logging') ?? true,
    readFile(name: string): Uint8Array | undefined {
      const bytes = readIfPresent(name);
      if (bytes) inputs.add(name);
      return bytes;
    },
  };
  const { compile } = await import('../../compiler/index.js');
  const { wasm, diagnostics, sources } = await compile(options);
  for (const diagnostic of diagnostics) reportLine(formatDiagnostic(diagnostic));
  if (sourceFolder !== undefined && sources) writeSources(sourceFolder, sources);
  return wasm;
}

function parseDefinition(text: string): [name: string, value: string] {
  const match = /^([A-Za-z_]\w*(?:\([^)]*\))?)(?:=(.*))?$/s.exec(text);
  if (!match) throw new UsageError(`-D takes name or name=value, not '${text}'`);
  return [match[1], match[2] ?? '1'];
}

function checkOutput(output: string, inputs: Set<string>): void {
  if (SOURCE_FILE.test(output) || HEADER_FILE.test(output) || [...inputs].some((input) => isSameFile(input, output)))
    throw new UsageError(`the output '${output}' would replace a source file`);
  if (statusOf(output)?.isDirectory()) throw new UsageError(`the output '${output}' is a folder`);
}

function writeSources(folder: string, sources: Record<string, string>): void {
  for (const [name, text] of Object.entries(sources)) writeOutput(path.join(folder, name), text);
}

/** A reader sees the old file or the new one, never a part. */
function writeOutput(file: string, contents: Uint8Array | string): void {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    // A device or a pipe must not be replaced.
    if (statusOf(file)?.isFile() === false) return fs.writeFileSync(file, contents);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, contents);
    fs.renameSync(draft, file);
  } catch (error) {
    if (statusOf(draft)) fs.rmSync(draft);
    throw new UsageError(`can't write '${file}': ${systemReason(error)}`);
  }
}
