// The text of `--help`, for the program or for one command.
import yargs from 'yargs';
import type { Command } from './options/command.js';
import { COMMAND_NAMES, loadCommand } from './commands/index.js';

const FIRST_STEPS: Command['examples'] = [
  ['init demo', 'Make a small project'],
  ['run demo/model.sitar', 'Run it'],
  ['run --help', "List a command's options and examples"],
];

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
  // yargs would wrap a long example within a column, and then it couldn't be copied.
  const paragraphs = examples.map(([words, purpose]) => `  # ${purpose}\n  sitar ${words}`);
  return `${await parser.getHelp()}\n\nExamples:\n${paragraphs.join('\n\n')}`;
}
