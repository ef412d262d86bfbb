// Chooses the memory cells whose values are worth carrying in locals from one iteration of a loop to the next.
import type { Local, StatementOf, ValueOf } from '../../ir/ir.js';
import { asExitTest, eachPart, readsOnlyLocals, someStatement, someValue, valuesOf } from '../../ir/walk.js';
import { cannotTrap, type Cell, isSameCell, mayOverlap } from './terms.js';

/** What one trial run through a loop found. */
export interface Survey {
  stored: Cell[];
  /** Only from the loop's own statements, and not from loops inside it. */
  loaded: { cell: Cell; load: ValueOf<'load'> }[];
  /** Loads at the start of an iteration, of cells that the previous iteration has just written. */
  handedOn: ValueOf<'load'>[];
  hasCall: boolean;
}

/** More would not fit in registers. */
const MOST_CARRIED = 3;

/**
 * The cells at fixed addresses that the loop stores to, never through an alias. Other cells are as cheap to reload.
 * `isHeld` says that a local has the cell's value before the loop, so that no load is needed there.
 */
export function updatedLoads(
  { stored, loaded, hasCall }: Survey,
  assigned: Set<Local>,
  isHeld: (cell: Cell) => boolean,
): ValueOf<'load'>[] {
  const isFixed = ({ address }: ValueOf<'load'>): boolean =>
    readsOnlyLocals(address) && !someValue(address, (part) => part.kind === 'local' && assigned.has(part.local));
  const isUpdated = (cell: Cell): boolean => {
    const overlapping = stored.filter((other) => mayOverlap(other, cell));
    return overlapping.length > 0 && overlapping.every((other) => isSameCell(other, cell));
  };
  const chosen: Survey['loaded'] = [];
  for (const item of hasCall ? [] : loaded) {
    const isNew = chosen.length < MOST_CARRIED && !chosen.some(({ cell }) => isSameCell(cell, item.cell));
    if (isNew && (cannotTrap(item.cell) || isHeld(item.cell)) && isFixed(item.load) && isUpdated(item.cell))
      chosen.push(item);
  }
  return chosen.map(({ load }) => load);
}

/** The loads that come straight after a loop's test, from addresses made of locals. */
export function firstLoads({ body, label }: StatementOf<'loop' | 'block'>): ValueOf<'load'>[] {
  const first = body.slice(1).find(({ kind }) => kind !== 'line');
  const repeatsEarly = someStatement(body, (inner) => inner.kind === 'continue' && inner.label === label);
  if (!asExitTest(body[0]) || !first || repeatsEarly) return [];
  const loads: ValueOf<'load'>[] = [];
  for (const value of valuesOf(first))
    if (!someValue(value, ({ kind }) => kind === 'choice'))
      eachPart(value, (part) => part.kind === 'load' && readsOnlyLocals(part.address) && loads.push(part));
  return loads.slice(0, MOST_CARRIED);
}
