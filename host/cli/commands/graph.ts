// `sitar graph`: the command line of the diagrams in host/graph.
import { GraphError, graph } from '../../graph/index.js';
import { isSameFile } from '../../node/files/disk.js';
import type { Arguments, Command } from '../options/command.js';
import { INIT_OPTIONS, outputOption, readInitOptions } from '../options/shared.js';
import { COMPILE_OPTIONS } from '../build/compile-sources.js';
import { withModel } from '../build/given-model.js';
import { isSourceName } from '../io/input-files.js';
import { writeOutput } from '../io/output-files.js';
import { UsageError, printLine } from '../io/report.js';

export const command: Command = {
  usage: 'graph <files..>',
  describe: "Write a model's diagram as SVG or DOT",
  options: {
    output: outputOption('files', 'The file to write', 'standard output'),
    format: {
      type: 'string',
      offers: ['svg', 'dot'],
      describe: "'svg' or 'dot'",
      defaultDescription: "by the file's name, or svg",
    },
    depth: { type: 'string', describe: 'How many levels to show below Top', defaultDescription: 'as many as fit' },
    ...INIT_OPTIONS,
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
    format: given.choice('format', ['svg', 'dot']) ?? formatOf(output),
    depth: given.count('depth', 1, Infinity),
    ...readInitOptions(given),
  };
  return withModel(given, async (wasm) => {
    const text = await graph(wasm, options).catch((error: unknown) => {
      throw error instanceof GraphError ? new UsageError(error.message) : error;
    });
    if (output === undefined) printLine(text.trimEnd());
    else writeOutput(output, text);
  });
}

function formatOf(output = '.svg'): 'svg' | 'dot' {
  if (/\.svg$/i.test(output)) return 'svg';
  if (/\.(dot|gv)$/i.test(output)) return 'dot';
  throw new UsageError(`'${output}' ends in neither .svg nor .dot; choose with --format`);
}
