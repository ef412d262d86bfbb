// Pairs each `end` with the construct that it closes, from the words alone. This serves text that can't be parsed.
import { FOLLOWERS } from '../keywords.generated.js';
import { isKeywordAt, isSecondKeyword, type Word } from './outline.js';

/** The keywords that follow `end`. */
export const CONSTRUCTS = FOLLOWERS.get('end') ?? [];
/** These also stand where no `end` of their own follows, as in `procedure p : P` and `do … while (c) end do`. */
const AMBIGUOUS = ['procedure', 'while', 'timeout'];
const SEQUENCE_STARTS = new Set([';', '||', 'behavior', 'then', 'else', 'do']);

/** The construct that each word opens, if any. A `while` loop opens at its `do`, and a timeout at its `then`. */
export function openedBy(words: readonly Word[]): (string | undefined)[] {
  let head: string | undefined;
  return words.map(({ kind, text }, index) => {
    const previous = words[index - 1] as Word | undefined;
    if (kind === 'name' && !isKeywordAt(words, index)) return undefined;
    if (previous?.kind === 'keyword' && (isEnd(previous) || isSecondKeyword(words, index))) return undefined;
    const before = head;
    if (text === 'if' || text === 'while') head = text;
    else if (text === 'end' || SEQUENCE_STARTS.has(text)) head = undefined;
    if (text === 'do') return before === 'while' ? 'while' : 'do';
    if (text === 'then') return before === 'if' ? undefined : 'timeout';
    return CONSTRUCTS.includes(text) && !AMBIGUOUS.includes(text) ? text : undefined;
  });
}

/** Whether a word is the keyword `end`, and not the member in `list.end()`. */
export function isEnd({ kind, text }: Word): boolean {
  return kind === 'keyword' && text === 'end';
}
