// A table with a row for each entry of the schedule, from which a worker learns without a look at the module, and
// mostly without a division, whether it has a turn. A domain is a subtree, so its entries are consecutive.
import { CLOCK_ROW_SIZE, CLOCK_TABLE_ADDRESS, Clock } from '../contract.generated';
import { ENTRY_SIZE, entryAt } from '../scheduler/entries';
import { Local, settings } from '../state';
import { clockOfModule, globalTimeOf, ownPhasesBefore } from './ratios';

@unmanaged
export class Row {
  clock: usize;
  /** The end of the stretch of consecutive entries that have this clock. */
  stretchEnd: usize;
  /** This worker's first row with this clock. Only that one uses the members below. */
  first: Row;
  /** They hold for this many phases, of which the last is `tick + 1`. */
  validPhases: u32;
  /** The global time at which the clock's present cycle begins, or else its next. */
  tick: i64;
  /** How far its own time is then behind. */
  lag: i64;
}

@inline
export function rowOf(entry: usize): Row {
  return changetype<Row>(load<usize>(CLOCK_TABLE_ADDRESS) + (entry - settings().entries) * (CLOCK_ROW_SIZE / ENTRY_SIZE));
}

/** Fills in the rows of one worker's schedule. */
export function fillRows(entries: usize, end: usize): void {
  if (offsetof<Row>() != CLOCK_ROW_SIZE) ERROR('a row must have the size that the host reserves');
  for (let entry = entries; entry < end; entry += ENTRY_SIZE) {
    const row = rowOf(entry);
    row.clock = clockOfModule(entryAt(entry).address);
    row.validPhases = 0;
    if (!row.clock) continue;
    const clock = changetype<Clock>(row.clock);
    if (!clock.firstRow) clock.firstRow = changetype<usize>(row);
    row.first = changetype<Row>(clock.firstRow);
  }
  for (let next = end; next > entries; next -= ENTRY_SIZE) {
    const row = rowOf(next - ENTRY_SIZE);
    row.stretchEnd = next < end && rowOf(next).clock == row.clock ? rowOf(next).stretchEnd : next;
    if (row.clock) changetype<Clock>(row.clock).firstRow = 0;
  }
}

/** The row that has the present `tick` and `lag` of a row's clock, which isn't Top's. */
@inline
export function timingOf(row: Row): Row {
  const first = row.first;
  if (<u64>(first.tick + 1 - Local.now) >= first.validPhases) findTick(first);
  return first;
}

function findTick(row: Row): void {
  const own = ownPhasesBefore(row.clock, Local.now) & ~1;
  row.tick = globalTimeOf(row.clock, own);
  row.lag = row.tick - own;
  row.validPhases = <u32>min<u64>(row.tick + 2 - Local.now, u32.MAX_VALUE);
}

/** The global time of a module's first turn from now on, if it doesn't sleep. */
@inline
export function nextTurnOf(entry: usize): i64 {
  const row = rowOf(entry);
  return row.clock ? max(timingOf(row).tick, Local.now) : Local.now;
}

/** How many turns a module has had, or slept through, before this global time. */
@inline
export function turnsBefore(entry: usize, time: i64): i64 {
  return ownPhasesBefore(rowOf(entry).clock, time);
}

/** The global time of a module's turn in this phase of its own. */
@inline
export function timeOfTurn(entry: usize, time: i64): i64 {
  return globalTimeOf(rowOf(entry).clock, time);
}

/** The global time of a module's last turn but one, counting any in this phase. It has had two. */
export function timeOfTurnBeforeLast(entry: usize): i64 {
  return Local.now & 1 && nextTurnOf(entry) == Local.now
    ? Local.now - 1
    : timeOfTurn(entry, turnsBefore(entry, Local.now + 1) - 2);
}
