// The pass `direct-calls` turns a call through a pointer that is known into a plain call, which can then be inlined.
import type { Statement, StatementOf } from '../ir/ir.js';
import { rewrite, someStatement } from '../ir/walk.js';

/** Undefined if no pointer is known. */
export function callDirectly(body: Statement[]): Statement[] | undefined {
  const direct = (statement: Statement): Statement | undefined =>
    statement.kind === 'callPointer' ? withKnownCallee(statement) : undefined;
  if (!someStatement(body, (statement) => direct(statement) !== undefined)) return undefined;
  return rewrite(body, (statement) => direct(statement) ?? statement);
}

function withKnownCallee({
  pointer,
  arguments: list,
  result,
  site,
  method,
}: StatementOf<'callPointer'>): Statement | undefined {
  if (pointer.kind !== 'function' || method) return undefined;
  const { parameters, result: type } = pointer.routine;
  const fits =
    type === result?.type &&
    parameters.length === list.length &&
    parameters.every((item, index) => item.type === list[index].type);
  return fits ? { kind: 'call', callee: pointer.routine, arguments: list, result, site } : undefined;
}
