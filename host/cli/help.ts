import yargs from 'yargs';
import { COMMAND_NAMES, loadCommand } from './commands/index.js';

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
  return parser.getHelp();
}
