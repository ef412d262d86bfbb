// The pass `inline` removes the layers of small functions that C++ is made of. A callee has been optimised by then, so its
// size is what it would really add.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Label, Local, Routine, Slot, Statement, StatementOf, Value } from '../ir/ir.js';
import { afterInlining } from '../ir/provenance.js';
import { leave, set } from '../ir/statements.js';
import { get, i32, isFrameAddress, slotAddress } from '../ir/values.js';
import {
  append,
  eachValue,
  mapBodies,
  mapValues,
  rewrite,
  sizeOfValue,
  someStatement,
  substitute,
  valuesOf,
} from '../ir/walk.js';

export interface Summary {
  size: number;
  frameSize: number;
  /** It is a library function that prints, or uses files or modules' names. Inlining it would save next to nothing. */
  isSlow: boolean;
  callsItself: boolean;
  usesNet: boolean;
}

/**
 * The largest callee that is inlined. `SMALL` is the usual limit. It rises to `WORTHWHILE` for a call in a loop, a callee
 * that uses a net, or an argument that is a local object's address, since that object may then be promoted to locals.
 */
const TINY = 7;
const SMALL = 34;
const WORTHWHILE = 220;
/** Engines are slow to compile a huge function. Beyond these sizes, callees and then fragments must be tiny. */
const LARGE_CALLER = 2500;
const HUGE_CALLER = 6000;
const LARGEST_FRAME = 512;
/** No statement weighs nothing, or a chain of inlined calls could grow without limit. */
const WEIGHTS: Partial<Record<Statement['kind'], number>> = {
  line: 0.125,
  block: 0.125,
  set: 0.125,
  return: 0.125,
  copy: 2,
  zero: 2,
};
const LARGEST_FRAGMENT = 1500;

/** It stops counting once it is past `enough`. */
export function sizeOfBody(body: Statement[], enough = Infinity): number {
  let size = 0;
  someStatement(body, (statement) => {
    size += WEIGHTS[statement.kind] ?? 1;
    for (const value of valuesOf(statement)) size += sizeOfValue(value);
    return size > enough;
  });
  return size;
}

export function summarize(routine: Routine, summaryOf: (callee: Routine) => Summary | undefined): Summary {
  const { body } = routine;
  const slots = new Set<Slot>();
  eachValue(body, (value) => value.kind === 'slot' && slots.add(value.slot));
  const calls = (test: (callee: Routine) => boolean): boolean =>
    someStatement(body, (statement) => statement.kind === 'call' && test(statement.callee));
  return {
    size: sizeOfBody(body),
    frameSize: [...slots].reduce((total, { size }) => total + size, 0),
    isSlow:
      routine.at?.file.isLibrary === true && calls((callee) => (callee.effects ?? summaryOf(callee))?.isSlow === true),
    usesNet: calls(({ effects }) => effects?.watchesNet === true),
    callsItself: calls((callee) => callee === routine),
  };
}

export function inlineCalls(body: Statement[], prepare: (callee: Routine) => Summary | undefined): Statement[] {
  let callerSize = sizeOfBody(body);
  const isWanted = ({ callee, arguments: list }: StatementOf<'call'>, isInLoop: boolean): boolean => {
    const summary = prepare(callee);
    if (!summary || summary.callsItself) return false;
    let limit = isInLoop || list.some(isFrameAddress) || summary.usesNet ? WORTHWHILE : SMALL;
    if (summary.isSlow || summary.frameSize > LARGEST_FRAME || callerSize > LARGE_CALLER) limit = TINY;
    if (callee.isFragment) limit = callerSize < HUGE_CALLER ? LARGEST_FRAGMENT : TINY;
    if (summary.size > limit) return false;
    callerSize += summary.size;
    return true;
  };
  const visit = (list: Statement[], isInLoop: boolean): Statement[] => {
    const result: Statement[] = [];
    for (const statement of list) {
      if (statement.kind === 'call' && isWanted(statement, isInLoop)) append(result, expand(statement));
      else result.push(mapBodies(statement, (inner) => visit(inner, isInLoop || statement.kind === 'loop')));
    }
    return result;
  };
  return visit(body, false);
}

function renamer<Item extends Local | Slot | Label>(): (item: Item) => Item {
  const copies = new Map<Item, Item>();
  return (item) => getOrCreate(copies, item, () => ({ ...item }));
}

/** The callee's body, with locals, slots and labels of its own. */
export function expand({ callee, arguments: list, result, site, provenance }: StatementOf<'call'>): Statement[] {
  const [local, slot, label] = [renamer<Local>(), renamer<Slot>(), renamer<Label>()];
  const end = { name: callee.name };
  const renamePart = (part: Value): Value | undefined => {
    if (part.kind === 'local') return get(local(part.local));
    if (part.kind === 'slot') return slotAddress(slot(part.slot));
    return part.kind === 'site' && site ? i32(site) : undefined;
  };
  const renameValue = (value: Value): Value => substitute(value, renamePart);
  const body = rewrite(callee.body, (original): Statement | Statement[] => {
    const statement = mapValues(original, renameValue);
    switch (statement.kind) {
      case 'set':
        return set(local(statement.local), statement.value);
      case 'call':
      case 'callPointer':
        return { ...statement, result: statement.result && local(statement.result), site: statement.site || site };
      case 'return':
        return [...(result && statement.value ? [set(result, statement.value)] : []), leave(end)];
      default:
        return 'label' in statement ? { ...statement, label: label(statement.label) } : statement;
    }
  });
  const expanded: Statement[] = [
    ...callee.parameters.map((parameter, index) => set(local(parameter), list[index])),
    { kind: 'block', label: end, body },
  ];
  if (!provenance) return expanded;
  return rewrite(expanded, (statement) => ({
    ...statement,
    provenance: afterInlining(provenance, callee, statement.provenance ?? []),
  }));
}
