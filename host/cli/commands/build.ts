// `sitar build`: compiles sources into a model.wasm, with a C header for the embed target.
import path from 'node:path';
import type { CompileOptions } from '../../../compiler/options.js';
import { readIfPresent, statusOf } from '../../node/files/disk.js';
import type { Arguments, Command } from '../options/command.js';
import { outputOption } from '../options/shared.js';
import { COMPILE_OPTIONS, checkSources, compileAndReport, compileOptions } from '../build/compile-sources.js';
import { checkOutput, removeStaleOutput, writeOutput } from '../io/output-files.js';
import { EXIT, UsageError } from '../io/report.js';

const HEADER_START = '/* Written by `sitar build';

export const command: Command = {
  usage: 'build <files..>',
  describe: 'Compile .sitar, .cpp and .ts files into one wasm module',
  options: {
    output: outputOption('files', 'The file to write', 'first file, as .wasm'),
    target: {
      type: 'string',
      offers: ['default', 'embed'],
      describe: "'embed' makes a module for any wasm engine, and a C header",
    },
    ...COMPILE_OPTIONS,
  },
  examples: [
    ['build model.sitar', 'Write model.wasm'],
    ['build top.sitar policy.cpp -I include -D WAYS=4 -o study.wasm', 'Build from several files, with a macro'],
  ],
  action: build,
};

async function build(given: Arguments): Promise<number> {
  given.refusePassed();
  const first = path.parse(given.files[0]);
  const output = given.one('output') ?? path.join(first.dir, `${first.name}.wasm`);
  const inputs = new Set(given.files);
  const embedding = embeddingOf(given, output);
  checkSources(given.files);
  checkOutput(output, inputs);
  let wasm: Uint8Array | undefined;
  let header: string | undefined;
  try {
    ({ wasm, header } = await compileAndReport(given, { ...compileOptions(given, inputs), ...embedding?.options }));
  } finally {
    // Checked again, now that the included files are known.
    checkOutput(output, inputs);
    if (!wasm) removeStaleOutput(output);
    if (!wasm && embedding) removeStaleOutput(embedding.headerFile);
  }
  if (!wasm) return EXIT.wrongModel;
  writeOutput(output, wasm);
  if (embedding && header) writeOutput(embedding.headerFile, header);
  return EXIT.done;
}

/** With `--target embed`, `-o cpu.wasm` gives the header `cpu_sitar.h`, and the prefix `cpu` of the names in it. */
function embeddingOf(
  given: Arguments,
  output: string,
): { options: Partial<CompileOptions>; headerFile: string } | undefined {
  const target = given.choice('target', ['default', 'embed']);
  if (target !== 'embed') return undefined;
  const { dir, name: stem } = path.parse(output);
  const name = stem.replace(/\W/g, '_').replace(/^(?![A-Za-z])/, 'model_');
  const headerFile = path.join(dir, `${name}_sitar.h`);
  if (statusOf(headerFile) && !readIfPresent(headerFile)?.toString().startsWith(HEADER_START))
    throw new UsageError(`the header '${headerFile}' would replace a file that sitar didn't write`);
  return { options: { target, name }, headerFile };
}
