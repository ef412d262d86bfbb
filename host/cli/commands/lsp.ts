// `sitar lsp`: starts the language server of host/lsp.
import type * as server from '../../lsp/server.js';
import { requireScript } from '../../node/require-script.js';
import type { Command } from '../options/command.js';
import { UsageError } from '../io/report.js';

export const command: Command = {
  usage: 'lsp',
  describe: 'Serve an editor with the Language Server Protocol, on standard input and output',
  options: {
    stdio: { type: 'boolean', describe: 'Changes nothing; some editors pass it' },
    clientProcessId: { type: 'string', describe: 'End when this process does' },
  },
  examples: [['lsp', 'What an editor is set up to start']],
  action({ files }) {
    if (files.length > 0) throw new UsageError("'sitar lsp' takes no files; the editor names them");
    requireScript<typeof server>('./lsp-server.cjs').serve();
    // The connection ends the process.
    return new Promise(() => {});
  },
};
