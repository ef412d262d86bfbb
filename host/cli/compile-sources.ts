// What the commands that compile have in common.
import path from 'node:path';
import { formatDiagnostic } from '../../compiler/source/diagnostic.js';
import type { Arguments } from './arguments.js';
import type { OptionSpec } from './command.js';
import { readIfPresent, readInput } from './input-files.js';
import { writeOutput } from './output-files.js';
import { UsageError, reportLine } from './report.js';

export const SOURCE_FILE = /\.(sitar|cpp|cc|cxx|c)$/i;

export const COMPILE_OPTIONS: Record<string, OptionSpec> = {
  include: { alias: 'I', type: 'string', describe: 'Search this folder for headers (repeatable)' },
  define: { alias: 'D', type: 'string', describe: 'Define a macro: name or name=value (repeatable)' },
  logging: { type: 'boolean', describe: "Keep the model's logs; --no-logging drops them", defaultDescription: 'on' },
  'emit-source': { type: 'string', describe: 'Write the generated AssemblyScript to this folder' },
};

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

function writeSources(folder: string, sources: Record<string, string>): void {
  for (const [name, text] of Object.entries(sources)) writeOutput(path.join(folder, name), text);
}
