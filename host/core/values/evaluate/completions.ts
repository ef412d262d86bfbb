// Lists the names that could complete the one with which a text ends.
import { recovering, type Context } from '../data/context.js';
import { methodSetsOf } from './calls.js';
import { parseIn, valueOf } from './evaluate.js';
import { memberNamesOf, objectOf } from './members.js';
import { visibleNames } from './names.js';
import { symbolsOf } from './qualified-names.js';

export function findCompletions(context: Context, text: string): string[] {
  const start = text.search(/(?<![\w$])[\w$]*$/);
  const [before, prefix] = [text.slice(0, start), text.slice(start)];
  const names = recovering(
    () => candidatesAfter(context, before),
    () => [],
  );
  const isWanted = (name: string): boolean => name.startsWith(prefix) && (!name.startsWith('_') || prefix !== '');
  return [...new Set(names.filter(isWanted))].sort();
}

function candidatesAfter(context: Context, before: string): string[] {
  const [connector = ''] = /(\.|->|::)$/.exec(before) ?? [];
  if (!connector) return visibleNames(context);
  const operand = lastOperand(before.slice(0, -connector.length));
  if (connector === '::') return symbolsOf(context).values.lastParts(operand);
  const node = parseIn(context, operand);
  const value = valueOf(context, node);
  const methods = [...methodSetsOf(context, { value, node })].flatMap((set) =>
    Object.entries(set).map(([name, method]) => (method?.length ? `${name}(` : `${name}()`)),
  );
  return [...memberNamesOf(context, objectOf(context, value, operand)), ...methods];
}

/** The names, subscripts and parentheses with which a text ends: `b[i + 1].c` of `a + b[i + 1].c`. */
function lastOperand(text: string): string {
  let [start, depth] = [text.length, 0];
  for (; start > 0; start--) {
    const character = text[start - 1];
    if (')]'.includes(character)) depth++;
    else if (depth > 0) depth -= Number('(['.includes(character));
    else if (text.endsWith('->', start)) start--;
    else if (!/[\w$.:]/.test(character)) break;
  }
  return text.slice(start);
}
