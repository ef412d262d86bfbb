import type { Location, SourceFile } from '../source/source-file.js';

export const KEYWORDS = new Set(
  `module procedure end parameter int bool char true false include decl init
   inport inport_array outport outport_array net net_array submodule submodule_array capacity width for in to
   behavior wait until if then else do while nothing run stop simulation and or not this_cycle this_phase`.split(/\s+/),
);

export type WordKind = 'keyword' | 'symbol' | 'name' | 'integer' | 'character' | 'string' | 'code' | 'invalid' | 'end';

/** A token of Sitar, as opposed to one of C++. */
export interface Word {
  kind: WordKind;
  text: string;
  at: Location;
}

/** A file's words, and the short text that the grammar matches in their place. */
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
  ['invalid', /\/\*|&&|<<|\d+\.\d+|0[xX][\da-fA-F]+/y],
  ['symbol', /=>|<=|>=|==|!=|->|::|\|\||[-+*/%<>=()[\],;:.]/y],
  ['integer', /\d+/y],
  ['string', /"(?:[^"\\\n]|\\.)*"/y],
  ['character', /'(?:[^'\\\n]|\\(?:[0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|.))'/y],
  ['invalid', /[^]/uy],
];

export function outlineOf(file: SourceFile): Outline {
  const outline: Outline = { text: '', words: scan(file), wordIndices: [] };
  outline.words.forEach((word, index) => {
    outline.text += `${STAND_INS[word.kind] ?? word.text} `;
    while (outline.wordIndices.length < outline.text.length) outline.wordIndices.push(index);
  });
  outline.wordIndices.push(outline.words.length - 1);
  return outline;
}

function scan(file: SourceFile): Word[] {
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
      words.push({ kind: KEYWORDS.has(text) ? 'keyword' : kind, text, at: { file, offset } });
      offset += text.length;
      break;
    }
  }
  return [...words, { kind: 'end', text: '', at: { file, offset: file.text.trimEnd().length } }];
}
