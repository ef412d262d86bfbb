import type { Word } from './outline.js';

const SEQUENCE_STARTS = new Set([';', '||', 'behavior', 'then', 'else', 'do']);

/**
 * By word: what `end` is followed by to close the construct that it opens, if it opens one. A `do` may be a `while`'s,
 * and a `then` a `timeout`'s. It needs no parse, so it serves to explain a text that has none.
 */
export function openedBy(words: readonly Word[]): (string | undefined)[] {
  let head: string | undefined;
  return words.map(({ kind, text }, index) => {
    const previous = words[index - 1] as Word | undefined;
    if (kind === 'name' || (previous && (isEnd(previous) || previous.text === 'stop'))) return undefined;
    const before = head;
    if (text === 'if' || text === 'while') head = text;
    else if (text === 'end' || SEQUENCE_STARTS.has(text)) head = undefined;
    if (text === 'do') return before === 'while' ? 'while' : 'do';
    if (text === 'then') return before === 'if' ? undefined : 'timeout';
    return ['module', 'behavior', 'if', 'for'].includes(text) ? text : undefined;
  });
}

/** As opposed to the member in `list.end()`. */
export function isEnd({ kind, text }: Word): boolean {
  return kind === 'keyword' && text === 'end';
}
