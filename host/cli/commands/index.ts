import type { Command } from '../command.js';

/** Each is loaded only when it is used, so that a new command costs the others nothing. */
const COMMANDS: Record<string, () => Promise<{ command: Command }>> = {
  init: () => import('./init.js'),
  build: () => import('./build.js'),
  check: () => import('./check.js'),
  run: () => import('./run.js'),
  sweep: () => import('./sweep.js'),
  graph: () => import('./graph.js'),
  info: () => import('./info.js'),
  serve: () => import('./serve.js'),
  translate: () => import('./translate.js'),
  compile: () => import('./compile.js'),
  launch: () => import('./launch.js'),
  lsp: () => import('./lsp.js'),
  completion: () => import('./completion.js'),
};

export const COMMAND_NAMES = Object.keys(COMMANDS);

export async function loadCommand(name: string): Promise<Command> {
  return (await COMMANDS[name]()).command;
}
