import yargs from 'yargs';
import { COMMANDS } from './options.js';

/** The help for a command, or for the program. */
export function helpText(command?: string): Promise<string> {
  const parser = yargs(command ? [command] : [])
    .scriptName('sitar')
    .usage('$0 <command> [options]')
    .locale('en')
    .version('')
    .wrap(100);
  for (const { usage, describe, options } of Object.values(COMMANDS)) parser.command(usage, describe, options);
  return parser.getHelp();
}
