// The pass `dead-code` drops assignments to locals that no effect depends on, and the statements that this leaves empty.
import type { Local, Statement, Value } from '../ir/ir.js';
import { eachPart, eachStatement, rewrite, valuesOf } from '../ir/walk.js';

export function removeDeadCode(body: Statement[]): Statement[] {
  const sources = new Map<Local, Value[]>();
  const live = new Set<Local>();
  const markLive = (value: Value): void => eachPart(value, (part) => part.kind === 'local' && live.add(part.local));
  eachStatement(body, (statement) => {
    if (statement.kind !== 'set') valuesOf(statement).forEach(markLive);
    else if (!sources.get(statement.local)?.push(statement.value)) sources.set(statement.local, [statement.value]);
  });
  // A set's iterator also reaches what is added meanwhile.
  for (const local of live) sources.get(local)?.forEach(markLive);
  const isEmpty = (list: Statement[]): boolean => list.every(({ kind }) => kind === 'line');
  return rewrite(body, (statement) => {
    if (statement.kind === 'set') return live.has(statement.local) ? statement : [];
    if (statement.kind === 'if') return isEmpty(statement.then) && isEmpty(statement.otherwise) ? [] : statement;
    return (statement.kind === 'copy' || statement.kind === 'zero') && statement.size === 0 ? [] : statement;
  });
}
