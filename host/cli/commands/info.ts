import { info } from '../../graph/info.js';
import { infoText } from '../../graph/info-text.js';
import type { Command } from '../options/command.js';
import { COMPILE_OPTIONS } from '../build/compile-sources.js';
import { withModel } from '../build/given-model.js';
import { ALLOW_INIT, ENV_OPTION, allowedFolders, namedVariables } from '../options/access.js';
import { printLine } from '../io/report.js';

export const command: Command = {
  usage: 'info <files..>',
  describe: "List a model's modules, nets, members and memory",
  options: {
    json: { type: 'boolean', describe: 'Print it as JSON' },
    'allow-dir': ALLOW_INIT,
    env: ENV_OPTION,
    ...COMPILE_OPTIONS,
  },
  examples: [
    ['info model.sitar', 'List what the model holds'],
    ['info model.wasm --json', 'The same, for a script'],
  ],
  action: (given) =>
    withModel(given, async (wasm) => {
      const found = await info(wasm, { allowDirs: allowedFolders(given), env: namedVariables(given) });
      printLine(given.flag('json') ? JSON.stringify(found, undefined, 2) : infoText(found));
    }),
};
