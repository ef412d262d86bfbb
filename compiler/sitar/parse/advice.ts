// Advice for common syntax errors. A mistake that no rule here knows gets the list of what was expected.
import { DECLARATION_STARTS } from '../keywords.generated.js';
import { CONSTRUCTS } from './constructs.js';
import type { Word } from './outline.js';

/** Where parsing stopped. `expected` holds keywords, symbols and descriptions such as "a name". */
export interface Stop {
  before: Word[];
  found: Word;
  after: Word[];
  expected: string[];
}

const LOOP = "a loop is written 'while (condition) do … end while' or 'do … while (condition) end do'";
const TRANSFERS: Partial<Record<string, string>> = {
  send: 'send token to outport',
  receive: 'receive token from inport',
};
/** The declarations that only a module has. */
const DECLARATIONS = DECLARATION_STARTS.filter((word) => !['parameter', 'procedure', 'setting'].includes(word));
const WAIT = "'wait' takes cycles and phases, as in 'wait(3, 0)'; for a condition, write 'wait until (…)'";

/** What to write instead, for the habits that people bring from other languages. */
export function adviceFor(stop: Stop): string | undefined {
  const { found, expected } = stop;
  const joined = CONSTRUCTS.find((word) => found.text === `end${word}` || found.text === `end_${word}`);
  if (joined) return `'end ${joined}' is two words`;
  const advice = inTransfer(stop) ?? inBehavior(stop) ?? inStructure(stop);
  const needsName = expected.includes('a name') && !expected.includes('end') && !expected.includes('(');
  return (
    advice ?? (found.kind === 'keyword' && needsName ? `expected a name, but '${found.text}' is a keyword` : undefined)
  );
}

function inTransfer({ before, found, expected }: Stop): string | undefined {
  const start = before.findLastIndex(({ text }) => /^(;|\|\||behavior|do|then|else)$/.test(text));
  const [keyword, ...rest] = before.slice(start + 1).filter(({ text }) => text !== '[' && text !== '(');
  const form = start >= 0 ? TRANSFERS[keyword?.text] : undefined;
  const isUnfinished = expected.includes('to') || expected.includes('from') || rest.length === 0;
  return form && isUnfinished && found.text !== '||' ? `this statement is written '${form}'` : undefined;
}

function inBehavior({ before, found: { kind, text }, expected }: Stop): string | undefined {
  const expects = (word: string): boolean => expected.includes(word);
  if (text === ')' && expects(',') && wordBeforeParenthesis(before) === 'wait') return WAIT;
  if (kind === 'integer' && expects('until')) return WAIT;
  if (before.at(-1)?.text === 'timeout' && expected.join() === '(')
    return "a timeout's cycles go in parentheses: 'timeout (10)'";
  if (text === ',' && expects(')') && wordBeforeParenthesis(before) === 'timeout' && !expects(','))
    return "a timeout takes cycles alone: 'timeout (10)'";
  if (text === 'timeout' && expects(';')) return "'timeout' follows 'wait until (…)', 'send' or 'receive'";
  if (expects('or') && text === '||') return "Sitar writes '||' in a condition as 'or'";
  if (expects('or') && text === '=') return "unexpected '='; compare with '==', or assign in a code block";
  if (expects('else') && /^(elif|elsif|elseif)$/.test(text))
    return "write 'else if', and close each 'if' with its own 'end if'";
  if (expects('||') && text === ']') return "a parallel block needs two or more branches, with '||' between them";
  if (expects('or') && expects('do') && !expects('wait')) return LOOP;
  if (!expects('wait')) return undefined;
  if (text === 'for') return `'for' only repeats connections; in a behavior, ${LOOP}`;
  if (!expects('end') && ['end', 'else', '||', ']'].includes(text)) {
    return `expected a statement before '${text}'; an empty sequence is written 'nothing'`;
  }
  return kind === 'name' ? `expected a statement, found '${text}'; C++ goes between '$' signs` : undefined;
}

function inStructure({ before, found, after, expected }: Stop): string | undefined {
  const { text } = found;
  const expects = (word: string): boolean => expected.includes(word);
  const [keyword, name] = before.slice(-2).map((word) => word.text);
  if (expects('module') && text === 'import') return 'imports come first in a file, before any definition';
  if (name === 'import' && (expects('a string') || expects('=>')))
    return `an import comes first in a file, and is written 'import "file.sitar"'`;
  if (name === 'final' && expects('a code block')) return "'final' is followed by a code block: 'final $…$'";
  if (name === 'clock' && expects('=>') && found.kind === 'integer')
    return "only a submodule has a clock, as in 'submodule dram : Dram clock 2/5'";
  if (name === 'sizeof' && expects('(')) return "'sizeof' needs parentheses: 'sizeof(Type)'";
  if (text === '.' && (before.at(-1)?.kind === 'integer' || (expects('a fraction') && after[0]?.kind === 'integer')))
    return "a fraction has digits on both sides of its point, as in '0.5' and '5.0'";
  if (expects('for') && expects('a name') && !expects('decl') && DECLARATIONS.includes(text))
    return `only connections go in a 'for'; declare this ${text} outside it`;
  if (isShiftInArguments(before, found))
    return "'>>' in an argument needs parentheses, since '>' ends the list: 'Cell<(N >> 1)>'";
  if (name === 'type' && expects('unsigned')) return "'type' is followed by a C++ type, as in 'type Request'";
  if (text === 'behavior' && expects('else') && expects('decl'))
    return "a behavior can't stand in an 'if'; test the parameters with an 'if' inside it";
  if (expects('double') && text === 'float') return "Sitar has no 'float'; write 'double'";
  if (expects('decl') && /^(<=|=>>?)$/.test(text))
    return "a chain is written 'outport => net => inport', and a mapping 'port =>> port'";
  if (text === 'parameter') return "parameters come first, straight after the module's or procedure's name";
  if (expects('=')) return `a parameter needs a default, as in 'parameter ${keyword} ${name} = …'`;
  if (expects('decl') && DECLARATIONS.includes(text)) {
    return `'${text}' belongs in a module, before its behavior`;
  }
  if (text === '[' && DECLARATIONS.includes(`${keyword}_array`)) return `an array is declared with '${keyword}_array'`;
  if (text === '(' && keyword === ':' && expects('<')) return `parameters go in angle brackets: '${name}<…>'`;
  if (expects('=>') && (keyword === '->' || ['<', '>', '='].includes(text))) {
    return "a connection is written 'outport => net' or 'inport <= net'";
  }
  return undefined;
}

/** In `Cell<N >> 1>`, the first `>` closes the list, and parsing stops at the second. */
function isShiftInArguments(before: Word[], { text, at }: Word): boolean {
  return text === '>' && before.at(-1)?.text === '>' && /^>\s*[\w(][^\n]*>/.test(at.file.text.slice(at.offset));
}

function wordBeforeParenthesis(words: Word[]): string | undefined {
  let depth = 0;
  const open = words.findLastIndex(({ text }) => (depth += Number(text === ')') - Number(text === '(')) < 0);
  return words[open - 1]?.text;
}
