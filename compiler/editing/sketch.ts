// What can be told about a Sitar file from its words alone. Unlike the parser, this takes any text, however half-typed.
import {
  DECLARATION_STARTS,
  type DeclarationKind,
  IN_DECLARATIONS,
  RESERVED_WORDS,
  SECTION_STARTS,
  STYLES,
} from '../sitar/keywords.generated.js';
import { ACCESSORS, isKeywordAt, isSecondKeyword, type Word, wordsOf } from '../sitar/parse/outline.js';
import type { SourceFile } from '../source/source-file.js';

/** The keywords inside a declaration that are no part of a value or a type. */
const JOINTS = ['type', 'const', ...IN_DECLARATIONS.filter((word) => STYLES.get(word) === 'structure')];

/** From one offset up to another. */
export interface Stretch {
  start: number;
  end: number;
}

export interface FileSketch {
  file: SourceFile;
  words: Word[];
  /** The strings, with their quotes. */
  imports: Word[];
  definitions: DefinitionSketch[];
}

export interface DefinitionSketch extends Stretch {
  kind: 'module' | 'procedure';
  name: Word;
  words: Word[];
  declarations: Declaration[];
  sections: { keyword: Word; code: Word }[];
  behavior: Stretch | undefined;
}

/** The declaration of one name. In `inport a, b`, each name's stretch and words are those of the whole. */
export interface Declaration extends Stretch {
  kind: DeclarationKind;
  name: Word;
  words: Word[];
  /** The type of a submodule or a procedure, or the default of a module parameter. */
  type: Word | undefined;
}

export const endOf = ({ at, text }: Word): number => at.offset + text.length;

const lineOf = ({ at }: Word): number => at.file.position(at.offset).line;

const hasTypeFirst = (keyword: string): boolean => keyword === 'parameter' || keyword === 'setting';

export const holds = ({ start, end }: Stretch, offset: number): boolean => start <= offset && offset <= end;

export function sketchFile(file: SourceFile): FileSketch {
  const words = wordsOf(file).slice(0, -1).map(asTyped);
  const imports = words.filter(({ kind }, index) => kind === 'string' && words[index - 1]?.text === 'import');
  const definitions: DefinitionSketch[] = [];
  let start: number | undefined;
  const close = (next: number, end: number): void => {
    if (start !== undefined) definitions.push(sketchDefinition(words.slice(start, next), end));
    start = undefined;
  };
  words.forEach((word, index) => {
    if (word.kind !== 'keyword' || (word.text !== 'module' && word.text !== 'procedure')) return;
    const isNamed = words[index + 1]?.kind === 'name';
    // An `end` that is still being typed must not take the next definition's keyword.
    const isClosing = words[index - 1]?.text === 'end' && (!isNamed || lineOf(words[index - 1]) === lineOf(word));
    if (isClosing) return close(index + 1, endOf(word));
    if (!isNamed || (words[index - 1]?.text !== 'end' && isSecondKeyword(words, index))) return;
    const isIndented = file.position(word.at.offset).column > 1;
    const isInstance = word.text === 'procedure' && (isIndented || /^[:,]$/.test(words[index + 2]?.text ?? ''));
    if (start !== undefined && isInstance) return;
    close(index, word.at.offset - 1);
    start = index;
  });
  close(words.length, file.text.length);
  return { file, words, imports, definitions };
}

/** A keyword after a dot is a member's name, unless the dot was left at the end of a line. */
function asTyped(word: Word, index: number, words: Word[]): Word {
  if (!RESERVED_WORDS.has(word.text) || !ACCESSORS.includes(words[index - 1]?.text)) return word;
  const gap = word.at.file.text.slice(endOf(words[index - 1]), word.at.offset);
  return { ...word, kind: gap === '' ? 'name' : 'keyword' };
}

function sketchDefinition(words: Word[], end: number): DefinitionSketch {
  const [keyword, name] = words;
  const kind = keyword.text === 'module' ? 'module' : 'procedure';
  const sketch: DefinitionSketch = {
    kind,
    name,
    words,
    start: keyword.at.offset,
    end,
    declarations: [],
    sections: [],
    behavior: undefined,
  };
  for (let index = 2; index < words.length; index++) {
    const word = words[index];
    const isClosing = words[index - 1].text === 'end';
    if (SECTION_STARTS.includes(word.text) && words[index + 1]?.kind === 'code')
      sketch.sections.push({ keyword: word, code: words[index + 1] });
    // A contextual keyword starts nothing inside another declaration, or in the behavior.
    const isBetweenMembers = !sketch.behavior && word.at.offset >= (sketch.declarations.at(-1)?.end ?? 0);
    if (word.kind !== 'keyword' && !(isBetweenMembers && isKeywordAt(words, index))) continue;
    if (word.text === 'behavior' && sketch.behavior && isClosing) sketch.behavior.end = endOf(word);
    else if (word.text === 'behavior') sketch.behavior ??= { start: word.at.offset, end };
    else if (DECLARATION_STARTS.includes(word.text) && !isClosing)
      sketch.declarations.push(...declarationsIn(words.slice(index, declarationEnd(words, index))));
  }
  return sketch;
}

/** Nothing ends a declaration, so it goes on until a word can't follow the one before. */
function declarationEnd(words: Word[], start: number): number {
  const nameIndex = start + (hasTypeFirst(words[start].text) ? 2 : 1);
  const isTypeWord = (index: number): boolean => STYLES.get(words[index].text) === 'type' && !isJoint(index);
  /** Such a word as `width` or `latency`, which an operand follows. */
  const isJoint = (index: number): boolean =>
    JOINTS.includes(words[index].text) && isKeywordAt(words, index) && !ACCESSORS.includes(words[index - 1].text);
  const isOperand = (index: number): boolean => words[index].kind !== 'symbol' && !isJoint(index);
  let depth = 0;
  for (let index = start + 1; index < words.length; index++) {
    const [previous, word] = [words[index - 1], words[index]];
    if (word.kind === 'keyword' && !IN_DECLARATIONS.includes(word.text)) return index;
    if (word.kind === 'code' && !/^([=<,]|type)$/.test(previous.text)) return index;
    const endsPointer = previous.text === '*' && lineOf(previous) < lineOf(word);
    const follows = isOperand(index - 1) || /^[)\]>]$/.test(previous.text) || endsPointer;
    const isInShift = previous.text === '>' && words[index - 2].text === '>' && !hasArguments(words, start, index);
    const isApart = follows && isOperand(index) && !isInShift && !(isTypeWord(index - 1) && isTypeWord(index));
    if (depth === 0 && isApart && index > nameIndex) return index;
    depth += Number(word.text === '(' || word.text === '[') - Number(word.text === ')' || word.text === ']');
  }
  return words.length;
}

function hasArguments(words: Word[], start: number, end: number): boolean {
  return words.slice(start, end).some(({ text }) => text === '<');
}

/** The names that a definition's declarations may use as those of other definitions. */
export function namesUsedBy({ name, declarations }: DefinitionSketch): string[] {
  const own = new Set(
    [name, ...declarations.filter(({ kind }) => kind === 'parameter').map((item) => item.name)].map(({ text }) => text),
  );
  const used = declarations.flatMap(({ type, words }) => (type ? words.slice(words.indexOf(type)) : []));
  return used.flatMap(({ kind, text }) => (kind === 'name' && !own.has(text) ? text : []));
}

function declarationsIn(words: Word[]): Declaration[] {
  const kind = words[0].text.replace('_array', '') as Declaration['kind'];
  const colon = words.findIndex(({ text }) => text === ':');
  const head = colon < 0 ? words : words.slice(0, colon);
  const names = hasTypeFirst(kind)
    ? words.slice(2, 3)
    : head.filter((_, index) => index === 1 || head[index - 1]?.text === ',');
  const isTyped = colon >= 0 && (kind === 'submodule' || kind === 'procedure');
  const type = isTyped ? words.at(colon + 1) : words.at(1)?.text === 'module' ? words.at(4) : undefined;
  const stretch = { start: words[0].at.offset, end: endOf(words[words.length - 1]) };
  return names.filter((name) => name.kind === 'name').map((name) => ({ kind, name, words, type, ...stretch }));
}
