// Where a cursor is: in which definition and block, on which name, and after which object.
import { lex, type Token } from '../cpp/preprocess/index.js';
import { ACCESSORS, type Word } from '../sitar/parse/outline.js';
import { SourceFile } from '../source/source-file.js';
import type { Position } from './meaning.js';
import { type DefinitionSketch, endOf, type FileSketch, holds, type Stretch } from './sketch.js';
import type { Sources } from './sources.js';

export interface Cursor {
  sketch: FileSketch;
  offset: number;
  definition: DefinitionSketch | undefined;
  block: Word | undefined;
  /** The name that it touches, which is empty if there is none. */
  name: Stretch & { text: string };
  /** What the name is a member of, with the last accessor: `a[i].` or `std::`. */
  chain: Token[];
  /** The text of the token before the chain and the name. */
  previous: string | undefined;
  /** Whether the cursor is in a comment or a literal. */
  isInText: boolean;
}

const OPENERS: Record<string, string> = { ')': '(', ']': '[' };
const WORDS_BEFORE_OPERANDS = /^(if|while|for|switch|return|else|until|and|or|not|case|new|delete|do|then)$/;

export function cursorAt(sources: Sources, file: SourceFile, position: Position): Cursor {
  const offset = offsetOf(file, position);
  const sketch = withBlockClosed(sources, file, offset);
  const { text } = sketch.file;
  const definition = sketch.definitions.find((candidate) => holds(candidate, offset));
  const around = sketch.words.find((word) => word.at.offset < offset && offset < endOf(word));
  const block = around?.kind === 'code' ? around : undefined;
  let [start, end] = [offset, offset];
  while (/\w/.test(text[start - 1] ?? '')) start--;
  while (/\w/.test(text[end] ?? '')) end++;
  const lastBlock = sketch.words.findLast((word) => word.kind === 'code' && endOf(word) <= start);
  const from = block ? block.at.offset + 1 : Math.max(definition?.start ?? 0, lastBlock ? endOf(lastBlock) : 0);
  // An `x` is put in place of the name. If it doesn't come out as a token, a comment or a literal has swallowed it.
  const before = lex(new SourceFile(file.path, `${text.slice(0, start)}x`), Math.min(from, start));
  const isOpenText = ({ kind, text: spelling, at }: Token): boolean =>
    kind === 'invalid' &&
    (spelling.startsWith('/*') || (/^["']/.test(spelling) && !text.slice(at.offset, start).includes('\n')));
  const isInText = before.pop()?.at.offset !== start || before.some(isOpenText);
  const chainStart = chainStartIn(before);
  const name = { start, end, text: text.slice(start, end) };
  return {
    sketch,
    offset,
    definition,
    block,
    name,
    chain: before.slice(chainStart),
    previous: before[chainStart - 1]?.text,
    isInText,
  };
}

function offsetOf({ text }: SourceFile, { line, character }: Position): number {
  const lines = text.split('\n');
  const above = lines.slice(0, line).reduce((length, item) => length + item.length + 1, 0);
  return Math.min(text.length, above + Math.min(Math.max(character, 0), lines[line]?.length ?? 0));
}

/** A block that is still being typed would take the next one's opening `$`. It is ended with its line instead. */
function withBlockClosed(sources: Sources, file: SourceFile, offset: number): FileSketch {
  const sketch = sources.sketch(file);
  const unpaired = sketch.words.find(({ text }) => text === '$');
  const isInside = (word: Word): boolean =>
    word.at.offset < offset && (word === unpaired || (word.kind === 'code' && offset < endOf(word)));
  if (!unpaired || !sketch.words.some(isInside)) return sketch;
  const end = offset + `${file.text}\n`.slice(offset).search(/\n/);
  // The lines keep their numbers.
  const closed = new SourceFile(file.path, `${file.text.slice(0, end)}$${file.text.slice(end)}`);
  sources.substitute(closed);
  return sources.sketch(closed);
}

/** The index at which the operand of a final accessor starts. */
function chainStartIn(tokens: Token[]): number {
  let index = tokens.length;
  while (ACCESSORS.includes(tokens[index - 1]?.text)) {
    index--;
    while (tokens[index - 1]?.text in OPENERS) index = openerBefore(tokens, index, OPENERS[tokens[index - 1].text]);
    const hasArguments = /^>>?$/.test(tokens[index - 1]?.text) && /^(::|\()$/.test(tokens[index].text);
    if (hasArguments) index = templateArgumentsBefore(tokens, index);
    if (tokens[index - 1]?.kind !== 'identifier' || WORDS_BEFORE_OPERANDS.test(tokens[index - 1].text)) break;
    index--;
  }
  return index;
}

function openerBefore(tokens: Token[], end: number, opener: string): number {
  const closer = tokens[end - 1].text;
  let [index, depth] = [end - 1, 1];
  while (depth > 0 && index > 0)
    depth += Number(tokens[--index].text === closer) - Number(tokens[index].text === opener);
  return index;
}

/** The index of the `<` that matches the `>` before `end`, or `end` if that `>` is a comparison. */
function templateArgumentsBefore(tokens: Token[], end: number): number {
  for (let index = end - 1, depth = 0; index > 0 && !/^([;{}(]|&&|\|\|)$/.test(tokens[index].text); index--) {
    const { text } = tokens[index];
    depth += /^>>?$/.test(text) ? text.length : -Number(text === '<');
    if (depth === 0) return index;
  }
  return end;
}
