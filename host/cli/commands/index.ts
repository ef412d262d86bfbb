// The list of commands. Each is `<name>.ts` here, or the folder `<name>/` if it has files of its own.
import type { Command, CommandTable } from '../options/command.js';

/** Each is loaded only when it is used, so that a new command costs the others nothing. */
const COMMANDS: CommandTable = {
  init: () => import('./init/index.js'),
  build: () => import('./build.js'),
  check: () => import('./check.js'),
  run: () => import('./run.js'),
  debug: () => import('./debug.js'),
  sweep: () => import('./sweep/index.js'),
  graph: () => import('./graph.js'),
  info: () => import('./info.js'),
  serve: () => import('./serve/index.js'),
  translate: () => import('./translate.js'),
  compile: () => import('./compile.js'),
  launch: () => import('./launch.js'),
  lsp: () => import('./lsp.js'),
  completion: async () => ({ command: (await import('./completion/index.js')).completionOf(COMMANDS) }),
};

export const COMMAND_NAMES = Object.keys(COMMANDS);

export async function loadCommand(name: string): Promise<Command> {
  return (await COMMANDS[name]()).command;
}
