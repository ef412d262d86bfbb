// A worker's schedule: an entry for each of its modules, in serial order. The layout is `ENTRY` in contract/exports.ts.
import { Local, currentRank, workerAt } from '../state';

export const ENTRY_SIZE: usize = 16;

@unmanaged
export class Entry {
  address: i32;
  rank: i32;
  /**
   * The end of the stretch of entries of this type. The low bit is set for a module that may never sleep, and the next
   * three for one that is `HESITANT`.
   */
  runEndAndFlag: usize;
  type: u16;
  /** How many turns in a row have changed nothing, less its hesitation; or ASLEEP. */
  quiet: i8;
  worker: u8;
}

export const ASLEEP: i8 = -128;
/** How many more quiet turns a module takes before it dozes off, if its sleeps have been too short to pay. */
export const HESITANT: usize = 14;

@inline
export function entryAt(entry: usize): Entry {
  return changetype<Entry>(entry);
}

@inline
export function runEnd(entry: usize): usize {
  return entryAt(entry).runEndAndFlag & ~(ENTRY_SIZE - 1);
}

@inline
export function mayEverSleep(entry: usize): bool {
  return !(entryAt(entry).runEndAndFlag & 1);
}

/** Without barriers a net names another worker's entry only from before modules were moved, and it is left alone. */
@inline
export function isForeign(entry: usize): bool {
  return <i32>entryAt(entry).worker != Local.index;
}

/** Whether this is another worker, with a module that precedes the running one in serial order. */
export function hasEarlierModule(index: i32): bool {
  const worker = workerAt(index);
  return index != Local.index && worker.entries < worker.entriesEnd && entryAt(worker.entries).rank < currentRank();
}
