// What the commands that compile have in common: the compiler's options, the call of it, and its diagnostics.
import path from 'node:path';
import { SITAR_FILE, SOURCE_FILE } from '../../../common/file-kinds.js';
import type { Compilation, CompileOptions } from '../../../compiler/index.js';
import { formatDiagnostic } from '../../../compiler/source/diagnostic.js';
import { RETIRED_WARNING_NAMES, WARNING_NAMES } from '../../../compiler/source/silencing.js';
import { distinctFiles, readIfPresent } from '../../node/files/disk.js';
import type { Arguments, OptionSpec } from '../options/command.js';
import { readInput } from '../io/input-files.js';
import { UsageError, reportLine } from '../io/report.js';
import { asShortJob } from '../../node/v8-flags.js';
import { reportLookup } from './lookups.js';

/** What follows `-D`: a name, perhaps with parameters, and perhaps a body. */
export const MACRO_DEFINITION = /^([A-Za-z_]\w*(?:\([^)]*\))?)(?:=(.*))?$/s;

export const MODEL_OPTIONS: Record<string, OptionSpec> = {
  include: {
    alias: 'I',
    type: 'string',
    offers: 'folders',
    describe: 'Search this folder for headers and imports (repeatable)',
  },
  'force-include': { type: 'string', describe: 'Include this header first in each file (repeatable)' },
  define: { alias: 'D', type: 'string', describe: 'Define a macro: name or name=value (repeatable)' },
  parameter: { alias: 'P', type: 'string', describe: 'Override a parameter: TOP.mesh.M=16 (repeatable)' },
  top: { type: 'string', describe: 'Run this module as the root: Cache, or Cache<4>', defaultDescription: 'Top' },
  logging: { type: 'boolean', describe: "Keep the model's logs; --no-logging drops them", defaultDescription: 'on' },
  checked: { type: 'boolean', describe: 'Fail the run at a misuse of memory, or a number out of range' },
  'trust-phases': { type: 'boolean', describe: "Split nets whose phases can't be proved, and check each use" },
  warning: {
    alias: 'W',
    type: 'string',
    offers: WARNING_NAMES.map((name) => `no-${name}`),
    describe: 'Leave out a warning: -Wno-NAME (repeatable)',
  },
};

/** The last two show the compiler's work, and so belong only to the commands that make one build. */
export const COMPILE_OPTIONS: Record<string, OptionSpec> = {
  ...MODEL_OPTIONS,
  'emit-source': { type: 'string', offers: 'folders', describe: 'Write the generated AssemblyScript to this folder' },
  'dump-ir': { type: 'string', offers: 'folders', describe: "Write the compiler's IR after each pass to this folder" },
};

export function checkSources(files: string[]): void {
  const foreign = files.find((name) => !SOURCE_FILE.test(name));
  if (foreign !== undefined)
    throw new UsageError(`'${foreign}' is neither a .sitar nor a .cpp file, nor AssemblyScript in a .ts file`);
}

/** The name of each file that the compiler goes on to read is added to `inputs`. */
export function compileOptions(given: Arguments, inputs = new Set<string>()): CompileOptions {
  if (given.files.length > 0 && !given.files.some((name) => SITAR_FILE.test(name))) {
    if (given.has('parameter')) throw new UsageError("-P sets a module's parameter, and no .sitar file is given");
    if (given.has('top')) throw new UsageError('--top names a module, and no .sitar file is given');
  }
  return {
    files: Object.fromEntries(distinctFiles(given.files).map((name) => [name, readInput(name)])),
    includeDirs: given.all('include'),
    forcedIncludes: given.all('force-include'),
    defines: Object.fromEntries(given.all('define').map(parseDefinition)),
    parameters: Object.fromEntries(parseSettings('-P', given.all('parameter'))),
    ...(given.has('top') && { top: given.one('top') }),
    logging: given.flag('logging') ?? true,
    checked: given.flag('checked') ?? false,
    // It is a flag of `sitar build`, and names a file for `sitar run`.
    coverage: given.has('coverage') && given.flag('coverage') !== false,
    trustPhases: given.flag('trust-phases') ?? false,
    silence: given.all('warning').map(parseWarning),
    readFile(name: string): Uint8Array | undefined {
      reportLookup(name);
      const bytes = readIfPresent(name);
      if (bytes) inputs.add(name);
      return bytes;
    },
  };
}

export async function compileAndReport(given: Arguments, options: CompileOptions): Promise<Compilation> {
  return reportCompilation(given, await compileAsAsked(given, options));
}

export function compileAsAsked(given: Arguments, options: CompileOptions): Promise<Compilation> {
  const isShown = given.has('emit-source') || given.has('dump-ir');
  return isShown
    ? compile({ ...options, annotate: given.has('emit-source'), dumpIr: given.has('dump-ir') })
    : compileThroughCache(options);
}

/** Prints the diagnostics, and writes what `--emit-source` and `--dump-ir` ask for. */
export async function reportCompilation(given: Arguments, compilation: Compilation): Promise<Compilation> {
  for (const diagnostic of compilation.diagnostics) reportLine(formatDiagnostic(diagnostic));
  await writeFolder(given.one('emit-source'), compilation.sources);
  await writeFolder(given.one('dump-ir'), compilation.ir);
  return compilation;
}

export async function compileThroughCache(options: CompileOptions): Promise<Compilation> {
  return (await import('./cache.js')).compileOrReuse(options, compile);
}

function compile(options: CompileOptions): Promise<Compilation> {
  return asShortJob(async () => (await import('../../../compiler/index.js')).compile(options));
}

export function parseSettings(option: string, texts: string[]): [name: string, value: string][] {
  return texts.map((text) => {
    // A name may have a map's key in quotes, and that may have an equals sign.
    const match = /^((?:"(?:\\.|[^"\\])*"|[^="])+)=(.+)$/s.exec(text);
    if (!match) throw new UsageError(`${option} takes name=value, not '${text}'`);
    return [match[1].trim(), match[2]];
  });
}

function parseDefinition(text: string): [name: string, value: string] {
  const match = MACRO_DEFINITION.exec(text);
  if (!match) throw new UsageError(`-D takes name or name=value, not '${text}'`);
  return [match[1], match[2] ?? '1'];
}

function parseWarning(text: string): string {
  const name = [...WARNING_NAMES, ...RETIRED_WARNING_NAMES].find((candidate) => text === `no-${candidate}`);
  if (!name) throw new UsageError(`unknown option '-W${text}': -Wno- takes one of ${WARNING_NAMES.join(', ')}`);
  return name;
}

async function writeFolder(folder: string | undefined, files: Record<string, string> = {}): Promise<void> {
  if (folder === undefined) return;
  const { writeOutput } = await import('../io/output-files.js');
  for (const [name, text] of Object.entries(files)) writeOutput(path.join(folder, name), text);
}
