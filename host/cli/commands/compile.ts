// `sitar compile`: the second step of the reference's workflow, which makes an executable from translated folders.
import fs from 'node:fs';
import { quote } from 'shlex';
import { C_FILE, SITAR_FILE } from '../../../common/file-kinds.js';
import type { CompileOptions } from '../../../compiler/index.js';
import { readIfPresent, statusOf } from '../../node/files/disk.js';
import type { Arguments, Command } from '../options/command.js';
import { outputOption } from '../options/shared.js';
import { COMPILE_OPTIONS, compileAsAsked, compileOptions, reportCompilation } from '../build/compile-sources.js';
import { readInput } from '../io/input-files.js';
import { checkOutput, removeStaleOutput, writeOutput } from '../io/output-files.js';
import { EXIT, UsageError, reportLine } from '../io/report.js';
import { compileWithNeededC } from '../reference-workflow/c-library.js';
import { readCompilerFlags } from '../reference-workflow/compiler-flags.js';
import { withModelLine } from '../build/executable.js';
import {
  TRANSLATED_FOLDER,
  distinctFiles,
  filesIn,
  readDefinitions,
  restoreSources,
} from '../reference-workflow/translated.js';

/** The start of a C++ file that the reference's translator left in the same folders. Such a file is skipped. */
const GENERATED = /\/\/Describes (module|procedure) \w+\s+\/\/Auto-generated from input/;
/** What these libraries provide is built in, so `-l` may name them without a note. */
const BUILT_IN_LIBRARIES = ['m', 'c', 'stdc++', 'gomp', 'pthread'];

export const command: Command = {
  usage: 'compile',
  describe: "Make an executable from what 'sitar translate' stored",
  options: {
    output: outputOption('files', 'The executable to write', 'sitar_sim'),
    directory: {
      alias: 'd',
      type: 'string',
      offers: 'folders',
      describe: 'A folder of translated modules, .cpp and .c files, and headers (repeatable)',
      defaultDescription: TRANSLATED_FOLDER,
    },
    main_file: { alias: 'm', type: 'string', offers: 'files', describe: "The C++ file with the model's own main" },
    openmp: { type: 'boolean', describe: 'Use as many workers as pay, unless OMP_NUM_THREADS gives their number' },
    cflags: { type: 'string', takesAnyWord: true, describe: "A C++ compiler's flags, of which -D, -U and -I apply" },
    libs: { alias: 'l', type: 'string', describe: 'Libraries to link, which are noted and left out' },
    ...COMPILE_OPTIONS,
  },
  examples: [
    ['compile', 'Make ./sitar_sim from ./Output'],
    ['compile -d Output -d . --cflags=-DWAYS=4 --openmp', 'Add the C++ in this folder, and use all cores'],
  ],
  action: compile,
};

async function compile(given: Arguments): Promise<number> {
  if (given.files.length > 0)
    throw new UsageError(
      `'sitar compile' takes no files; use 'sitar translate ${given.files[0]}' first, or 'sitar build'`,
    );
  const output = given.one('output') ?? 'sitar_sim';
  const inputs = new Set<string>();
  checkOutput(output, inputs);
  const folders = given.all('directory');
  if (folders.length === 0 && statusOf(TRANSLATED_FOLDER)) folders.push(TRANSLATED_FOLDER);
  const options = gatherSources(given, folders, inputs);
  const cFiles = folders.flatMap(filesIn).filter((name) => C_FILE.test(name) && statusOf(name)?.isFile());
  for (const name of cFiles) inputs.add(name);
  const { wasm } = Object.keys(options.files).some((name) => SITAR_FILE.test(name))
    ? await reportCompilation(
        given,
        await compileWithNeededC(options, cFiles, (chosen) => compileAsAsked(given, chosen)),
      )
    : reportNoTop(folders);
  // Checked again, now that the sources are known.
  checkOutput(output, inputs);
  if (!wasm) {
    removeStaleOutput(output);
    return EXIT.wrongModel;
  }
  writeOutput(output, withModelLine(launchScript(given.flag('openmp') === true), wasm));
  if (statusOf(output)?.isFile()) fs.chmodSync(output, 0o755);
  return EXIT.done;
}

/** The script hands itself to this sitar's `launch`, or, as on another machine, to that of the one on the path. */
function launchScript(isParallel: boolean): string {
  const [node, sitar] = [process.execPath, fs.realpathSync(process.argv[1])].map(quote);
  const launch = `launch${isParallel ? ' --openmp' : ''} "$0" -- "$@"`;
  return `#!/bin/sh
# Written by sitar compile.
if [ -x ${node} ] && [ -f ${sitar} ]; then exec ${node} ${sitar} ${launch}; fi
exec sitar ${launch}`;
}

function reportNoTop(folders: string[]): { wasm: undefined } {
  const where = folders.join(', ') || TRANSLATED_FOLDER;
  reportLine(`sitar: error: no module 'Top' has been translated into ${where}; run 'sitar translate FILE' first`);
  return { wasm: undefined };
}

function gatherSources(given: Arguments, folders: string[], inputs: Set<string>): CompileOptions {
  const { defines, includeDirs, forcedIncludes, ignored } = readCompilerFlags(given.all('cflags').join(' '));
  const libraries = given.all('libs').flatMap((list) => list.split(',').map((name) => name.trim()));
  const unused = [
    ...ignored,
    ...libraries.filter((name) => name && !BUILT_IN_LIBRARIES.includes(name)).map((name) => `-l${name}`),
  ];
  if (unused.length > 0) reportLine(`sitar: note: ignored, since no native code is made: ${unused.join(' ')}`);

  const isOwn = (name: string): boolean => !GENERATED.test(readIfPresent(name)?.toString('latin1', 0, 1000) ?? '');
  const main = given.one('main_file');
  const listed = folders.flatMap(filesIn).filter((name) => /\.(cpp|h|hpp)$/.test(name) && isOwn(name));
  const named = [...(main === undefined ? [] : [main]), ...listed];
  const distinct = distinctFiles(named);
  const contents = distinct.map((name) => [name, readInput(name)] as const);
  const definitions = folders.flatMap(readDefinitions);
  const texts = contents.map(([, bytes]) => bytes.toString('latin1'));
  const sitar = definitions.some(({ name }) => name === 'Top') ? restoreSources(definitions, texts) : {};
  for (const name of [...distinct, ...Object.keys(sitar)]) inputs.add(name);
  const base = compileOptions(given, inputs);
  return {
    ...base,
    files: {
      // The reference takes a Sitar file of any name, but our compiler knows one by its extension.
      ...Object.fromEntries(
        Object.entries(sitar).map(([name, text]) => [SITAR_FILE.test(name) ? name : `${name}.sitar`, text]),
      ),
      ...Object.fromEntries(contents.filter(([name]) => name === main || name.endsWith('.cpp'))),
    },
    includeDirs: [...includeDirs, ...given.all('include'), ...folders],
    forcedIncludes: [...forcedIncludes, ...given.all('force-include')],
    defines: { ...defines, ...base.defines },
    readFile: (name) => (isOwn(name) ? base.readFile?.(name) : undefined),
  };
}
