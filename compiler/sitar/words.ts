import {
  allParts,
  allStatements,
  allWiring,
  type Definition,
  type Expression,
  expressionsInWiring,
  expressionsOf,
  isSection,
} from './ast.js';

/** Every token of a definition's C++, and every name in its behavior's expressions. */
export function wordsInCode({ members, behavior }: Definition): Set<string> {
  const statements = allStatements(behavior?.body);
  const blocks = [...members.filter(isSection), ...statements.filter((statement) => statement.kind === 'code')];
  return new Set([
    ...blocks.flatMap(({ code }) => code.tokens.map(({ text }) => text)),
    ...statements.flatMap(expressionsOf).flatMap(wordsIn),
  ]);
}

/** The names in its connections' indices, bounds and conditions. */
export function wordsInWiring({ members }: Definition): Set<string> {
  return new Set(allWiring(members).flatMap(expressionsInWiring).flatMap(wordsIn));
}

function wordsIn(expression: Expression): string[] {
  return allParts(expression).flatMap((part) => {
    if (part.kind === 'code') return part.code.tokens.map(({ text }) => text);
    if (part.kind === 'reference') return part.parts.map(({ text }) => text);
    return part.kind === 'member' ? [part.name.text] : [];
  });
}
