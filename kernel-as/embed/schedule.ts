// Builds the one worker's schedule, and runs final blocks, in serial order. In the default target the host does both.
import * as clocks from '../clocks/index';
import { CLOCK_ROW_SIZE, CLOCK_TABLE_ADDRESS } from '../contract.generated';
import { ALARM_SIZE, MATES_SIZE, NET_SLEEPERS, NOTE_SIZE, OWN_FINAL, PORT_SIZE } from '../contract.generated';
import { SCHEDULE_ENTRY_SHARES_STATE, Shape, ShapeKind } from '../contract.generated';
import { reserveTable, runFinal, setSchedule, setTables } from '../exports';
import { ENTRY_SIZE, entryAt } from '../scheduler/entries';
import { linkGroups } from '../sleep/groups';
import { settings } from '../state';
import { elementOf, fieldOf, innermost, modelMap } from './map';

const enum Purpose {
  List,
  RunFinals,
}

let entries: usize = 0;
let mates: usize = 0;
let listed = 0;
/** Whether two modules have the same end of a net. All modules then form one group. */
let hasSharedEnd = false;
let finalTime: f64 = 0;
/** The module whose final block is running, or 0. */
export let inFinal: usize = 0;

export function schedule(top: usize): void {
  const count = modelMap().top.behaviors;
  // A model's own `main` may run any number of Tops, one after another, and they all use the first one's tables.
  const isFirst = !entries;
  if (isFirst) entries = reserveTable(ENTRY_SIZE * (count + 1));
  else memory.fill(entries, 0, ENTRY_SIZE * count);
  listed = 0;
  hasSharedEnd = false;
  visit(modelMap().top, top, Purpose.List);
  const end = entries + ENTRY_SIZE * count;
  let runEnd = end;
  for (let entry = end - ENTRY_SIZE; entry >= entries; entry -= ENTRY_SIZE) {
    if (entryAt(entry).type != entryAt(entry + ENTRY_SIZE).type) runEnd = entry + ENTRY_SIZE;
    entryAt(entry).runEndAndFlags |= runEnd | (hasSharedEnd ? SCHEDULE_ENTRY_SHARES_STATE : 0);
  }
  if (isFirst) {
    // All modules count as group 0, which has the one arena. Only those that share state sleep with it.
    const groups = reserveTable(4 * count);
    mates = reserveTable(MATES_SIZE * count);
    setTables(groups, reserveTable(4), entries, reserveTable(NOTE_SIZE * count), reserveTable(ALARM_SIZE * count), 0);
    if (clocks.HAS_CLOCKS) store<usize>(CLOCK_TABLE_ADDRESS, reserveTable(CLOCK_ROW_SIZE * count));
    setSchedule(0, entries, end, reserveTable(count / 8 + 16), reserveTable(count / 512 + 16));
  }
  // Each Top has its own wiring.
  settings().mates = hasSharedEnd || modelMap().groupMaySleep ? mates : 0;
  linkGroups(entries, end);
  if (clocks.HAS_CLOCKS) clocks.fillRows(entries, end);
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
    entry.runEndAndFlags = shape.sharesState ? SCHEDULE_ENTRY_SHARES_STATE : 0;
    for (let index: u32 = 0; index < shape.count; index++)
      claimEnds(changetype<usize>(entry), fieldOf(shape, index).shape, address + fieldOf(shape, index).offset);
  }
  for (let index: u32 = 0; index < shape.count; index++)
    visit(fieldOf(shape, index).shape, address + fieldOf(shape, index).offset, purpose);
}

/** If this field of a module holds ports, notes the module as the sleeper of their ends, which at worst wakes it in vain. */
function claimEnds(entry: usize, field: Shape, address: usize): void {
  const kind = innermost(field).kind;
  if (kind != ShapeKind.Inport && kind != ShapeKind.Outport) return;
  const limit = address + (field.kind == ShapeKind.Array ? field.count * field.detail : PORT_SIZE);
  for (let port = address; port < limit; port += PORT_SIZE) {
    if (!load<usize>(port)) continue;
    const word = load<usize>(port) + NET_SLEEPERS + (kind == ShapeKind.Outport ? 4 : 0);
    if (load<usize>(word) && load<usize>(word) != entry) hasSharedEnd = true;
    store<usize>(word, entry);
  }
}

/** Visits the elements whose subscripts start with these digits. A digit sorts before `]`, so 10 comes before 1. */
function visitFrom(prefix: u32, array: Shape, address: usize, purpose: Purpose): void {
  for (let longer = prefix * 10; longer < min(prefix * 10 + 10, array.count); longer++)
    visitFrom(longer, array, address, purpose);
  visit(elementOf(array), address + prefix * array.detail, purpose);
}
