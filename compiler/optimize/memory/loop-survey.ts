// Chooses the cells whose values are worth carrying from each turn of a loop to the next.
import type { Local, StatementOf, ValueOf } from '../../ir/ir.js';
import { eachPart, readsOnlyLocals, someStatement, someValue, valuesOf } from '../../ir/walk.js';
import { cannotTrap, type Cell, isSameCell, mayOverlap } from './terms.js';

/** What one trial run through a loop found. */
export interface Survey {
  stored: Cell[];
  /** Only from the loop's own statements, and not from loops inside it. */
  loaded: { cell: Cell; load: ValueOf<'load'> }[];
  /** Loads at the start of a turn, of cells that the turn before has just written. */
  handedOn: ValueOf<'load'>[];
  hasCall: boolean;
}

/** More would only be spilt. */
const MOST_CARRIED = 3;

/** The fixed cells that a loop changes in plain sight. One that never changes is as cheap to load as to keep. */
export function updatedLoads({ stored, loaded, hasCall }: Survey, assigned: Set<Local | undefined>): ValueOf<'load'>[] {
  const isFixed = ({ address }: ValueOf<'load'>): boolean =>
    readsOnlyLocals(address) && !someValue(address, (part) => part.kind === 'local' && assigned.has(part.local));
  const isUpdated = (cell: Cell): boolean => {
    const overlapping = stored.filter((other) => mayOverlap(other, cell));
    return overlapping.length > 0 && overlapping.every((other) => isSameCell(other, cell));
  };
  const chosen: Survey['loaded'] = [];
  for (const item of hasCall ? [] : loaded) {
    const isNew = chosen.length < MOST_CARRIED && !chosen.some(({ cell }) => isSameCell(cell, item.cell));
    if (isNew && cannotTrap(item.cell) && isFixed(item.load) && isUpdated(item.cell)) chosen.push(item);
  }
  return chosen.map(({ load }) => load);
}

/** The loads that come straight after a loop's test, from addresses made of locals. */
export function firstLoads({ body, label }: StatementOf<'loop' | 'block'>): ValueOf<'load'>[] {
  const [test, first] = body.filter(({ kind }) => kind !== 'line');
  const isTest =
    test === body[0] &&
    test?.kind === 'if' &&
    test.otherwise.length === 0 &&
    test.then.length === 1 &&
    test.then[0].kind === 'break';
  if (
    !isTest ||
    !readsOnlyLocals(test.condition) ||
    !first ||
    someStatement(body, (inner) => inner.kind === 'continue' && inner.label === label)
  )
    return [];
  const loads: ValueOf<'load'>[] = [];
  for (const value of valuesOf(first))
    if (!someValue(value, ({ kind }) => kind === 'choice'))
      eachPart(value, (part) => part.kind === 'load' && readsOnlyLocals(part.address) && loads.push(part));
  return loads.slice(0, MOST_CARRIED);
}
