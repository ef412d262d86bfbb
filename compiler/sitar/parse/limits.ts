// Refuses text that is nested too deeply or has too long an expression, since every later stage recurses on those.
import { CompileError } from '../../source/compile-error.js';
import { DECLARATION_STARTS, IN_DECLARATIONS, IN_EXPRESSIONS } from '../keywords.generated.js';
import { isEnd, openedBy } from './constructs.js';
import { OPERATORS, type Word } from './outline.js';

const MAX_NESTING = 100;
const MAX_OPERATORS = 500;

const INSIDE_EXPRESSIONS = new Set(['(', ')', ']', ',', ...IN_EXPRESSIONS]);

/** Finds the first word that goes past a limit. */
export function findExcess(words: readonly Word[], isType = false): { index: number; error: CompileError } | undefined {
  let depth = 0;
  let operators = 0;
  /** In a declaration, the number of lists of arguments that are open. */
  let lists = isType ? 0 : undefined;
  const opened = openedBy(words);
  for (const [index, word] of words.entries()) {
    const { kind, text, at } = word;
    const previous = words[index - 1] as Word | undefined;
    if (text === ')' || text === ']' || isEnd(word)) depth = Math.max(0, depth - 1);
    else if (text === '(' || text === '[' || (opened[index] && text !== 'module' && text !== 'behavior')) depth++;
    if (kind === 'keyword' && !IN_DECLARATIONS.includes(text))
      lists = DECLARATION_STARTS.includes(text) ? 0 : undefined;
    else if (lists !== undefined && (text === '<' || text === '>'))
      lists = Math.max(0, lists + (text === '<' ? 1 : -1));
    if (depth + (lists ?? 0) > MAX_NESTING) {
      const message = `this is nested more than ${MAX_NESTING} deep; move a part into a procedure or a code block`;
      return { index, error: new CompileError(message, at) };
    }
    const isOperand = kind !== 'keyword' && kind !== 'symbol';
    // Nothing but a name after an operand separates two connections.
    const startsAnew = isOperand ? previous?.kind === 'name' : !INSIDE_EXPRESSIONS.has(text);
    const isSuffix = (text === '[' || text === '(') && (previous?.text === ']' || previous?.text === ')');
    if (OPERATORS.includes(text) || isSuffix) operators++;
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
