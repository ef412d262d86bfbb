// `sitar info`: prints what host/graph finds in a model after its `init`.
import { info } from '../../graph/info.js';
import { infoText } from '../../graph/info-text.js';
import type { Command } from '../options/command.js';
import { INIT_OPTIONS, readInitOptions } from '../options/shared.js';
import { COMPILE_OPTIONS } from '../build/compile-sources.js';
import { withModel } from '../build/given-model.js';
import { printLine } from '../io/report.js';

export const command: Command = {
  usage: 'info <files..>',
  describe: "List a model's modules, nets, settings, members and memory",
  options: {
    json: { type: 'boolean', describe: 'Print it as JSON' },
    ...INIT_OPTIONS,
    ...COMPILE_OPTIONS,
  },
  examples: [
    ['info model.sitar', 'List what the model holds'],
    ['info model.wasm --json', 'The same, for a script'],
  ],
  action: (given) =>
    withModel(given, async (wasm) => {
      const found = await info(wasm, readInitOptions(given));
      printLine(given.flag('json') ? JSON.stringify(found, undefined, 2) : infoText(found));
    }),
};
