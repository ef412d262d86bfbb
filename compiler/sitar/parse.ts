import { type FailedMatchResult, type Grammar, grammar as compileGrammar, makeRecipe } from 'ohm-js';
import { grammar as grammarSource } from '../assets.generated.js';
import { CompileError } from '../source/compile-error.js';
import type { SourceFile } from '../source/source-file.js';
import type { Definition } from './ast.js';
import { AstBuilder } from './build-ast.js';
import { outlineOf } from './outline.js';
import { explainSyntaxError } from './syntax-error.js';

// Ohm's own types leave these out.
declare module 'ohm-js' {
  export function makeRecipe(recipe: unknown): Grammar;
  interface FailedMatchResult {
    getRightmostFailures(): { getText(): string }[];
  }
}

let parser: { grammar: Grammar; builder: AstBuilder } | undefined;

/** Throws a `CompileError` at the first mistake. */
export function parseSitar(file: SourceFile): Definition[] {
  const { grammar, builder } = (parser ??= loadParser());
  const outline = outlineOf(file);
  try {
    const match = grammar.match(outline.text);
    if (!match.failed()) return builder.build(match, outline);
    const index = outline.wordIndices[match.getRightmostFailurePosition()];
    const { words } = outline;
    throw explainSyntaxError({ before: words.slice(0, index), found: words[index], expected: expectations(match) });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new CompileError('statements or parentheses in this file are nested too deeply', outline.words[0].at);
  }
}

function loadParser(): { grammar: Grammar; builder: AstBuilder } {
  // A recipe, which is JSON, loads in a small fraction of the time that the grammar's text takes.
  const isRecipe = grammarSource.startsWith('[');
  const grammar: Grammar = isRecipe ? makeRecipe(JSON.parse(grammarSource)) : compileGrammar(grammarSource);
  return { grammar, builder: new AstBuilder(grammar) };
}

function expectations(match: FailedMatchResult): string[] {
  const texts = match.getRightmostFailures().map((failure) => failure.getText());
  return [...new Set(texts)].filter((text) => text !== 'end of input');
}
