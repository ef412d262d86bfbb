import { GraphError, graph } from '../../graph/index.js';
import { isSameFile } from '../../node/disk.js';
import type { Arguments } from '../options/arguments.js';
import type { Command } from '../options/command.js';
import { COMPILE_OPTIONS } from '../build/compile-sources.js';
import { withModel } from '../build/given-model.js';
import { ALLOW_INIT, ENV_OPTION, allowedFolders, namedVariables } from '../options/access.js';
import { isSourceName } from '../io/input-files.js';
import { writeOutput } from '../io/output-files.js';
import { UsageError, printLine } from '../io/report.js';

export const command: Command = {
  usage: 'graph <files..>',
  describe: "Write a model's diagram as SVG or DOT",
  options: {
    output: {
      alias: 'o',
      type: 'string',
      offers: 'files',
      describe: 'The file to write',
      defaultDescription: 'standard output',
    },
    format: {
      type: 'string',
      offers: ['svg', 'dot'],
      describe: "'svg' or 'dot'",
      defaultDescription: "by the file's name, or svg",
    },
    depth: { type: 'string', describe: 'How many levels to show below Top', defaultDescription: 'as many as fit' },
    'allow-dir': ALLOW_INIT,
    env: ENV_OPTION,
    ...COMPILE_OPTIONS,
  },
  examples: [
    ['graph model.sitar -o model.svg', 'Draw the modules and nets'],
    ['graph model.wasm --depth 1 --format dot', 'Print the top level for Graphviz'],
  ],
  action: draw,
};

function draw(given: Arguments): Promise<number> {
  const output = given.one('output');
  if (output !== undefined && (isSourceName(output) || given.files.some((file) => isSameFile(file, output))))
    throw new UsageError(`the output '${output}' would replace the model`);
  const options = {
    format: formatOf(given.one('format'), output),
    depth: given.count<never>('depth', 1, Infinity),
    allowDirs: allowedFolders(given),
    env: namedVariables(given),
  };
  return withModel(given, async (wasm) => {
    const text = await graph(wasm, options).catch((error: unknown) => {
      throw error instanceof GraphError ? new UsageError(error.message) : error;
    });
    if (output === undefined) printLine(text.trimEnd());
    else writeOutput(output, text);
  });
}

function formatOf(chosen: string | undefined, output = '.svg'): 'svg' | 'dot' {
  if (chosen === 'svg' || chosen === 'dot') return chosen;
  if (chosen !== undefined) throw new UsageError(`--format takes 'svg' or 'dot', not '${chosen}'`);
  if (/\.svg$/i.test(output)) return 'svg';
  if (/\.(dot|gv)$/i.test(output)) return 'dot';
  throw new UsageError(`'${output}' ends in neither .svg nor .dot; choose with --format`);
}
