// Writes C++ that exists only for some values of a class's parameters: see cpp/check/classes/conditional-text.ts.
import type { Token } from '../cpp/preprocess/token.js';
import type { Guard } from '../sitar/ast.js';
import { cppAt, joined } from './cpp-text.js';
import { structuralCondition } from './expression.js';

/** The tokens, if all the guards hold. */
export function when({ guards = [] }: { guards?: Guard[] }, tokens: Token[]): Token[] {
  return guards.length > 0 ? either([guards], tokens, []) : tokens;
}

/** `then` if all the guards of any one alternative hold, and else `otherwise`. */
export function either(alternatives: readonly Guard[][], then: Token[], otherwise: Token[]): Token[] {
  if (alternatives.length === 0) return otherwise;
  if (alternatives.some((guards) => guards.length === 0)) return then;
  const cpp = cppAt(alternatives[0][0].condition.at);
  const test = ({ condition, holds }: Guard): Token[] => cpp`${holds ? '' : '!'}(${structuralCondition(condition)})`;
  const tests = alternatives.map((guards) => joined(guards.map(test), cpp`&&`));
  return cpp`__sitar_if (${joined(tests, cpp`||`)}) ${then} __sitar_else ${otherwise} __sitar_end_if`;
}
