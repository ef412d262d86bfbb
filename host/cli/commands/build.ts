import fs from 'node:fs';
import path from 'node:path';
import type { Arguments } from '../arguments.js';
import type { Command } from '../command.js';
import { COMPILE_OPTIONS, SOURCE_FILE, checkSources, compileAndReport, compileOptions } from '../compile-sources.js';
import { isSameFile, statusOf } from '../input-files.js';
import { writeOutput } from '../output-files.js';
import { EXIT, UsageError } from '../report.js';

const HEADER_FILE = /\.(h|hh|hpp|hxx)$/i;

export const command: Command = {
  usage: 'build <files..>',
  describe: 'Compile .sitar and .cpp files into one wasm module',
  options: {
    output: { alias: 'o', type: 'string', describe: 'The file to write', defaultDescription: 'first file, as .wasm' },
    ...COMPILE_OPTIONS,
  },
  action: build,
};

async function build(given: Arguments): Promise<number> {
  if (given.passed.length > 0) throw new UsageError("arguments after '--' are for 'sitar run'");
  const first = path.parse(given.files[0]);
  const output = given.one('output') ?? path.join(first.dir, `${first.name}.wasm`);
  const inputs = new Set(given.files);
  checkSources(given.files);
  checkOutput(output, inputs);
  let wasm: Uint8Array | undefined;
  try {
    ({ wasm } = await compileAndReport(given, compileOptions(given, inputs)));
  } finally {
    // Again, now that the included files are known.
    checkOutput(output, inputs);
    if (!wasm && statusOf(output)?.isFile()) fs.rmSync(output);
  }
  if (!wasm) return EXIT.wrongModel;
  writeOutput(output, wasm);
  return EXIT.done;
}

function checkOutput(output: string, inputs: Set<string>): void {
  if (SOURCE_FILE.test(output) || HEADER_FILE.test(output) || [...inputs].some((input) => isSameFile(input, output)))
    throw new UsageError(`the output '${output}' would replace a source file`);
  if (statusOf(output)?.isDirectory()) throw new UsageError(`the output '${output}' is a folder`);
}
