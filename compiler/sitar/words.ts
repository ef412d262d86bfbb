// The words that a definition mentions, for decisions that are made before its C++ is parsed.
import {
  allStatements,
  allWiring,
  blocksOf,
  type Definition,
  type Expression,
  expressionsInWiring,
  expressionsOf,
  subexpressions,
} from './ast.js';

/** Every token of a definition's C++, and every name in its behavior's expressions. */
export function wordsInCode(definition: Definition): Set<string> {
  return new Set([
    ...blocksOf(definition).flatMap(({ tokens }) => tokens.map(({ text }) => text)),
    ...allStatements(definition.behavior?.body).flatMap(expressionsOf).flatMap(wordsIn),
  ]);
}

/** The names in a definition's wiring: its indices, bounds and conditions. */
export function wordsInWiring({ members }: Definition): Set<string> {
  return new Set(allWiring(members).flatMap(expressionsInWiring).flatMap(wordsIn));
}

function wordsIn(expression: Expression): string[] {
  return subexpressions(expression).flatMap((part) => {
    if (part.kind === 'code') return part.code.tokens.map(({ text }) => text);
    if (part.kind === 'reference') return part.parts.map(({ text }) => text);
    return part.kind === 'member' ? [part.name.text] : [];
  });
}
