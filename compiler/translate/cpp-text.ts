// Writes generated C++ as tokens, each of which is located in the user's source so that errors point there.
import { lexAt } from '../cpp/preprocess/lexer.js';
import type { ExpansionToken } from '../cpp/preprocess/macros/substitute.js';
import type { Token } from '../cpp/preprocess/token.js';
import type { Name } from '../sitar/ast.js';
import { type Location, SourceFile } from '../source/source-file.js';

/** What the user's code may use without declaring it: in `init` blocks, and in all blocks that run later. */
export const STREAM_NAMES = 'using ::std::cout; using ::std::endl;';
export const PROLOGUE = `${STREAM_NAMES} const ::sitar::time current_time(::__kernel_now());`;

/** An attribute that tells the debugger and coverage what a generated function is. A fragment without one is glue. */
export const withRole = (role: 'thread' | 'test' | 'init' | 'final' | 'glue'): string => `[[sitar::role("${role}")]]`;
export const GLUE = withRole('glue');

/** Strings and numbers join the text around them. A name keeps its location, and may be a macro. */
type Insert = string | number | Name | readonly Token[];

export type CppTemplate = (texts: TemplateStringsArray, ...inserts: Insert[]) => Token[];

/**
 * A template tag for generated C++, whose tokens are all located at `at` and are out of reach of the user's macros.
 * Each starts a line, so that a directive at the end of a code block stops there.
 */
export function cppAt(at: Location): CppTemplate {
  return (texts, ...inserts) => {
    const pieces: (readonly Token[])[] = [];
    let text = texts[0];
    inserts.forEach((insert, index) => {
      if (typeof insert === 'object') {
        pieces.push(generated(text, at, true), 'at' in insert && 'text' in insert ? written(insert) : insert);
        text = '';
      } else {
        text += insert;
      }
      text += texts[index + 1];
    });
    return [...pieces, generated(text, at, true)].flat();
  };
}

/** Tokens for text that the user wrote outside a code block. Macros expand in them. */
export function written({ text, at }: Name): Token[] {
  return generated(text, at, false);
}

export function includeLine(fileName: string, at: Location): Token[] {
  return lexAt(`#include "${fileName}"`, at);
}

export function joined(items: readonly Token[][], separator: readonly Token[]): Token[] {
  return items.flatMap((item, index) => (index > 0 ? [...separator, ...item] : item));
}

/** A statement that ends the run, and blames the line of `at`. */
export function failure(message: string, at: Location): Token[] {
  return cppAt(at)`::__kernel_fail(${JSON.stringify(message)}, __builtin_sitar_site());`;
}

/** The same few pieces of text make up most of a translation, so each is lexed once. */
const lexed = new Map<string, Token[]>();
const MAX_LEXED = 5000;
const NOWHERE = { file: new SourceFile('', ''), offset: 0 };

function generated(source: string, at: Location, isSpent: boolean): ExpansionToken[] {
  if (lexed.size > MAX_LEXED) lexed.clear();
  let tokens = lexed.get(source);
  if (!tokens) lexed.set(source, (tokens = lexAt(source, NOWHERE)));
  return tokens.map(({ kind, text }) => ({ kind, text, at, startsLine: true, spaceBefore: true, isSpent }));
}
