import type { Arguments, Offer, Syntax } from './arguments.js';

/** What each file in commands/ exports as `command`. The parser and the help both read it. */
export interface Command extends Syntax {
  describe: string;
  /** What a shell offers for a word that is no option. By default, files if `usage` takes any. */
  offers?: Offer;
  /** For the help: what follows `sitar`, and what that does. */
  examples: [words: string, purpose: string][];
  /** Returns the exit code. */
  action(given: Arguments): Promise<number>;
}

/** Every command by its name, as a function that loads it. */
export type CommandTable = Record<string, () => Promise<{ command: Command }>>;
