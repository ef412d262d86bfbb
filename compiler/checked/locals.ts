// The pass `guard-locals` gives red zones to each slot that a pointer can lead to. The slot is valid from the routine's
// start, or within the scope that is marked for it, and is poisoned when the routine returns.
import { RED_ZONE } from '../../contract/checked.js';
import { marksScope } from '../ir/checks.js';
import type { Slot, Statement, Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call } from '../ir/statements.js';
import { i32, slotAddress } from '../ir/values.js';
import { eachStatement, fallsThrough, mapOperands, rewrite, valuesOf } from '../ir/walk.js';

/** `text` gives the address of a C string. */
export function guardLocals(body: Statement[], text: (content: string) => Value): Statement[] {
  const guarded = slotsPointedTo(body);
  const scoped = new Set<Slot>();
  const whole = (slot: Slot): Value[] => [slotAddress(slot), i32(slot.size)];
  const closing = (): Statement[] => [...guarded].map((slot) => call(KERNEL.closeLocal, whole(slot)));
  const inner = rewrite(body, (statement) => {
    if (statement.kind === 'return') return [...closing(), statement];
    if (!marksScope(statement)) return statement;
    const [address] = statement.arguments;
    if (address.kind !== 'slot' || !guarded.has(address.slot)) return [];
    scoped.add(address.slot);
    return statement;
  });
  for (const slot of guarded) slot.redZone = RED_ZONE.local;
  const opening = [...guarded].map((slot) =>
    call(KERNEL.openLocal, [...whole(slot), text(slot.name), i32(Number(scoped.has(slot)))]),
  );
  return [...opening, ...inner, ...(fallsThrough(body) ? closing() : [])];
}

/** Those whose address is used for more than a load or a store. */
function slotsPointedTo(body: Statement[]): Set<Slot> {
  const slots = new Set<Slot>();
  const used = (value: Value): Value => {
    if (value.kind === 'slot') slots.add(value.slot);
    else if (value.kind === 'load') accessed(value.address);
    else mapOperands(value, used);
    return value;
  };
  const accessed = (address: Value): void => {
    if (address.kind !== 'binary' || address.operator !== 'add') return void (address.kind === 'slot' || used(address));
    accessed(address.left);
    used(address.right);
  };
  eachStatement(body, (statement) => {
    if (statement.kind !== 'store') return void (marksScope(statement) || valuesOf(statement).forEach(used));
    accessed(statement.address);
    used(statement.value);
  });
  return slots;
}
