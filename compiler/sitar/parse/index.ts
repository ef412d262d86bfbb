// Parses a Sitar file. outline.ts cuts it into words, Ohm matches their outline against grammar.ohm one definition at a
// time, and build-ast.ts makes the syntax tree. If a match fails, syntax-error.ts explains why.
import { type FailedMatchResult, type Grammar, makeRecipe } from 'ohm-js';
import { grammar as grammarSource } from '../../assets.generated.js';
import type { Reporter } from '../../source/compile-error.js';
import type { Location, SourceFile } from '../../source/source-file.js';
import type { CppType, ParsedFile } from '../ast.js';
import { AstBuilder } from './build-ast.js';
import { findExcess } from './limits.js';
import { outlineOf, type Word, wordsOf } from './outline.js';
import { explainSyntaxError, type Mistake } from './syntax-error.js';

// Ohm's own types leave these out.
declare module 'ohm-js' {
  export function makeRecipe(recipe: unknown): Grammar;
  interface FailedMatchResult {
    getRightmostFailures(): { getText(): string }[];
  }
}

let parser: { grammar: Grammar; builder: AstBuilder } | undefined;

/** After this many errors in a file, any more probably follow from the first. */
const MAX_ERRORS = 10;

/** Reports the first mistake in each definition, and before it any number of missing or extra semicolons. */
export function parseFile(file: SourceFile, reporter: Reporter): ParsedFile {
  const parsed: ParsedFile = { imports: [], definitions: [] };
  let errors = 0;
  const pieces = splitDefinitions(wordsOf(file));
  for (let index = 0; index < pieces.length && errors < MAX_ERRORS; index++) {
    const result = parseWords(pieces[index]);
    if ('definitions' in result) {
      parsed.imports.push(...result.imports);
      parsed.definitions.push(...result.definitions);
      continue;
    }
    errors++;
    reporter.error(result.error);
    if (result.endsParsing) break;
    if (result.repaired) pieces[index--] = result.repaired;
  }
  return parsed;
}

/** Reads a type or a module from the command line, up to the end of its text. Undefined if it is neither. */
export function parseType({ file, offset }: Location): CppType | undefined {
  const outline = outlineOf(wordsOf(file, offset));
  if (findExcess(outline.words, true)) return undefined;
  const { grammar, builder } = (parser ??= loadParser());
  const match = grammar.match(outline.text, 'cppType');
  return match.failed() ? undefined : builder.build<CppType>(match, outline);
}

/** Cuts after each `end module` and `end procedure` that another definition follows. */
function splitDefinitions(words: Word[]): Word[][] {
  const isKind = (index: number): boolean => words[index].text === 'module' || words[index].text === 'procedure';
  const pieces: Word[][] = [];
  let start = 0;
  for (let index = 2; index < words.length; index++) {
    if (words[index - 2].text !== 'end' || !isKind(index - 1) || !isKind(index)) continue;
    pieces.push([...words.slice(start, index), { kind: 'end', text: '', at: words[index].at }]);
    start = index;
  }
  return [...pieces, words.slice(start)];
}

function parseWords(words: Word[]): ParsedFile | Mistake {
  const excess = findExcess(words);
  // Unbalanced text can look deep. What precedes the excess is parsed first, to find the true mistake.
  const outline = outlineOf(excess ? [...words.slice(0, excess.index), words[words.length - 1]] : words);
  const { grammar, builder } = (parser ??= loadParser());
  const match = grammar.match(outline.text);
  if (!match.failed()) return excess ?? builder.build<ParsedFile>(match, outline);
  const index = outline.wordIndices[match.getRightmostFailurePosition()];
  if (excess && index >= excess.index) return excess;
  const [before, found, after] = [words.slice(0, index), words[index], words.slice(index + 1)];
  return explainSyntaxError({ before, found, after, expected: expectations(match) });
}

function loadParser(): { grammar: Grammar; builder: AstBuilder } {
  // A recipe, which is JSON, loads in a small fraction of the time that the grammar's text takes.
  const grammar = makeRecipe(JSON.parse(grammarSource));
  return { grammar, builder: new AstBuilder(grammar) };
}

function expectations(match: FailedMatchResult): string[] {
  const texts = match.getRightmostFailures().map((failure) => failure.getText().trim().replace(/^#/, ''));
  return [...new Set(texts)].filter((text) => text !== 'end of input' && text !== '');
}
