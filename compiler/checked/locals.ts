// The pass `guard-locals` keeps the shadow of each slot that a pointer can lead to. A slot of the user's has red zones. It
// is valid from the routine's start, or within the scope that is marked for it, and is poisoned when the routine returns.
// A slot of the library's is only made valid, since an earlier call may have left its memory poisoned.
import { getOrCreate } from '../../common/get-or-create.js';
import { LOCAL_HEADER, RED_ZONE } from '../../contract/checked.js';
import { CHECKS, marksScope } from '../ir/checks.js';
import type { Slot, Statement, Value } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, store } from '../ir/statements.js';
import { i32, plus, slotAddress } from '../ir/values.js';
import { bodiesOf, fallsThrough, mapBodies, mapOperands, rewrite, valuesOf } from '../ir/walk.js';
import { shadowOf } from './shadow.js';

/** A slot starts at a multiple of this, as does each red zone, so a u16 of the shadow stands for just that many bytes. */
const UNIT = RED_ZONE.local;
/** The kernel writes the shadow of a longer slot. */
const LONGEST_IN_LINE = 3 * UNIT;
const ALL_POISONED = 0xffff;

/** `text` gives the address of a C string. */
export function guardLocals(body: Statement[], text: (content: string) => Value): Statement[] {
  const slots = slotsPointedTo(body);
  const guarded = [...slots.keys()].filter(({ isUsers }) => isUsers);
  const scoped = new Set<Slot>();
  /** The library's slots are mostly for cold paths, so each is made valid only where it is needed. */
  const openedIn = new Map<Statement[], Statement[]>();
  for (const [slot, lists] of slots) {
    slot.redZone = RED_ZONE.local;
    if (!slot.isUsers) getOrCreate(openedIn, lists[lists.length - 1], () => []).push(...marked(slot, true));
  }
  const withOpenings = (list: Statement[]): Statement[] => [
    ...(openedIn.get(list) ?? []),
    ...list.map((statement) => mapBodies(statement, withOpenings)),
  ];
  const closing = (): Statement[] =>
    guarded.flatMap((slot) => [toHeader(slot, 'mark', i32(0)), ...marked(slot, false)]);
  const inner = rewrite(withOpenings(body), (statement) => {
    if (statement.kind === 'return') return [...closing(), statement];
    if (!marksScope(statement)) return statement;
    const [address] = statement.arguments;
    if (address.kind !== 'slot' || !address.slot.isUsers || !slots.has(address.slot)) return [];
    scoped.add(address.slot);
    return marked(address.slot, statement.callee === CHECKS.beginScope);
  });
  const opening = guarded.flatMap((slot) => [
    toHeader(slot, 'mark', i32(LOCAL_HEADER.inUse)),
    toHeader(slot, 'name', text(slot.name)),
    toHeader(slot, 'bytes', i32(slot.size)),
    toShadow(slot, -UNIT, ALL_POISONED),
    toShadow(slot, Math.ceil(slot.size / UNIT) * UNIT, ALL_POISONED),
    ...marked(slot, !scoped.has(slot)),
  ]);
  return [...opening, ...inner, ...(fallsThrough(body) ? closing() : [])];
}

const toHeader = (slot: Slot, field: 'mark' | 'name' | 'bytes', value: Value): Statement =>
  store('i32', plus(slotAddress(slot), LOCAL_HEADER[field] - UNIT), value);

const toShadow = (slot: Slot, offset: number, bits: number): Statement =>
  store('u16', shadowOf(plus(slotAddress(slot), offset)), i32(bits));

/** Makes a slot valid or poisoned, and poisons the rest of its last unit. */
function marked(slot: Slot, isValid: boolean): Statement[] {
  const { size } = slot;
  if (size > LONGEST_IN_LINE) return [call(KERNEL.markUnits, [slotAddress(slot), i32(size), i32(Number(isValid))])];
  return Array.from({ length: Math.ceil(size / UNIT) }, (_, unit) => {
    const valid = isValid ? Math.min(UNIT, size - unit * UNIT) : 0;
    return toShadow(slot, unit * UNIT, (ALL_POISONED << valid) & ALL_POISONED);
  });
}

/** Those whose address is used for more than a load or a store. Each has the nested lists that hold all such uses. */
function slotsPointedTo(body: Statement[]): Map<Slot, Statement[][]> {
  const slots = new Map<Slot, Statement[][]>();
  const around: Statement[][] = [];
  const used = (value: Value): Value => {
    if (value.kind === 'slot')
      slots.set(
        value.slot,
        (slots.get(value.slot) ?? around).filter((list, depth) => list === around[depth]),
      );
    else if (value.kind === 'load') accessed(value.address);
    else mapOperands(value, used);
    return value;
  };
  const accessed = (address: Value): void => {
    if (address.kind === 'binary' && address.operator === 'add') {
      accessed(address.left);
      used(address.right);
    } else if (address.kind !== 'slot') {
      used(address);
    }
  };
  const visit = (list: Statement[]): void => {
    around.push(list);
    for (const statement of list) {
      if (statement.kind === 'store') {
        accessed(statement.address);
        used(statement.value);
      } else if (!marksScope(statement)) {
        valuesOf(statement).forEach(used);
      }
      bodiesOf(statement).forEach(visit);
    }
    around.pop();
  };
  visit(body);
  return slots;
}
