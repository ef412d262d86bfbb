// Turns a failed parse into one error that names the likely mistake, and repairs the text where the cure is certain.
import { describeStrayCharacter } from '../../cpp/preprocess/lexer.js';
import { CompileError, type Note } from '../../source/compile-error.js';
import { nearestName } from '../../../common/nearest-name.js';
import { adviceFor, type Stop } from './advice.js';
import type { Name } from '../ast.js';
import {
  CONTEXTUAL_KEYWORDS,
  IN_DECLARATIONS,
  IN_EXPRESSIONS,
  MEMBER_STARTS,
  RESERVED_WORDS,
  STATEMENT_STARTS,
} from '../keywords.generated.js';
import { isEnd, openedBy } from './constructs.js';
import { OPERATORS, type Word } from './outline.js';

export interface Mistake {
  error: CompileError;
  /** The words with the mistake mended, if the cure is certain. */
  repaired?: Word[];
  /** The rest of the file can't be read reliably: Sitar and C++, or text and comment, have changed places. */
  endsParsing?: boolean;
}

/** These can only start a statement. A `while` may also end the body of a `do`. */
const SURE_STARTS = ['[', ...STATEMENT_STARTS.filter((word) => word !== 'while')];
const OPERANDS = ['a name', 'a whole number', 'a fraction', 'a string', 'a character', 'a code block', '(', '-'];

/** Common Sitar that is rare in C++. Inside a block, it shows that the block has run on past its intended end. */
const SITAR_TEXT =
  /\bend\s+(behavior|module|procedure|if|do|while|timeout)\b|^\s*(wait|behavior|stop)\b|\b(decl|init|include|final)\s*\$$/m;

const INVALID_WORDS: Record<string, string> = {
  $: "this code block has no closing '$'",
  '/*': "this comment has no closing '*/'",
  '"': 'this string has no closing "',
  "'": 'a character literal holds one character, between single quotes',
  '!': "Sitar writes '!' as 'not'",
  '&&': "Sitar writes '&&' as 'and'",
  '#': 'a preprocessor line goes in a code block: include $#include <…>$',
};

export function explainSyntaxError(stop: Stop): Mistake {
  const unclosed = unclosedBlock(stop);
  if (unclosed) return { error: unclosed, endsParsing: true };
  const error = misspeltKeyword(stop) ?? invalidWord(stop);
  if (error) return { error, endsParsing: stop.found.text === '/*' || stop.found.text === '$' };
  const advice = adviceFor(stop);
  return semicolon(stop) ?? { error: advice ? new CompileError(advice, stop.found.at) : unexpected(stop) };
}

function semicolon({ before, found, after, expected }: Stop): Mistake | undefined {
  const previous = before.at(-1);
  const expects = (text: string): boolean => expected.includes(text);
  const startsWhile = found.text === 'while' && after.find(({ text }) => /^(do|end)$/.test(text))?.text === 'do';
  const startsStatement = found.kind === 'code' || SURE_STARTS.includes(found.text) || startsWhile;
  if (previous && startsStatement && expects(';') && !expects('parameter')) {
    const at = { file: previous.at.file, offset: previous.at.offset + previous.text.length };
    const repaired: Word[] = [...before, { kind: 'symbol', text: ';', at }, found, ...after];
    return { error: new CompileError("missing ';' between two statements", at), repaired };
  }
  if (found.text !== ';' || !(expects('decl') || expects('import'))) return undefined;
  const message = expects('wait') ? "there is no statement before this ';'" : "a declaration doesn't end with ';'";
  return { error: new CompileError(message, found.at), repaired: [...before, ...after] };
}

function unclosedBlock({ before, found }: Stop): CompileError | undefined {
  const block = before.findLast((word) => word.kind === 'code');
  const dollarsFollowing = found.at.file.text.slice(found.at.offset).split('$').length - 1;
  if (!block || dollarsFollowing % 2 === 0) return undefined;
  const isCutShort = before.at(-1) === block && found.kind === 'name';
  if (!isCutShort && !SITAR_TEXT.test(block.text)) return undefined;
  const end = { file: block.at.file, offset: block.at.offset + block.text.length - 1 };
  return new CompileError("this code block seems to lack its closing '$'", block.at, [
    { message: "it ends at the next '$', even one in a C++ string or comment", at: end },
  ]);
}

function misspeltKeyword({ before, found, expected }: Stop): CompileError | undefined {
  const suggest = (word: Word | undefined, candidates: string[]): CompileError | undefined => {
    if (word?.kind !== 'name' || CONTEXTUAL_KEYWORDS.has(word.text)) return undefined;
    const keyword = nearestName(word.text, candidates);
    if (keyword === undefined) return undefined;
    const reason = keyword === word.text.toLowerCase() ? ' Keywords are in lower case.' : '';
    return new CompileError(`unknown word '${word.text}'; did you mean '${keyword}'?${reason}`, word.at);
  };
  // Among a module's members, any unknown word reads as the start of a connection.
  const readAsPort = expected.includes('=>') && !['.', ','].includes(before.at(-2)?.text ?? '');
  const keywords = expected.filter((text) => RESERVED_WORDS.has(text) || CONTEXTUAL_KEYWORDS.has(text));
  return (
    (readAsPort
      ? suggest(before.at(-1), [...MEMBER_STARTS, 'behavior', 'end', 'width', 'latency', 'clock'])
      : undefined) ?? suggest(found, keywords)
  );
}

function invalidWord({ found: { kind, text, at } }: Stop): CompileError | undefined {
  if (kind !== 'invalid') return undefined;
  const isCpp = /^[!-~]+$/.test(text);
  if (/\p{L}/u.test(text) && !isCpp)
    return new CompileError(`a name can't hold '${text}': use A to Z, digits and '_'`, at);
  const general = isCpp ? `unexpected '${text}'; C++ goes between '$' signs` : describeStrayCharacter(text);
  return new CompileError(INVALID_WORDS[text] ?? general, at);
}

function unexpected({ before, found, expected }: Stop): CompileError {
  const afterEnd = before.at(-1)?.text === 'end';
  const open = innermostOpen(afterEnd ? before.slice(0, -1) : before);
  const closing = open && (expected.includes('end') || afterEnd) ? `end ${open.text}` : undefined;
  const notes: Note[] = open && closing ? [{ message: `this '${open.text}' is still open`, at: open.at }] : [];
  const wanted = afterEnd && closing ? [`'${closing}'`] : summarize(expected, closing);
  const list = wanted.length > 1 ? `${wanted.slice(0, -1).join(', ')} or ${wanted.at(-1)}` : wanted[0];
  const text =
    found.kind === 'code' ? 'a code block' : `'${afterEnd && found.text !== 'end' ? 'end ' : ''}${found.text}'`;
  return new CompileError(
    `expected ${list}, found ${found.kind === 'end' ? 'the end of the file' : text}`,
    found.at,
    notes,
  );
}

/** Shortens the list of what was expected: 'a statement' stands for all the words that can start one, and so on. */
function summarize(expected: string[], closing: string | undefined): string[] {
  let rest = expected;
  const kinds: string[] = [];
  const group = (marker: string, description: string | undefined, members: string[]): void => {
    if (!rest.includes(marker)) return;
    rest = rest.filter((text) => !members.includes(text));
    if (description) kinds.push(description);
  };
  // Where a `do`'s body could end, `while` is worth naming.
  const whileLoop = expected.includes('end') ? ['while'] : [];
  group('wait', 'a statement', [...SURE_STARTS, ...whileLoop, 'a code block', '(']);
  group('this_cycle', 'an expression', [...OPERANDS, ...IN_EXPRESSIONS.filter((word) => !OPERATORS.includes(word))]);
  group('decl', 'a declaration', [...MEMBER_STARTS, ...IN_DECLARATIONS, 'a name']);
  group('unsigned', 'a type', [...IN_DECLARATIONS, 'a name', 'a code block', '::']);
  group('*', undefined, [...OPERATORS, '(', '[']);
  group('sizeof', undefined, ['sizeof', 'a fraction']);
  if (expected.includes(';')) group('until', undefined, ['until', '(']);
  group('::', undefined, ['::', '->']);
  const quoted = rest.map((text) => (text.includes(' ') ? text : `'${text === 'end' ? (closing ?? text) : text}'`));
  return [...kinds, ...quoted];
}

/** The construct that the next `end` should close. */
function innermostOpen(words: Word[]): Name | undefined {
  const open: Name[] = [];
  const opened = openedBy(words);
  words.forEach(({ text, at }, index) => {
    const opens = opened[index] ?? (open.length === 0 && text === 'procedure' ? text : undefined);
    if (index > 0 && isEnd(words[index - 1])) open.pop();
    else if (opens) open.push({ text: opens, at });
  });
  return open.at(-1);
}
