import yargs from 'yargs';
import type { Command } from './options/command.js';
import { COMMAND_NAMES, loadCommand } from './commands/index.js';

const FIRST_STEPS: Command['examples'] = [
  ['init demo', 'Make a small project'],
  ['run demo/model.sitar', 'Run it'],
  ['run --help', "List a command's options and examples"],
];

/** The help for a command, or for the program. */
export async function helpText(command?: string): Promise<string> {
  const parser = yargs(command ? [command] : [])
    .scriptName('sitar')
    .usage('$0 <command> [options]')
    .locale('en')
    .version('')
    .wrap(100);
  for (const { usage, describe, options } of await Promise.all(COMMAND_NAMES.map(loadCommand)))
    parser.command(usage, describe, options);
  const examples = command ? (await loadCommand(command)).examples : FIRST_STEPS;
  return `${await parser.getHelp()}\n\n${examplesText(examples)}`;
}

/** Not as yargs prints them, which would wrap a command in a column, where it can't be copied. */
function examplesText(examples: Command['examples']): string {
  return `Examples:\n${examples.map(([words, purpose]) => `  # ${purpose}\n  sitar ${words}`).join('\n\n')}`;
}
