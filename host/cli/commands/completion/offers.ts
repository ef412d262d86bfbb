// Finds the completions of a word from what the commands declare.
import type { Command, CommandTable, Offer, OptionSpec } from '../../options/command.js';

/**
 * The answer for the last of `words`, as lines. The first line is `files` or `folders`, which the shell then lists
 * itself, or else `words`. In that case the candidates follow, each perhaps with a tab and a description.
 */
export async function offersFor(commands: CommandTable, words: string[]): Promise<string[]> {
  const [typed, earlier] = [words[words.length - 1], words.slice(0, -1)];
  const offer = await offerAfter(commands, earlier, typed);
  return typeof offer === 'string' ? [offer] : ['words', ...offer.filter((word) => word.startsWith(typed))];
}

async function offerAfter(commands: CommandTable, earlier: string[], typed: string): Promise<Offer> {
  if (earlier.length === 0 || earlier.join() === 'help') {
    if (typed.startsWith('-')) return ['--help', '--version'];
    return Promise.all(
      Object.entries(commands).map(async ([name, load]) => `${name}\t${(await load()).command.describe}`),
    );
  }
  if (!Object.hasOwn(commands, earlier[0])) return [];
  if (earlier.includes('--')) return 'files';
  const { command } = await commands[earlier[0]]();
  const pending = optionSpelt(command, earlier[earlier.length - 1]);
  if (pending?.type === 'string') return pending.offers ?? [];
  if (!typed.startsWith('-')) return command.offers ?? (/[<[]/.test(command.usage) ? 'files' : []);
  const [joined] = /^(--[\w-]+=|-\w)/.exec(typed) ?? [];
  if (!joined) return optionWords(command);
  const values = optionSpelt(command, joined.replace('=', ''))?.offers;
  return Array.isArray(values) ? values.map((value) => joined + value) : [];
}

function optionSpelt({ options }: Command, word: string): OptionSpec | undefined {
  return Object.entries(options).find(([name, { alias }]) => word === `--${name}` || word === `-${alias}`)?.[1];
}

function optionWords({ options }: Command): string[] {
  const shown = Object.entries(options).filter(([, { hidden }]) => !hidden);
  const words = shown.map(
    ([name, { describe, defaultDescription }]) => `--${defaultDescription === 'on' ? 'no-' : ''}${name}\t${describe}`,
  );
  return [...words, '--help\tShow the options and examples'];
}
