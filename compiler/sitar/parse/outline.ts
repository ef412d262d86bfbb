// Cuts a file into words, and writes the outline of them that the grammar matches: `send t to tx;` is `#send @to @;`.
import type { Location, SourceFile } from '../../source/source-file.js';
import { CONTEXTUAL_KEYWORDS, FOLLOWERS, RESERVED_WORDS } from '../keywords.generated.js';

export const ACCESSORS = ['.', '->', '::'];
export const OPERATORS = [...'+ - * / % << >> & ^ | == != >= <= < > and or'.split(' '), ...ACCESSORS];

export type WordKind =
  'keyword' | 'symbol' | 'name' | 'integer' | 'real' | 'character' | 'string' | 'code' | 'invalid' | 'end';

/** A token of Sitar, as opposed to one of C++. A contextual keyword is of the kind `name`. */
export interface Word {
  kind: WordKind;
  text: string;
  at: Location;
}

/** Some words, and the short text that the grammar matches in their place. */
export interface Outline {
  text: string;
  /** The last is of the kind `end`. */
  words: Word[];
  /** The index of the word at each position of `text`. */
  wordIndices: number[];
}

const STAND_INS: Partial<Record<WordKind, string>> = {
  name: '@',
  integer: '0',
  real: '1',
  character: "'",
  string: '"',
  code: '$',
  invalid: '?',
  end: '',
};

const BLANK = /[ \t\n\v\f\r]+|\/\/[^\n]*|\/\*[^]*?\*\//y;
const PATTERNS: [WordKind, RegExp][] = [
  ['name', /[A-Za-z_]\w*/y],
  ['code', /\$[^$]*\$/y],
  ['invalid', /\/\*|&&/y],
  ['integer', /0[xX][\da-fA-F]+|0[bB][01]+(?!\d)/y],
  ['real', /\d+(\.\d+)?[eE][-+]?\d+|\d+\.\d+/y],
  ['symbol', /=>>|=>|<=|>=|==|!=|->|::|\|\||<<|[-+*/%&^|<>=()[\],;:.]/y],
  ['integer', /\d+/y],
  ['string', /"(?:[^"\\\n]|\\.)*"/y],
  ['character', /'(?:[^'\\\n]|\\(?:[0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|.))'/y],
  ['invalid', /[^]/uy],
];

/** Two symbols, such as `> =`, that the grammar would read as one without a space between them. */
const FUSING = /^([<>=] =|[=-] >|: :|=> >|< <|\| \|)/;

export function outlineOf(words: Word[]): Outline {
  const pieces = words.map(({ kind, text }, index) => {
    if (kind === 'keyword') return `${text} `;
    if (kind === 'name' && CONTEXTUAL_KEYWORDS.has(text)) return `#${text} `;
    const isFused = kind === 'symbol' && FUSING.test(`${words[index - 1]?.text} ${text}`);
    return STAND_INS[kind] ?? (isFused ? ` ${text}` : text);
  });
  const wordIndices: number[] = [];
  pieces.forEach((piece, index) => {
    for (let count = piece.length; count > 0; count--) wordIndices.push(index);
  });
  wordIndices.push(words.length - 1);
  return { text: pieces.join(''), words, wordIndices };
}

/** The last word is of the kind `end`. */
export function wordsOf(file: SourceFile, start = 0): Word[] {
  const words: Word[] = [];
  let offset = start;
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = offset;
    return pattern.exec(file.text)?.[0];
  };
  while (offset < file.text.length) {
    const blank = match(BLANK);
    offset += blank?.length ?? 0;
    if (blank) continue;
    for (const [kind, pattern] of PATTERNS) {
      const text = match(pattern);
      if (text === undefined) continue;
      const isKeyword = RESERVED_WORDS.has(text) && !ACCESSORS.includes(words.at(-1)?.text ?? '');
      words.push({ kind: isKeyword ? 'keyword' : kind, text, at: { file, offset } });
      offset += text.length;
      break;
    }
  }
  return [...words, { kind: 'end', text: '', at: { file, offset: file.text.trimEnd().length } }];
}

/** For text that can't be parsed: whether a word is reserved, or is a contextual keyword with the right neighbour. */
export function isKeywordAt(words: readonly Word[], index: number): boolean {
  const { kind, text } = words[index];
  const next = words.at(index + 1);
  // The next word may be a contextual keyword too, as in `setting string`.
  const spellings = next ? [STAND_INS[next.kind] ?? next.text, ...(next.kind === 'name' ? [next.text] : [])] : [];
  const fits = ({ after, before }: { after?: string; before?: string[] }): boolean =>
    before ? spellings.some((spelling) => before.includes(spelling)) : !after || words[index - 1]?.text === after;
  return kind === 'keyword' || (CONTEXTUAL_KEYWORDS.get(text)?.some(fits) ?? false);
}

/** Whether a word completes the keyword before it, as in `stop behavior`, and so starts nothing itself. */
export function isSecondKeyword(words: readonly Word[], index: number): boolean {
  return FOLLOWERS.get(words[index - 1]?.text)?.includes(words[index].text) ?? false;
}
