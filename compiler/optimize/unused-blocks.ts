// The pass `unused-blocks` drops the allocation of a block that is only ever freed. In a build without logging, that is
// what becomes of each string in `log << nameOf(state)`.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Local, Routine, Statement, Value } from '../ir/ir.js';
import { comparedWithNull, integerIn } from '../ir/values.js';
import { eachPart, eachStatement, rewrite, someStatement, valuesOf } from '../ir/walk.js';

/** Undefined if there is no such block. */
export function removeUnusedBlocks({ body, parameters }: Routine): Statement[] | undefined {
  if (!someStatement(body, (statement) => allocatedBy(statement) !== undefined)) return undefined;
  const needed = neededLocals(body, parameters);
  const isUnused = (local: Local | undefined): boolean => local !== undefined && !needed.has(local);
  if (!someStatement(body, (statement) => isUnused(allocatedBy(statement)))) return undefined;
  return rewrite(body, (statement) => {
    const local = statement.kind === 'set' ? statement.local : (allocatedBy(statement) ?? freedBy(statement));
    return isUnused(local) ? [] : statement;
  });
}

/** The locals that are used, or may hold something other than null or a new block, and all that are copied to or from them. */
function neededLocals(body: Statement[], parameters: Local[]): Set<Local> {
  const needed = new Set(parameters);
  const partners = new Map<Local, Local[]>();
  const link = (one: Local, other: Local): void => {
    getOrCreate(partners, one, () => []).push(other);
    getOrCreate(partners, other, () => []).push(one);
  };
  eachStatement(body, (statement) => {
    if (freedBy(statement)) return;
    if (statement.kind === 'set') {
      const source = localIn(statement.value);
      if (source) return link(source, statement.local);
      if (integerIn(statement.value) !== 0n) needed.add(statement.local);
    } else if ('result' in statement && statement.result && !allocatedBy(statement)) {
      needed.add(statement.result);
    }
    for (const value of valuesOf(statement)) eachPart(value, (part) => part.kind === 'local' && needed.add(part.local));
  });
  for (const local of needed) for (const partner of partners.get(local) ?? []) needed.add(partner);
  return needed;
}

const allocatedBy = (statement: Statement): Local | undefined =>
  statement.kind === 'call' && statement.callee.effects?.onlyAllocates ? statement.result : undefined;

/** The local of `free(local)`, or of `if (local) free(local)`. */
function freedBy(statement: Statement): Local | undefined {
  if (statement.kind === 'call') return statement.callee.effects?.frees ? localIn(statement.arguments[0]) : undefined;
  if (statement.kind !== 'if' || statement.otherwise.length > 0) return undefined;
  const tested = localIn(comparedWithNull(statement.condition, 'ne') ?? statement.condition);
  return statement.then.every((own) => own.kind === 'line' || freedBy(own) === tested) ? tested : undefined;
}

/** A pointer takes eight bytes in an object, so it may be widened and narrowed on its way. */
function localIn(value: Value): Local | undefined {
  if (value.kind === 'local') return value.local;
  return value.kind === 'unary' && value.operator.startsWith('convert') ? localIn(value.operand) : undefined;
}
