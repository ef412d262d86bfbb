import type { Arguments } from './arguments.js';

export interface OptionSpec {
  describe: string;
  type: 'string' | 'boolean';
  alias?: string;
  /** The next word is its value even if that starts with a dash, or is empty. */
  takesAnyWord?: boolean;
  defaultDescription?: string;
}

/** What each file in commands/ exports as `command`. The parser and the help both read it. */
export interface Command {
  /** In yargs' notation: `<files..>` must be given, and `[files..]` may be. */
  usage: string;
  describe: string;
  options: Record<string, OptionSpec>;
  /** Returns the exit code. */
  action(given: Arguments): Promise<number>;
}
