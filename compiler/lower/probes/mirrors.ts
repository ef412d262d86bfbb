// Lets the optimiser treat a scalar variable as it would without the debugger. If the program never takes its address,
// each store to it is repeated in a mirror, and the record points to that. The variable itself can then leave memory, so
// the passes prove as much as in an ordinary build, such as that a module may sleep.
import type { Access, Member, Slot, Statement, Value } from '../../ir/ir.js';
import { store } from '../../ir/statements.js';
import { load, slotAddress } from '../../ir/values.js';
import { eachPart, eachStatement, rewrite, valuesOf } from '../../ir/walk.js';

/** Marks a store to a record or a mirror. */
export const FOR_DEBUGGER: Member = { name: 'forDebugger', isForDebugger: true };

/** `scalars` are the slots of the variables that could be mirrored, and how each is stored. */
export function withMirrors(body: Statement[], scalars: Map<Slot, Access>): Statement[] {
  const taken = slotsWithAddressTaken(body);
  const mirrors = new Map([...scalars.keys()].filter((slot) => !taken.has(slot)).map((slot) => [slot, { ...slot }]));
  const mirrorOf = (address: Value | undefined): Value | undefined => {
    const mirror = address?.kind === 'slot' ? mirrors.get(address.slot) : undefined;
    return mirror && slotAddress(mirror);
  };
  return rewrite(body, (statement) => {
    if (isNoting(statement)) return { ...statement, value: mirrorOf(statement.value) ?? statement.value };
    const target = targetOf(statement);
    const mirror = mirrorOf(target);
    if (!mirror || target?.kind !== 'slot') return statement;
    const access = scalars.get(target.slot) as Access;
    return [statement, store(access, mirror, load(access, target), FOR_DEBUGGER)];
  });
}

const isNoting = (statement: Statement): statement is Statement & { kind: 'store' } =>
  statement.kind === 'store' && statement.member === FOR_DEBUGGER;

function targetOf(statement: Statement): Value | undefined {
  if (statement.kind === 'zero') return statement.to;
  return statement.kind === 'store' ? statement.address : undefined;
}

/** Those that are used other than as the whole address of a load or a store, or as an address for the record. */
function slotsWithAddressTaken(body: Statement[]): Set<Slot> {
  const uses = new Map<Slot, number>();
  const add = (value: Value | undefined, count: number): void =>
    void (value?.kind === 'slot' && uses.set(value.slot, (uses.get(value.slot) ?? 0) + count));
  eachStatement(body, (statement) => {
    if (isNoting(statement)) return;
    add(targetOf(statement), -1);
    for (const value of valuesOf(statement))
      eachPart(value, (part) => (part.kind === 'load' ? add(part.address, -1) : add(part, 1)));
  });
  return new Set([...uses].flatMap(([slot, count]) => (count > 0 ? slot : [])));
}
