// Turns a pattern such as `TOP.core[*].hits` into regular expressions, for names that are already spelt out.

export const SUBSCRIPT = String.raw`\[(?:"(?:\\.|[^"\\])*"|[^\]"])*\]`;
const STEP = `(?:${SUBSCRIPT}|[^.[])*`;
const WILDCARDS: Record<string, string> = { '[*]': SUBSCRIPT, '**.': `(?:${STEP}\\.)*?`, '**': '.*', '*': STEP };

/** A pattern also covers all that is within what it names. There is a group for each piece, and one for that rest. */
export function matcherOf(pattern: string): RegExp {
  return new RegExp(`^(${piecesOf(pattern).join(')(')})([.[].*|)$`, 's');
}

/** Regular expressions for the pattern's plain text and for its wildcards, in turn. */
export function piecesOf(pattern: string): string[] {
  // Every name starts with TOP, so a first `*` can only mean "anywhere".
  const pieces = pattern.replace(/^\*\./, '**.').split(/(\[\*\]|\*\*\.?|\*)/);
  return pieces.map((piece, index) => (isWild(index) ? WILDCARDS[piece] : piece.replace(/\W/g, '\\$&')));
}

export function isWild(index: number): boolean {
  return index % 2 === 1;
}
