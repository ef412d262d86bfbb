// `sitar build`: compiles sources into a model.wasm, with a C header for the embed target, or into an executable.
import path from 'node:path';
import type { CompileOptions } from '../../../compiler/options.js';
import { readIfPresent, statusOf } from '../../node/files/disk.js';
import type { Arguments, Command } from '../options/command.js';
import { outputOption } from '../options/shared.js';
import { withBuildArguments } from '../build/build-arguments.js';
import { COMPILE_OPTIONS, checkSources, compileAndReport, compileOptions } from '../build/compile-sources.js';
import { checkOutput, removeStaleOutput, writeExecutable, writeOutput } from '../io/output-files.js';
import { EXIT, UsageError } from '../io/report.js';
import { requireCCompiler } from '../native/c-compiler.js';
import { makeNative } from '../native/make-native.js';

const TARGETS = ['default', 'embed', 'native'];
const HEADER_START = '/* Written by `sitar build';

export const command: Command = {
  usage: 'build <files..>',
  describe: 'Compile .sitar, .cpp and .ts files into one wasm module',
  options: {
    output: outputOption('files', 'The file to write', 'first file, as .wasm'),
    target: {
      type: 'string',
      offers: TARGETS,
      describe:
        "'native' makes an executable with your C compiler; 'embed' a module for any wasm engine, and a C header",
    },
    coverage: { type: 'boolean', describe: 'Count lines and branches, for sitar run --coverage' },
    ...COMPILE_OPTIONS,
  },
  examples: [
    ['build model.sitar', 'Write model.wasm'],
    ['build top.sitar policy.cpp -I include -D WAYS=4 -o study.wasm', 'Build from several files, with a macro'],
    ['build model.sitar --target native -o sim', 'Write the executable ./sim'],
  ],
  action: build,
};

async function build(given: Arguments): Promise<number> {
  given.refusePassed();
  const first = path.parse(given.files[0]);
  const target = given.choice('target', TARGETS);
  if (given.flag('coverage') && (target ?? 'default') !== 'default')
    throw new UsageError(`--coverage can't be used with --target ${target}, since only sitar run writes the counts`);
  const output = given.one('output') ?? path.join(first.dir, first.name + (target === 'native' ? '' : '.wasm'));
  const inputs = new Set(given.files);
  const embedding = target === 'embed' ? embeddingOf(output) : undefined;
  checkSources(given.files);
  checkOutput(output, inputs);
  let product: Uint8Array | undefined;
  let header: string | undefined;
  try {
    const options = { ...compileOptions(given, inputs), ...embedding?.options };
    if (target === 'native') {
      const compiler = requireCCompiler('--target native');
      product = makeNative(await compileAndReport(given, { ...options, target }), compiler);
    } else ({ wasm: product, header } = await compileAndReport(given, options));
  } finally {
    // Checked again, now that the included files are known.
    checkOutput(output, inputs);
    if (!product) removeStaleOutput(output);
    if (!product && embedding) removeStaleOutput(embedding.headerFile);
  }
  if (!product) return EXIT.wrongModel;
  if (target !== 'native' && !embedding) product = withBuildArguments(product, given);
  (target === 'native' ? writeExecutable : writeOutput)(output, product);
  if (embedding && header) writeOutput(embedding.headerFile, header);
  return EXIT.done;
}

/** With `--target embed`, `-o cpu.wasm` gives the header `cpu_sitar.h`, and the prefix `cpu` of the names in it. */
function embeddingOf(output: string): { options: Partial<CompileOptions>; headerFile: string } {
  const { dir, name: stem } = path.parse(output);
  const name = stem.replace(/\W/g, '_').replace(/^(?![A-Za-z])/, 'model_');
  const headerFile = path.join(dir, `${name}_sitar.h`);
  if (statusOf(headerFile) && !readIfPresent(headerFile)?.toString().startsWith(HEADER_START))
    throw new UsageError(`the header '${headerFile}' would replace a file that sitar didn't write`);
  return { options: { target: 'embed', name }, headerFile };
}
