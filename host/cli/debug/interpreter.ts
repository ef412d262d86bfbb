// Reads the debugger's commands, which are gdb's, and carries each out on a session. The terminal uses it, and so does
// an editor's debug console.
import { didYouMean } from '../../../common/nearest-name.js';
import { DebugError, type DebugSession, type Stop } from '../../core/api/debugging.js';
import { ALIASES, COMMANDS, TOPICS, type Conversation } from './commands.js';

export class Interpreter {
  private readonly conversation: Conversation;

  /** `print` takes whole lines. Without `onStop`, each stop is printed too. */
  constructor(session: DebugSession, print: (lines: string[]) => void, onStop?: (stop: Stop) => void) {
    this.conversation = { session, print, onStop, frame: 0, printed: 0, displays: new Map(), temporary: new Set() };
  }

  /** The frame that expressions and `finish` refer to. A move resets it to the innermost. */
  set frame(index: number) {
    this.conversation.frame = index;
  }

  get hasQuit(): boolean {
    return this.conversation.hasQuit === true;
  }

  /** Whether an empty line after this one should repeat it. */
  static repeats(line: string): boolean {
    const name = commandNamed(split(line).word);
    return name !== undefined && COMMANDS[name].repeats === true;
  }

  static isCommand(line: string): boolean {
    const { word } = split(line);
    return Object.hasOwn(COMMANDS, word);
  }

  /** A command that makes no sense throws a `DebugError`. */
  async execute(line: string): Promise<void> {
    if (/^\s*(#|$)/.test(line)) return;
    const { word, rest } = split(line);
    const name = commandNamed(word);
    if (name) return COMMANDS[name].run(this.conversation, rest);
    const candidates = Object.keys(COMMANDS).filter((each) => word && each.startsWith(word));
    if (candidates.length > 1) throw new DebugError(`the command '${word}' could be ${candidates.join(', ')}`);
    const advice = didYouMean(word, Object.keys(COMMANDS)) || "; 'help' lists the commands";
    throw new DebugError(`unknown command '${word || line.trim()}'${advice}`);
  }

  /** The words that could take the place of `partial`, with which the line ends. */
  async complete(line: string): Promise<[words: string[], partial: string]> {
    const { session, frame } = this.conversation;
    const { word, rest } = split(line);
    const among = (words: string[], partial: string): [string[], string] => [
      words.filter((each) => each.startsWith(partial)),
      partial,
    ];
    if (!/\S\s/.test(line)) return among(Object.keys(COMMANDS), word);
    const completes = COMMANDS[commandNamed(word) ?? '']?.completes;
    const isFirstWord = !/\s/.test(rest) && !(rest && line.endsWith(' '));
    if (completes === 'topics' && isFirstWord) return among(Object.keys(TOPICS), rest);
    if (completes === 'commands') return among(Object.keys(COMMANDS), rest);
    if (completes === 'places' && isFirstWord) {
      const places = await session.places();
      return among([...new Set([...places, ...places.map((place) => place.split(/::|\//).at(-1)!)])], rest);
    }
    return completes ? among(await session.complete(line, frame), /\w*$/.exec(line)![0]) : [[], line];
  }
}

function split(line: string): { word: string; rest: string } {
  const [, word, rest] = /^\s*([\w-]*)\s*(.*?)\s*$/s.exec(line)!;
  return { word, rest };
}

/** A name may be cut short while only one command starts so. */
function commandNamed(word: string): string | undefined {
  if (Object.hasOwn(ALIASES, word)) return ALIASES[word];
  if (Object.hasOwn(COMMANDS, word)) return word;
  const candidates = Object.keys(COMMANDS).filter((name) => word && name.startsWith(word));
  return candidates.length === 1 ? candidates[0] : undefined;
}
