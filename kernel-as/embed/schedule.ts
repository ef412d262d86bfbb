// Builds the one worker's schedule, and runs final blocks, in serial order. In the default target the host does both.
// No module sleeps, so an embedding host may change anything between two calls.
import { ALARM_SIZE, NOTE_SIZE, OWN_FINAL, SCHEDULE_ENTRY_NEVER_SLEEPS, Shape, ShapeKind } from '../contract.generated';
import { reserveTable, runFinal, setSchedule, setTables } from '../exports';
import { ENTRY_SIZE, entryAt } from '../scheduler/entries';
import { elementOf, fieldOf, modelMap } from './map';

const enum Purpose {
  List,
  RunFinals,
}

let entries: usize = 0;
let listed = 0;
let finalTime: f64 = 0;
/** The module whose final block is running, or 0. */
export let inFinal: usize = 0;

export function schedule(top: usize): void {
  const count = modelMap().top.behaviors;
  entries = reserveTable(ENTRY_SIZE * (count + 1));
  visit(modelMap().top, top, Purpose.List);
  const end = entries + ENTRY_SIZE * count;
  let runEnd = end;
  for (let entry = end - ENTRY_SIZE; entry >= entries; entry -= ENTRY_SIZE) {
    if (entryAt(entry).type != entryAt(entry + ENTRY_SIZE).type) runEnd = entry + ENTRY_SIZE;
    entryAt(entry).runEndAndFlags = runEnd | SCHEDULE_ENTRY_NEVER_SLEEPS;
  }
  // All modules are in group 0.
  const groups = reserveTable(4 * count);
  setTables(groups, reserveTable(4), entries, reserveTable(NOTE_SIZE * count), reserveTable(ALARM_SIZE * count));
  setSchedule(0, entries, end, reserveTable(count / 8 + 16), reserveTable(count / 512 + 16));
}

export function moduleAt(position: i32): usize {
  return entryAt(entries + ENTRY_SIZE * position).address;
}

/** Follows an `exit`, after which no final block is running. */
export function leaveFinal(): void {
  inFinal = 0;
}

export function runFinals(top: usize, time: f64): void {
  finalTime = time;
  visit(modelMap().top, top, Purpose.RunFinals);
}

function visit(shape: Shape, address: usize, purpose: Purpose): void {
  if (!(purpose == Purpose.List ? shape.behaviors : shape.final)) return;
  if (shape.kind == ShapeKind.Array) {
    visit(elementOf(shape), address, purpose);
    for (let digit: u32 = 1; digit < min<u32>(10, shape.count); digit++) visitFrom(digit, shape, address, purpose);
    return;
  }
  if (purpose == Purpose.RunFinals) {
    if (shape.final >= OWN_FINAL) {
      inFinal = address;
      runFinal(shape.final - OWN_FINAL, <i32>address, finalTime);
      inFinal = 0;
    }
  } else if (shape.detail) {
    const entry = entryAt(entries + ENTRY_SIZE * listed);
    entry.address = <i32>address;
    entry.position = listed++;
    entry.type = <u16>(shape.detail - 1);
  }
  for (let index: u32 = 0; index < shape.count; index++)
    visit(fieldOf(shape, index).shape, address + fieldOf(shape, index).offset, purpose);
}

/** Visits the elements whose subscripts start with these digits. A digit sorts before `]`, so 10 comes before 1. */
function visitFrom(prefix: u32, array: Shape, address: usize, purpose: Purpose): void {
  for (let longer = prefix * 10; longer < min(prefix * 10 + 10, array.count); longer++)
    visitFrom(longer, array, address, purpose);
  visit(elementOf(array), address + prefix * array.detail, purpose);
}
