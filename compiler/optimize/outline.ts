// The pass `outline` moves a cold path, such as one that prints a trace or reports an error, to a routine of its own. The
// hot routine is then smaller and may need no frame, and an engine never compiles the cold one unless it runs.
import { marksScope } from '../ir/checks.js';
import { getOrCreate } from '../../common/get-or-create.js';
import type { Label, Local, Routine, Slot, Statement, StatementOf, Value } from '../ir/ir.js';
import { NOWHERE } from '../ir/provenance.js';
import { call, newLocal } from '../ir/statements.js';
import { readBeforeSet } from '../ir/unset-locals.js';
import { get, slotAddress, splitAddress } from '../ir/values.js';
import {
  eachValue,
  fallsThrough,
  isStateStore,
  localsAssignedIn,
  mapBodies,
  mapValues,
  rewrite,
  someStatement,
  substitute,
} from '../ir/walk.js';
import { hasBranches, type IsSlow, startOfColdPath } from './heat.js';
import { expand, sizeOfBody, WORTHWHILE } from './inline.js';

const SMALLEST_PATH = 10;
const MOST_PARAMETERS = 8;

/** Tells `onNew` of each routine that it makes. Undefined if there is none. */
export function outlineColdPaths(
  routine: Routine,
  isSlow: IsSlow,
  onNew: (cold: Routine) => void,
): Statement[] | undefined {
  let inRoutine: Mentions | undefined;
  let isChanged = false;
  const visit = (list: Statement[], isBranch: boolean): Statement[] => {
    const visitInside = (part: Statement[]): Statement[] =>
      part.map((own) => mapBodies(own, (inner) => visit(inner, hasBranches(own))));
    const start = isBranch ? startOfColdPath(list, true, isSlow) : list.length;
    let end = start;
    while (end < list.length && canMove(list[end])) end++;
    const path = list.slice(start, end);
    const isWorthIt = sizeOfBody(path, SMALLEST_PATH) >= SMALLEST_PATH;
    const moved = isWorthIt ? asCall(path, routine, (inRoutine ??= mentionsIn(routine.body))) : undefined;
    if (!moved) return visitInside(list);
    isChanged = true;
    onNew(moved.callee);
    return [...visitInside(list.slice(0, start)), moved, ...visitInside(list.slice(end))];
  };
  const body = visit(routine.body, false);
  return isChanged ? body : undefined;
}

/**
 * It has no jump to the outside. A loop may be hot after all, and sleep must see where a behavior goes on.
 * The marks of a scope stay with their slot.
 */
function canMove(statement: Statement): boolean {
  const inner = new Set<Label>();
  return !someStatement([statement], (own) => {
    if (own.kind === 'block' || own.kind === 'switch') inner.add(own.label);
    if (own.kind === 'break') return !inner.has(own.label);
    return (
      own.kind === 'return' || own.kind === 'continue' || own.kind === 'loop' || isStateStore(own) || marksScope(own)
    );
  });
}

/** How often each local is read, and each slot's address is taken. */
type Mentions = Map<Local | Slot, number>;

function mentionsIn(body: Statement[]): Mentions {
  const counts: Mentions = new Map();
  eachValue(body, (part) => {
    const item = part.kind === 'local' ? part.local : part.kind === 'slot' ? part.slot : undefined;
    if (item) counts.set(item, (counts.get(item) ?? 0) + 1);
  });
  return counts;
}

/** Undefined if the path must stay. */
function asCall(path: Statement[], routine: Routine, inRoutine: Mentions): StatementOf<'call'> | undefined {
  const inPath = mentionsIn(path);
  const isUsedOutside = (item: Local | Slot): boolean => (inRoutine.get(item) ?? 0) > (inPath.get(item) ?? 0);
  const incoming = readBeforeSet(path, () => true);
  const comesBack = fallsThrough(path);
  if (comesBack && [...localsAssignedIn(path)].some((local) => incoming.has(local) || isUsedOutside(local)))
    return undefined;
  if (mayPinCallersObject(path, routine)) return undefined;

  // An object can move with the path only if the run ends there. Otherwise a pointer to it might outlive the new frame.
  const addresses = new Map<Slot, Local>();
  const passed = (part: Value): Value | undefined =>
    part.kind === 'slot' && (comesBack || isUsedOutside(part.slot))
      ? get(getOrCreate(addresses, part.slot, () => newLocal(part.slot.name)))
      : undefined;
  const body = rewrite(path, (statement) => mapValues(statement, (value) => substitute(value, passed)));
  const original = [...incoming, ...addresses.values()];
  if (original.length > MOST_PARAMETERS) return undefined;

  const parameters = original.map((local) => ({ ...local }));
  const effects = { isCold: true, neverReturns: !comesBack };
  const cold: Routine = {
    name: `${routine.name}.cold`,
    parameters,
    result: undefined,
    at: routine.at,
    effects,
    body: [],
  };
  cold.body = expand(call(cold, parameters.map(get)) as StatementOf<'call'>, { parameters: original, body });
  const list = [...[...incoming].map(get), ...[...addresses.keys()].map(slotAddress)];
  // The path's statements keep their own lines, which a backtrace would otherwise show twice.
  return { ...(call(cold, list) as StatementOf<'call'>), provenance: NOWHERE };
}

/** If the routine is inlined, an object that it is given may be promoted to locals, but not once a call takes its address. */
function mayPinCallersObject(path: Statement[], { body, parameters }: Routine): boolean {
  let readsObject = false;
  eachValue(path, (part) => {
    const base = part.kind === 'load' ? splitAddress(part.address).base : undefined;
    readsObject ||= base?.kind === 'local' && parameters.includes(base.local);
  });
  return readsObject && sizeOfBody(body, WORTHWHILE) <= WORTHWHILE;
}
