// The pass `dead-code` drops assignments to locals that no effect depends on, and the statements that this leaves empty.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Local, Statement, Value } from '../ir/ir.js';
import { eachPart, eachStatement, rewrite, valuesOf } from '../ir/walk.js';

export function removeDeadCode(body: Statement[]): Statement[] {
  const sources = new Map<Local, Value[]>();
  const live = new Set<Local>();
  const markLive = (value: Value): void => eachPart(value, (part) => part.kind === 'local' && live.add(part.local));
  eachStatement(body, (statement) => {
    if (statement.kind !== 'set') valuesOf(statement).forEach(markLive);
    else getOrCreate(sources, statement.local, () => []).push(statement.value);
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
