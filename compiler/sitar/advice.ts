import type { Word } from './outline.js';

/** Where parsing stopped. `expected` holds keywords, symbols and descriptions such as "a name". */
export interface Stop {
  before: Word[];
  found: Word;
  after: Word[];
  expected: string[];
}

const LOOP = "a loop is written 'do … while (condition) end do'";
const WAIT = "'wait' takes cycles and phases, as in 'wait(3, 0)'; for a condition, write 'wait until (…)'";

/** What to write instead, for the slips that people bring from other languages. */
export function adviceFor(stop: Stop): string | undefined {
  const { found, expected } = stop;
  const joined = /^end_?(if|do|for|module|procedure|behavior)$/.exec(found.text);
  if (joined) return `'end ${joined[1]}' is two words`;
  const advice = inBehavior(stop) ?? inStructure(stop);
  const needsName = expected.includes('a name') && !expected.includes('end') && !expected.includes('(');
  return (
    advice ?? (found.kind === 'keyword' && needsName ? `expected a name, but '${found.text}' is a keyword` : undefined)
  );
}

function inBehavior({ before, found: { kind, text }, after, expected }: Stop): string | undefined {
  const expects = (word: string): boolean => expected.includes(word);
  if (text === ')' && expects(',') && wordBeforeParenthesis(before) === 'wait') return WAIT;
  if (kind === 'integer' && expects('until')) return WAIT;
  if (expects('or') && text === '||') return "Sitar writes '||' in a condition as 'or'";
  if (expects('or') && text === '=') return "unexpected '='; compare with '==', or assign in a code block";
  if (expects('else') && /^(elif|elsif|elseif)$/.test(text))
    return "write 'else if', and close each 'if' with its own 'end if'";
  if (expects('||') && text === ']') return "a parallel block needs two or more branches, with '||' between them";
  if (text === 'do' && before.length > 0 && expects('or') && expects('end')) return LOOP;
  if (!expects('wait')) return undefined;
  if (text === 'for') return `'for' only repeats connections; in a behavior, ${LOOP}`;
  if (text === 'while' && after.find((word) => word.kind === 'keyword' && /^(do|end)$/.test(word.text))?.text === 'do')
    return LOOP;
  if (!expects('end') && ['end', 'while', 'else', '||', ']'].includes(text)) {
    return `expected a statement before '${text}'; an empty sequence is written 'nothing'`;
  }
  return kind === 'name' ? `expected a statement, found '${text}'; C++ goes between '$' signs` : undefined;
}

function inStructure({ before, found: { text }, expected }: Stop): string | undefined {
  const expects = (word: string): boolean => expected.includes(word);
  const [keyword, name] = before.slice(-2).map((word) => word.text);
  if (text === 'parameter') return "parameters come first, straight after the module's or procedure's name";
  if (expects('=')) return `a parameter needs a default, as in 'parameter ${keyword} ${name} = …'`;
  if (expects('decl') && /^((in|out)port|net|submodule)(_array)?$/.test(text)) {
    return `'${text}' belongs in a module, before its behavior`;
  }
  if (text === '[' && /^((in|out)port|net|submodule)$/.test(keyword))
    return `an array is declared with '${keyword}_array'`;
  if (text === '(' && keyword === ':' && expects('<')) return `parameters go in angle brackets: '${name}<…>'`;
  if (expects('=>') && (keyword === '->' || ['<', '>', '='].includes(text))) {
    return "a connection is written 'outport => net' or 'inport <= net'";
  }
  return undefined;
}

function wordBeforeParenthesis(words: Word[]): string | undefined {
  let depth = 0;
  const open = words.findLastIndex(({ text }) => (depth += Number(text === ')') - Number(text === '(')) < 0);
  return words[open - 1]?.text;
}
