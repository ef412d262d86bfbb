// Finds a bracket without a partner in code blocks that are pasted one after another. The C++ parser would pair it with
// a generated bracket, and complain far from the mistake.
import { describeInvalid } from '../../cpp/preprocess/lexer.js';
import type { Token } from '../../cpp/preprocess/token.js';
import { CompileError } from '../../source/compile-error.js';
import type { Code } from '../ast.js';

export const CLOSERS = new Map(['()', '[]', '{}'].map(([open, close]) => [open, close]));

export function findUnbalancedBracket(blocks: readonly Code[]): CompileError | undefined {
  const open: Token[] = [];
  const tokens = blocks.flatMap((block) => block.tokens);
  const isDirective = (token: Token, index: number): boolean =>
    token.text === '#' && tokens[index + 1]?.text !== 'include';
  if (tokens.some(isDirective)) return undefined;
  for (const token of tokens) {
    if (token.kind === 'invalid') return new CompileError(describeInvalid(token), token.at);
    if (CLOSERS.has(token.text)) open.push(token);
    if (token.kind !== 'punct' || !')]}'.includes(token.text)) continue;
    const opener = open.pop();
    if (!opener) return new CompileError(`this '${token.text}' closes nothing`, token.at);
    if (CLOSERS.get(opener.text) === token.text) continue;
    return new CompileError(`expected '${CLOSERS.get(opener.text)}' before '${token.text}'`, token.at, [
      { message: `to match this '${opener.text}'`, at: opener.at },
    ]);
  }
  const unclosed = open.at(-1);
  return unclosed && new CompileError(`this '${unclosed.text}' isn't closed in its code block`, unclosed.at);
}
