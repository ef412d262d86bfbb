// `sitar debug`: builds the model for the debugger, and hands a session to the terminal or to an editor.
import { DEBUG_OPTIONS } from '../debug/debug-options.js';
import { openSession } from '../debug/open-session.js';
import { debugInTerminal } from '../debug/terminal.js';
import { UsageError, reportLine } from '../io/report.js';
import type { Command } from '../options/command.js';

export const command: Command = {
  usage: 'debug [files..]',
  describe: "Debug a model with gdb's commands, forwards and backwards in time",
  options: {
    ex: { type: 'string', describe: 'Run this command first (repeatable)' },
    dap: { type: 'boolean', describe: 'Serve an editor with the Debug Adapter Protocol, on standard input and output' },
    ...DEBUG_OPTIONS,
  },
  examples: [
    ['debug model.sitar --cycles 1e6', "Start paused; 'help' lists the commands"],
    ["debug model.sitar --ex 'goto 80'", 'Start at cycle 80'],
  ],
  async action(given) {
    if (given.flag('dap')) {
      if (given.has('ex')) throw new UsageError("--ex can't be used with --dap; the editor's console takes commands");
      return (await import('../debug/dap/adapter.js')).serveEditor(given);
    }
    if (given.files.length === 0) throw new UsageError('no input files');
    return debugInTerminal((onOutput) => openSession(given, { onOutput, report: reportLine }), given.all('ex'));
  },
};
