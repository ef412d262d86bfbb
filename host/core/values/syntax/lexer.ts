// Splits an expression into tokens.
import { DebugError } from '../../api/debugging.js';

export interface Token {
  kind: 'name' | 'number' | 'character' | 'string' | 'symbol' | 'end';
  text: string;
  start: number;
}

/** This bounds the depth of the parser's and the evaluator's recursion. */
const MOST_TOKENS = 1000;

const TOKEN = new RegExp(
  [
    /(?<name>[\p{L}_$][\p{L}\d_$]*)/u,
    /(?<number>0[xX](?:[pP][+-]|'?[\w.])*|\.?\d(?:[eE][+-]|'?[\w.])*)/u,
    /(?<character>'(?:\\.|[^\\'])*')/u,
    /(?<string>"(?:\\.|[^\\"])*")/u,
    /(?<symbol>->|::|\+\+|--|&&|\|\||<<=?|>>=?|[-+*/%&|^<>=!]=|\S)/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

const SIDE_EFFECT = /^(\+\+|--|([-+*/%&|^]|<<|>>)?=)$/;

/** The last one is of the kind `end`. */
export function tokensOf(text: string): Token[] {
  const tokens = Array.from(text.matchAll(TOKEN), ({ 0: spelling, groups, index }): Token => {
    const [kind] = Object.entries(groups!).find(([, found]) => found !== undefined)!;
    return { kind: kind as Token['kind'], text: spelling, start: index };
  });
  if (tokens.length > MOST_TOKENS) throw new DebugError('this expression is too long');
  for (const { text: symbol } of tokens.filter(({ kind }) => kind === 'symbol')) {
    if (symbol === '"' || symbol === "'") throw new DebugError(`the closing ${symbol} is missing`);
    if (SIDE_EFFECT.test(symbol))
      throw new DebugError(
        `'${symbol}' would change the model, which an expression can't do${symbol === '=' ? "; to compare, use '=='" : ''}`,
      );
  }
  return [...tokens, { kind: 'end', text: '', start: text.length }];
}
