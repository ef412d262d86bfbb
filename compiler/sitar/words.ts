// The words that a definition mentions, for decisions that are made before its C++ is parsed.
import * as ast from './ast.js';

/** Every token of a definition's C++, and every name in its settings' defaults and its behavior's expressions. */
export function wordsInCode(definition: ast.Definition): Set<string> {
  return new Set([
    ...ast.blocksOf(definition).flatMap(({ tokens }) => tokens.map(({ text }) => text)),
    ...definition.members.filter(ast.isSetting).flatMap((setting) => wordsIn(setting.default)),
    ...ast.allStatements(definition.behavior?.body).flatMap(ast.expressionsOf).flatMap(wordsIn),
  ]);
}

/** The names in a definition's wiring: its indices, bounds and conditions. */
export function wordsInWiring({ members }: ast.Definition): Set<string> {
  return new Set(ast.allWiring(members).flatMap(ast.expressionsInWiring).flatMap(wordsIn));
}

function wordsIn(expression: ast.Expression): string[] {
  return ast.subexpressions(expression).flatMap((part) => {
    if (part.kind === 'code') return part.code.tokens.map(({ text }) => text);
    if (part.kind === 'reference') return part.parts.map(({ text }) => text);
    return part.kind === 'member' ? [part.name.text] : [];
  });
}
