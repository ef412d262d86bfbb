// Lets the locals of a long routine take turns in a few variables. The time that `asc`, binaryen and V8 need for a
// function grows with its length times its number of variables, and so with the square of its length otherwise.
//
// A local needs its variable from its first mention in the text to its last, or to the end of a loop that mentions it
// and begins later. Nothing else can be carried around a loop, since the verifier lets no path read an unset local.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Local, Statement, ValueType } from '../ir/ir.js';
import { assignedBy, bodiesOf, eachPart, valuesOf } from '../ir/walk.js';

/** Up to this many, each local keeps a variable of its own name. */
const FEW_LOCALS = 300;

/** Statements are numbered in the order of the text. */
interface Range {
  first: number;
  last: number;
}

/** For each local that has no variable of its own, the local whose variable it uses. */
export function shareLocals(body: Statement[], parameters: Local[]): Map<Local, Local> {
  const ranges = rangesIn(body);
  for (const parameter of parameters) ranges.delete(parameter);
  const hosts = new Map<Local, Local>();
  if (ranges.size <= FEW_LOCALS) return hosts;
  const byEnd = [...ranges].sort(([, a], [, b]) => a.last - b.last);
  const vacant = new Map<ValueType, Local[]>();
  let ended = 0;
  for (const [local, { first }] of ranges) {
    for (; byEnd[ended][1].last < first; ended++) {
      const [done] = byEnd[ended];
      getOrCreate(vacant, done.type, () => []).push(hosts.get(done) ?? done);
    }
    const host = vacant.get(local.type)?.pop();
    if (host) hosts.set(local, host);
  }
  return hosts;
}

/** In the order of their first mentions. */
function rangesIn(body: Statement[]): Map<Local, Range> {
  const ranges = new Map<Local, Range>();
  const openLoops: { first: number; carried: Range[] }[] = [];
  let position = 0;
  const mention = (local: Local): void => {
    const range = getOrCreate(ranges, local, () => ({ first: position, last: position }));
    range.last = position;
    openLoops.find(({ first }) => first > range.first)?.carried.push(range);
  };
  const visit = (statement: Statement): void => {
    position++;
    for (const value of valuesOf(statement)) eachPart(value, (part) => part.kind === 'local' && mention(part.local));
    const assigned = assignedBy(statement);
    if (assigned) mention(assigned);
    if (statement.kind === 'loop') openLoops.push({ first: position, carried: [] });
    for (const inner of bodiesOf(statement)) inner.forEach(visit);
    if (statement.kind === 'loop') for (const range of openLoops.pop()?.carried ?? []) range.last = position;
  };
  body.forEach(visit);
  return ranges;
}
