// What a command declares about itself, and the parser that reads a command line by that declaration.
// Only yargs' parser is imported here. The rest of yargs is slow to load, and only the help needs it.
import { Parser } from 'yargs/helpers';
import { readCount } from '../../../common/whole-number.js';
import { UsageError } from '../io/report.js';

/** What a shell offers to complete a word with. */
export type Offer = 'files' | 'folders' | string[];

export interface OptionSpec {
  describe: string;
  type: 'string' | 'boolean';
  alias?: string;
  /** The next word is its value even if that starts with a dash, or is empty. */
  takesAnyWord?: boolean;
  defaultDescription?: string;
  offers?: Offer;
  /** The help and the completion leave it out. */
  hidden?: boolean;
}

/** What each command exports as `command`. The parser, the help and the shells' completion all read it. */
export interface Command {
  /** In yargs' notation: `<files..>` must be given, and `[files..]` may be. */
  usage: string;
  describe: string;
  options: Record<string, OptionSpec>;
  /** The long options that may be cut short while only one of them starts so, as the reference's commands allow. */
  abbreviated?: string[];
  /** For a word that isn't an option. By default, files if `usage` takes any. */
  offers?: Offer;
  /** For the help: what follows `sitar`, and what that does. */
  examples: [words: string, purpose: string][];
  /** Returns the exit code. */
  action(given: Arguments): Promise<number>;
}

/** Every command by its name, as a function that loads it. */
export type CommandTable = Record<string, () => Promise<{ command: Command }>>;

/** A command's arguments. The constructor refuses an option that the command doesn't declare. */
export class Arguments {
  readonly files: string[];
  /** What follows `--`. */
  readonly passed: string[];
  private readonly parsed: Record<string, unknown>;

  constructor(
    private readonly command: Pick<Command, 'usage' | 'options' | 'abbreviated'>,
    readonly words: string[],
  ) {
    const { usage, options, abbreviated = [] } = command;
    const entries = Object.entries(options);
    const ofType = (wanted: string): string[] =>
      entries.filter(([, { type }]) => type === wanted).map(([name]) => name);
    const aliases = entries.flatMap(([name, { alias }]) => (alias ? [[name, alias] as const] : []));
    const greedy = entries.filter(([, { takesAnyWord }]) => takesAnyWord).map(([name]) => `--${name}`);
    const joined = joinValues(spellOut(words, abbreviated, greedy), greedy);
    const argv = Parser(separateValues(joined, new Set(aliases.map(([, alias]) => alias))), {
      string: ofType('string'),
      boolean: ofType('boolean'),
      alias: Object.fromEntries(aliases),
      configuration: {
        'camel-case-expansion': false,
        'dot-notation': false,
        'parse-positional-numbers': false,
        'populate--': true,
        'strip-aliased': true,
      },
    });
    const { _: files, '--': passed = [], ...parsed } = argv;
    this.files = files.map(String);
    this.passed = passed.map(String);
    this.parsed = parsed;
    const unknown = Object.keys(parsed).find((name) => !this.takes(name));
    if (unknown !== undefined) throw new UsageError(`unknown option '${unknown.length > 1 ? '--' : '-'}${unknown}'`);
    if (this.files.length === 0 && usage.includes('<')) throw new UsageError('no input files');
  }

  /** For a command that runs no model. */
  refusePassed(): void {
    if (this.passed.length > 0) throw new UsageError("arguments after '--' are for 'sitar run'");
  }

  takes(name: string): boolean {
    return Object.hasOwn(this.command.options, name);
  }

  has(name: string): boolean {
    return this.parsed[name] !== undefined;
  }

  flag(name: string): boolean | undefined {
    return this.parsed[name] as boolean | undefined;
  }

  all(name: string): string[] {
    const values = [this.parsed[name] ?? []].flat();
    if (values.some((value) => typeof value !== 'string' || value === ''))
      throw new UsageError(`--${name} needs a value`);
    return values as string[];
  }

  /** Words that give again those of these options that were given. */
  wordsOf(names: string[]): string[] {
    return names
      .filter((name) => this.has(name))
      .flatMap((name) => {
        const { type, alias } = this.command.options[name];
        if (type === 'boolean') return this.flag(name) ? `--${name}` : `--no-${name}`;
        const option = alias ? `-${alias}` : `--${name}`;
        return this.all(name).flatMap((value) => (value.startsWith('-') ? `--${name}=${value}` : [option, value]));
      });
  }

  /** The last one given counts. */
  one(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  choice<Word extends string>(name: string, words: Word[]): Word | undefined {
    const text = this.one(name) as Word | undefined;
    if (text === undefined || words.includes(text)) return text;
    throw new UsageError(`--${name} takes ${words.map((word) => `'${word}'`).join(' or ')}, not '${text}'`);
  }

  /** A whole number in a range, or `word`. */
  count<W extends string = never>(
    name: string,
    least: number,
    most: number,
    word?: W,
  ): number | NoInfer<W> | undefined {
    const text = this.one(name);
    if (text === undefined || text === word) return text as W | undefined;
    const count = readCount(text);
    if (count !== undefined && count >= least && count <= most) return count;
    const range = most === Infinity ? '' : ` from ${least} to ${most}`;
    throw new UsageError(`--${name} takes a whole number${range}${word ? ` or '${word}'` : ''}, not '${text}'`);
  }
}

/** The words before `--`. Those after it are the model's. */
export function ownWords(words: string[]): string[] {
  return words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
}

/** `--out=sim` gives `--output=sim`. The word after one of `greedy` is a value, and stays as it is. */
function spellOut(words: string[], names: string[], greedy: string[]): string[] {
  const spelt = [...words];
  for (const [index, word] of ownWords(words).entries()) {
    const [, start, value] = /^--([^=]+)(.*)$/s.exec(word) ?? [];
    if (start === undefined || greedy.includes(spelt[index - 1])) continue;
    const matches = names.filter((name) => name.startsWith(start)).map((name) => `--${name}`);
    if (matches.length > 1) throw new UsageError(`the option '--${start}' could be ${matches.join(' or ')}`);
    if (matches.length === 1) spelt[index] = matches[0] + value;
  }
  return spelt;
}

/** Joins each option to its value: `--cflags -O3` gives `--cflags= -O3`. The space makes the parser keep quotes. */
function joinValues(words: string[], options: string[]): string[] {
  const joined: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const [name] = words[index].split('=');
    const hasValue = name !== words[index] || index + 1 < words.length;
    if (!options.includes(name) || !hasValue) joined.push(words[index]);
    else joined.push(`${name}= ${name === words[index] ? words[++index] : words[index].slice(name.length + 1)}`);
  }
  return joined;
}

/** `-DNAME=1` is `-D NAME=1`, as for a C compiler, and not a row of flags. */
function separateValues(words: string[], letters: Set<string>): string[] {
  const end = ownWords(words).length;
  return words.flatMap((word, index) =>
    index < end && /^-\w[^=]/.test(word) && letters.has(word[1]) ? [word.slice(0, 2), word.slice(2)] : [word],
  );
}
