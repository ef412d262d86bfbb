import type { Arguments } from './arguments.js';

export type Offer = 'files' | 'folders' | string[];

export interface OptionSpec {
  describe: string;
  type: 'string' | 'boolean';
  alias?: string;
  /** The next word is its value even if that starts with a dash, or is empty. */
  takesAnyWord?: boolean;
  defaultDescription?: string;
  /** What a shell offers for its value. */
  offers?: Offer;
}

/** What each file in commands/ exports as `command`. The parser and the help both read it. */
export interface Command {
  /** In yargs' notation: `<files..>` must be given, and `[files..]` may be. */
  usage: string;
  describe: string;
  options: Record<string, OptionSpec>;
  /** What a shell offers for a word that is no option. By default, files if `usage` takes any. */
  offers?: Offer;
  /** For the help: what follows `sitar`, and what that does. */
  examples: [words: string, purpose: string][];
  /** Returns the exit code. */
  action(given: Arguments): Promise<number>;
}
