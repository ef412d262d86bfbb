// Finds the identifiers in a generic lambda's unparsed body that may use a variable from outside. An extra name costs
// only a copy, but a missing one rejects a correct program, so a name is left out only if the tokens leave no doubt.
import { CLOSERS, OPENERS } from '../../parse/keywords.js';
import type { Token } from '../../preprocess/token.js';

const UNEVALUATED = new Set(['sizeof', 'decltype', 'noexcept', 'alignof']);
/** An identifier after one of these words is a use. After any other word, it is being declared. */
const BEFORE_EXPRESSION = /^(return|else|do|case|throw|new|delete|sizeof|goto|not|compl|(bit)?(and|or)|xor|\w+_eq)$/;

function isDeclared(tokens: Token[], index: number): boolean {
  const before = tokens[index - 1] as Token | undefined;
  if (before?.kind === 'identifier') return !BEFORE_EXPRESSION.test(before.text);
  return /^(&|&&|\*)$/.test(before?.text ?? '') && tokens[index - 2]?.text === 'auto';
}

export function outerNamesIn(tokens: Token[]): Token[] {
  const found: Token[] = [];
  const brackets = [{ declared: new Set<string>(), isUnevaluated: false }];
  let justClosed = new Set<string>();
  tokens.forEach((token, index) => {
    const { kind, text } = token;
    const before = tokens[index - 1]?.text;
    const innermost = brackets[brackets.length - 1];
    if (OPENERS.has(text)) {
      // What the head of a loop or of a lambda declares lasts through the braces after it.
      const declared = new Set([...innermost.declared, ...(text === '{' && before === ')' ? justClosed : [])]);
      brackets.push({ declared, isUnevaluated: innermost.isUnevaluated || (text === '(' && UNEVALUATED.has(before)) });
    } else if (CLOSERS.has(text)) {
      justClosed = innermost.declared;
      brackets.pop();
    } else if (kind === 'identifier' && !innermost.isUnevaluated && !['.', '->'].includes(before)) {
      if (text !== 'this' && isDeclared(tokens, index)) innermost.declared.add(text);
      else if (!innermost.declared.has(text)) found.push(token);
    }
  });
  return found;
}
