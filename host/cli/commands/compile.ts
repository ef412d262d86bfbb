// `sitar compile`: the second step of the reference's workflow, which makes an executable from translated folders.
import fs from 'node:fs';
import { quote } from 'shlex';
import { C_FILE, SITAR_FILE } from '../../../common/file-kinds.js';
import type { Compilation, CompileOptions } from '../../../compiler/index.js';
import { distinctFiles, readIfPresent, statusOf } from '../../node/files/disk.js';
import type { Arguments, Command } from '../options/command.js';
import { outputOption } from '../options/shared.js';
import {
  COMPILE_OPTIONS,
  compileAsAsked,
  compileOptions,
  parseSettings,
  reportCompilation,
} from '../build/compile-sources.js';
import { readInput } from '../io/input-files.js';
import { checkOutput, removeStaleOutput, writeExecutable } from '../io/output-files.js';
import { EXIT, UsageError, reportLine } from '../io/report.js';
import { findCCompiler, isTuning, requireCCompiler, whyNoCCompiler } from '../native/c-compiler.js';
import { libraryBeside, makeLibrary, makeNative } from '../native/make-native.js';
import { compileWithNeededC } from '../reference-workflow/c-library.js';
import { readCompilerFlags, type CompilerFlags } from '../reference-workflow/compiler-flags.js';
import { SET_CERTIFICATES_ASIDE, withModelLine } from '../build/executable.js';
import { TRANSLATED_FOLDER, filesIn, readDefinitions, restoreSources } from '../reference-workflow/translated.js';

/** The start of a C++ file that the reference's translator left in the same folders. Such a file is skipped. */
const GENERATED = /\/\/Describes (module|procedure) \w+\s+\/\/Auto-generated from input/;
/** What these libraries provide is built in, so `-l` may name them without a note. */
const BUILT_IN_LIBRARIES = ['m', 'c', 'stdc++', 'gomp', 'pthread'];
/** With this macro in `--cflags`, the reference writes a shared library too. */
const LIBRARY_MACRO = 'GENERATE_SHARED_LIBRARY_ONLY';

interface Products {
  executable: Uint8Array | string;
  library?: Uint8Array;
}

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
    native: { type: 'boolean', describe: 'Make native code with your C compiler, which runs on one thread' },
    cflags: { type: 'string', takesAnyWord: true, describe: "A C++ compiler's flags, of which -D, -U and -I apply" },
    libs: { alias: 'l', type: 'string', describe: 'Libraries to link, which are noted and left out' },
    ...COMPILE_OPTIONS,
  },
  abbreviated: ['output', 'directory', 'main_file', 'cflags', 'libs', 'openmp', 'logging', 'no-logging'],
  examples: [
    ['compile', 'Make ./sitar_sim from ./Output'],
    ['compile -d Output -d . --cflags=-DWAYS=4 --openmp', 'Add the C++ in this folder, and use all cores'],
    ['compile --native', 'Make ./sitar_sim as native code'],
  ],
  action: compile,
};

async function compile(given: Arguments): Promise<number> {
  if (given.files.length > 0)
    throw new UsageError(
      `'sitar compile' takes no files; use 'sitar translate ${given.files[0]}' first, or 'sitar build'`,
    );
  if (given.flag('native') && given.flag('openmp'))
    throw new UsageError("--native and --openmp don't combine: native code runs on one thread");
  const output = given.one('output') ?? 'sitar_sim';
  const flags = readCompilerFlags(given.all('cflags').join(' '));
  const library = LIBRARY_MACRO in flags.defines ? libraryBeside(output) : undefined;
  const outputs = library ? [output, library] : [output];
  const inputs = new Set<string>();
  for (const file of outputs) checkOutput(file, inputs);
  let made: Products | undefined;
  try {
    made = await makeProducts(given, flags, library, inputs);
  } finally {
    // Checked again, now that the sources are known.
    for (const file of outputs) checkOutput(file, inputs);
    if (!made) removeStaleOutput(output);
    if (library && !made?.library) removeStaleOutput(library);
  }
  if (!made) return EXIT.wrongModel;
  writeExecutable(output, made.executable);
  if (library && made.library) writeExecutable(library, made.library);
  return EXIT.done;
}

/** Gives undefined if the model is wrong. `libraryFile` is set if a shared library is wanted. */
async function makeProducts(
  given: Arguments,
  flags: CompilerFlags,
  libraryFile: string | undefined,
  inputs: Set<string>,
): Promise<Products | undefined> {
  const isNative = given.flag('native') === true;
  const tuning = flags.others.filter(isTuning);
  const compiler = isNative ? requireCCompiler('--native', tuning) : libraryFile && findCCompiler(tuning);
  noteUnused(
    given,
    flags.others.filter((flag) => !compiler || !isTuning(flag)),
    !!compiler,
  );
  const folders = given.all('directory');
  if (folders.length === 0 && statusOf(TRANSLATED_FOLDER)) folders.push(TRANSLATED_FOLDER);
  const options = gatherSources(given, flags, folders, inputs);
  const cFiles = folders.flatMap(filesIn).filter((name) => C_FILE.test(name) && statusOf(name)?.isFile());
  for (const name of cFiles) inputs.add(name);
  if (!Object.keys(options.files).some((name) => SITAR_FILE.test(name))) return reportNoTop(topOf(given), folders);
  const compileFor = (target: CompileOptions['target']): Promise<Compilation> =>
    compileWithNeededC({ ...options, target }, cFiles, (chosen) => compileAsAsked(given, chosen));

  const program = await reportCompilation(given, await compileFor(isNative ? 'native' : undefined));
  const executable =
    isNative && compiler
      ? makeNative(program, compiler)
      : program.wasm && withModelLine(launchScript(given.flag('openmp') === true), program.wasm);
  if (!executable || !libraryFile) return executable ? { executable } : undefined;
  if (!compiler) {
    reportLine(`sitar: note: ${libraryFile} is left out, since ${whyNoCCompiler()}`);
    return { executable };
  }
  const library = makeLibrary(libraryFile, await compileFor('library'), compiler);
  return library && { executable, library };
}

/** The script hands itself to this sitar's `launch`, or, as on another machine, to that of the one on the path. */
function launchScript(isParallel: boolean): string {
  const [node, sitar] = [process.execPath, fs.realpathSync(process.argv[1])].map(quote);
  const launch = `launch${isParallel ? ' --openmp' : ''} "$0" -- "$@"`;
  return `#!/bin/sh
# Written by sitar compile.
${SET_CERTIFICATES_ASIDE}
if [ -x ${node} ] && [ -f ${sitar} ]; then exec ${node} ${sitar} ${launch}; fi
exec sitar ${launch}`;
}

/** The root module's name, without its arguments. */
function topOf(given: Arguments): string {
  return (given.one('top') ?? 'Top').split('<')[0].trim();
}

function reportNoTop(top: string, folders: string[]): undefined {
  const where = folders.join(', ') || TRANSLATED_FOLDER;
  reportLine(`sitar: error: no module '${top}' has been translated into ${where}; run 'sitar translate FILE' first`);
  return undefined;
}

function noteUnused(given: Arguments, ignored: string[], makesNativeCode: boolean): void {
  const libraries = given.all('libs').flatMap((list) => list.split(',').map((name) => name.trim()));
  const unused = [
    ...ignored,
    ...libraries.filter((name) => name && !BUILT_IN_LIBRARIES.includes(name)).map((name) => `-l${name}`),
  ];
  const reason = makesNativeCode ? 'the native code is made from wasm' : 'no native code is made';
  if (unused.length > 0) reportLine(`sitar: note: ignored, since ${reason}: ${unused.join(' ')}`);
}

function gatherSources(
  given: Arguments,
  { defines, includeDirs, forcedIncludes }: CompilerFlags,
  folders: string[],
  inputs: Set<string>,
): CompileOptions {
  const isOwn = (name: string): boolean => !GENERATED.test(readIfPresent(name)?.toString('latin1', 0, 1000) ?? '');
  const main = given.one('main_file');
  const listed = folders.flatMap(filesIn).filter((name) => /\.(cpp|h|hpp)$/.test(name) && isOwn(name));
  const named = [...(main === undefined ? [] : [main]), ...listed];
  const distinct = distinctFiles(named);
  const contents = distinct.map((name) => [name, readInput(name)] as const);
  const definitions = folders.flatMap(readDefinitions);
  const texts = contents.map(([, bytes]) => bytes.toString('latin1'));
  const roots = [given.one('top') ?? 'Top', ...parseSettings('-P', given.all('parameter')).map(([, value]) => value)];
  const sitar = definitions.some(({ name }) => name === topOf(given)) ? restoreSources(definitions, roots, texts) : {};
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
