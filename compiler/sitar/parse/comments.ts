// Finds the comment that describes a declaration.
import type { Word } from './outline.js';

const COMMENT = /\/\/[^\n]*|\/\*[^]*?\*\//g;

/** For the words from `first` to `last`: the comment that follows on their line, or else the one just above them. */
export function commentOn(words: readonly Word[], first: number, last: number): string {
  const gapBefore = (index: number): string => {
    const { text, at } = words[index - 1];
    return at.file.text.slice(at.offset + text.length, words[index].at.offset);
  };
  const trailing = /^[ \t]*(\/\/[^\n]*|\/\*[^]*?\*\/)/.exec(gapBefore(last + 1))?.[1];
  const comments = trailing === undefined ? commentsAtEnd(gapBefore(first)) : [trailing];
  const lines = comments.flatMap((comment) => comment.replace(/^\/\/+|^\/\*+|\*+\/$/g, '').split(/\n\s*\*?/));
  return lines.join(' ').replace(/\s+/g, ' ').trim();
}

/** The last comments in a gap, up to an empty line. One on the gap's first line belongs to what precedes it. */
function commentsAtEnd(gap: string): string[] {
  const comments: string[] = [];
  let end = gap.length;
  for (const { 0: comment, index } of [...gap.matchAll(COMMENT)].reverse()) {
    if (/\n\s*\n/.test(gap.slice(index + comment.length, end)) || !gap.slice(0, index).includes('\n')) break;
    comments.unshift(comment);
    end = index;
  }
  return comments;
}
