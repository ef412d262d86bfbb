// The pass `inline` removes the layers of small functions that C++ is made of. A callee has been optimised by then, so its
// size is what it would really add.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Label, Local, Provenance, Routine, Slot, Statement, StatementOf, Value } from '../ir/ir.js';
import { afterInlining, NOWHERE } from '../ir/provenance.js';
import { leave, set } from '../ir/statements.js';
import { get, i32, isFrameAddress, slotAddress } from '../ir/values.js';
import {
  eachPart,
  eachValue,
  mapValues,
  rewrite,
  sizeOfValue,
  someStatement,
  someValue,
  substitute,
  valuesOf,
} from '../ir/walk.js';
import { eachByPlace, isColdRoutine, type IsSlow, type Place, rewriteByPlace } from './heat.js';

export interface Summary {
  size: number;
  frameSize: number;
  /** It is a library function that prints, or uses files or modules' names. Inlining it would save next to nothing. */
  isSlow: boolean;
  callsItself: boolean;
  usesNet: boolean;
}

/**
 * The largest callee that is inlined. `SMALL` is the usual limit. It rises to `FOR_OBJECT` for an argument that is a
 * local object's address, since that object may then be promoted to locals, and to `WORTHWHILE` for a call in a loop or
 * a callee that uses a net. It falls to `TINY` on a cold path, which keeps the caller small enough to be inlined in its
 * turn. The limits are low because most code turns out to run seldom. `inline-hot` has higher ones for the rest.
 */
const TINY = 7;
const SMALL = 34;
export const FOR_OBJECT = 70;
export const WORTHWHILE = 220;
/** A long routine is seldom inlined itself, so its calls outside loops can wait until their heat is known. */
const LONG_CALLER = 300;
/** Engines are slow to compile a huge function. Beyond these sizes, callees and then fragments must be tiny. */
export const LARGE_CALLER = 2500;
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
    // With its checks, a callee is as worth inlining as without them.
    if (statement.kind === 'call' && statement.callee.effects?.isCheck) return false;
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
    isSlow: routine.at?.file.isLibrary === true && calls(slownessBy(summaryOf)),
    usesNet: calls(({ effects }) => effects?.watchesNet === true),
    callsItself: calls((callee) => callee === routine),
  };
}

export const slownessBy =
  (summaryOf: (callee: Routine) => Summary | undefined): IsSlow =>
  (callee) =>
    (callee.origin ? callee.effects : summaryOf(callee))?.isSlow === true;

/** Whether no call of it is worth more code than the call itself. */
export const isBestOutOfLine = (callee: Routine, { isSlow, frameSize }: Summary): boolean =>
  isSlow || frameSize > LARGEST_FRAME || isColdRoutine(callee) || callee.effects?.staysOutOfLine === true;

export function inlineCalls(body: Statement[], prepare: (callee: Routine) => Summary | undefined): Statement[] {
  const isSlow = slownessBy(prepare);
  let callerSize = sizeOfBody(body);
  let warmSlots: Set<Slot> | undefined;
  /** A call on a cold path mustn't be what keeps an object in memory on the other paths. */
  const isWarmObject = (argument: Value): boolean =>
    someValue(
      argument,
      (part) => part.kind === 'slot' && (warmSlots ??= slotsOnWarmPaths(body, isSlow)).has(part.slot),
    );
  const limitFor = ({ callee, arguments: list }: StatementOf<'call'>, summary: Summary, place: Place): number => {
    if (callee.isFragment) return callerSize < HUGE_CALLER ? LARGEST_FRAGMENT : TINY;
    if (callee.effects?.staysOutOfLine) return 0;
    if (isBestOutOfLine(callee, summary) || callerSize > LARGE_CALLER) return TINY;
    if (place.loops > 0) return WORTHWHILE;
    if (place.isCold) return list.some(isWarmObject) ? FOR_OBJECT : TINY;
    if (summary.usesNet) return WORTHWHILE;
    if (callerSize > LONG_CALLER) return TINY;
    return list.some(isFrameAddress) ? FOR_OBJECT : SMALL;
  };
  return rewriteByPlace(body, isSlow, (statement, place) => {
    if (statement.kind !== 'call') return statement;
    const summary = prepare(statement.callee);
    if (!summary || summary.callsItself || summary.size > limitFor(statement, summary, place)) return statement;
    callerSize += summary.size;
    return expand(statement);
  });
}

function slotsOnWarmPaths(body: Statement[], isSlow: IsSlow): Set<Slot> {
  const slots = new Set<Slot>();
  eachByPlace(body, isSlow, (statement, { isCold }) => {
    if (!isCold)
      for (const value of valuesOf(statement)) eachPart(value, (part) => part.kind === 'slot' && slots.add(part.slot));
  });
  return slots;
}

function renamer<Item extends Local | Slot | Label>(): (item: Item) => Item {
  const copies = new Map<Item, Item>();
  return (item) => getOrCreate(copies, item, () => ({ ...item }));
}

export type Code = Pick<Routine, 'parameters' | 'body'>;

/** The callee's body, or other code that does the same, with locals, slots and labels of its own. */
export function expand(
  { callee, arguments: list, result, site, provenance }: StatementOf<'call'>,
  code: Code = callee,
): Statement[] {
  const [local, slot, label] = [renamer<Local>(), renamer<Slot>(), renamer<Label>()];
  const end = { name: callee.name };
  const renamePart = (part: Value): Value | undefined => {
    if (part.kind === 'local') return get(local(part.local));
    if (part.kind === 'slot') return slotAddress(slot(part.slot));
    return part.kind === 'site' && site ? i32(site) : undefined;
  };
  const renameValue = (value: Value): Value => substitute(value, renamePart);
  const rename = (statement: Statement): Statement[] => {
    switch (statement.kind) {
      case 'set':
        return [set(local(statement.local), statement.value)];
      case 'call':
      case 'callPointer':
        return [{ ...statement, result: statement.result && local(statement.result), site: statement.site || site }];
      case 'return':
        return [...(result && statement.value ? [set(result, statement.value)] : []), leave(end)];
      default:
        return ['label' in statement ? { ...statement, label: label(statement.label) } : { ...statement }];
    }
  };
  const inlined = new Map<Provenance | undefined, Provenance>();
  const afterThis = (own: Provenance | undefined): Provenance | undefined =>
    provenance ? getOrCreate(inlined, own, () => afterInlining(provenance, callee, own ?? NOWHERE)) : own;
  const body = rewrite(code.body, (original) => {
    const copies = rename(mapValues(original, renameValue));
    for (const copy of copies) copy.provenance = afterThis(original.provenance);
    return copies;
  });
  const opening = afterThis(undefined);
  return [
    ...code.parameters.map((parameter, index) => ({ ...set(local(parameter), list[index]), provenance: opening })),
    { kind: 'block', label: end, body, provenance: opening },
  ];
}
