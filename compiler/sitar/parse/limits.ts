import { CompileError } from '../../source/compile-error.js';
import { isEnd, openedBy } from './constructs.js';
import type { Word } from './outline.js';

const MAX_NESTING = 100;
const MAX_OPERATORS = 500;

const OPENERS = new Set(['(', '[', 'if', 'do', 'for', 'while', 'timeout']);
const OPERATORS = new Set('+ - * / % == != >= <= < > and or . :: ->'.split(' '));
const INSIDE_EXPRESSIONS = new Set('( ) ] , not true false this_cycle this_phase'.split(' '));

/** Finds the first word that goes past a limit. Every later stage recurses on nesting and on chains of operators. */
export function findExcess(words: readonly Word[]): { index: number; error: CompileError } | undefined {
  let depth = 0;
  let operators = 0;
  const opened = openedBy(words);
  for (const [index, word] of words.entries()) {
    const { kind, text, at } = word;
    const previous = words[index - 1] as Word | undefined;
    if (text === ')' || text === ']' || isEnd(word)) depth = Math.max(0, depth - 1);
    else if (OPENERS.has((kind === 'symbol' ? text : opened[index]) ?? '')) depth++;
    if (depth > MAX_NESTING) {
      const message = `this is nested more than ${MAX_NESTING} deep; move a part into a procedure or a code block`;
      return { index, error: new CompileError(message, at) };
    }
    const isOperand = kind !== 'keyword' && kind !== 'symbol';
    // Nothing but a name after an operand separates two connections.
    const startsAnew = isOperand ? previous?.kind === 'name' : !INSIDE_EXPRESSIONS.has(text);
    const isSuffix = (text === '[' || text === '(') && (previous?.text === ']' || previous?.text === ')');
    if (OPERATORS.has(text) || isSuffix) operators++;
    else if (startsAnew || (text === ',' && depth === 0)) operators = 0;
    if (operators > MAX_OPERATORS) {
      return {
        index,
        error: new CompileError(`this expression has more than ${MAX_OPERATORS} operators; split it up`, at),
      };
    }
  }
  return undefined;
}
