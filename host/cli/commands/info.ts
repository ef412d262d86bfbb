import { info } from '../../graph/info.js';
import { infoText } from '../../graph/info-text.js';
import type { Command } from '../command.js';
import { COMPILE_OPTIONS } from '../compile-sources.js';
import { withModel } from '../given-model.js';
import { ENV_OPTION, namedVariables } from '../environment.js';
import { ALLOW_INIT, allowedFolders } from '../input-files.js';
import { printLine } from '../report.js';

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
