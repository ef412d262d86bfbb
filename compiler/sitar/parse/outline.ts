import type { Location, SourceFile } from '../../source/source-file.js';

export const KEYWORDS = new Set(
  `module procedure end parameter int bool char true false include decl init
   inport inport_array outport outport_array net net_array submodule submodule_array capacity width for in to
   behavior wait until if then else do while nothing run stop simulation and or not this_cycle this_phase`.split(/\s+/),
);

/** Keywords only where no name could stand. Their words are of the kind `name`, and the grammar tells which is meant. */
export const CONTEXTUAL_KEYWORDS = new Set('import double final sizeof break send receive from timeout'.split(' '));

const ACCESSORS = new Set(['.', '->', '::']);

export type WordKind =
  'keyword' | 'symbol' | 'name' | 'integer' | 'real' | 'character' | 'string' | 'code' | 'invalid' | 'end';

/** A token of Sitar, as opposed to one of C++. */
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
  ['invalid', /\/\*|&&|<<|0[xX][\da-fA-F]+/y],
  ['real', /\d+(\.\d+)?[eE][-+]?\d+|\d+\.\d+/y],
  ['symbol', /=>>|=>|<=|>=|==|!=|->|::|\|\||[-+*/%<>=()[\],;:.]/y],
  ['integer', /\d+/y],
  ['string', /"(?:[^"\\\n]|\\.)*"/y],
  ['character', /'(?:[^'\\\n]|\\(?:[0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|.))'/y],
  ['invalid', /[^]/uy],
];

/** Two symbols that the grammar would read as one. */
const FUSING = /^([<>=] =|[=-] >|: :|=> >)/;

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
export function wordsOf(file: SourceFile): Word[] {
  const words: Word[] = [];
  let offset = 0;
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
      const isKeyword = KEYWORDS.has(text) && !ACCESSORS.has(words.at(-1)?.text ?? '');
      words.push({ kind: isKeyword ? 'keyword' : kind, text, at: { file, offset } });
      offset += text.length;
      break;
    }
  }
  return [...words, { kind: 'end', text: '', at: { file, offset: file.text.trimEnd().length } }];
}
