// A worker's schedule, which has an entry for each of its modules, in serial order. The host fills it in.
import { SCHEDULE_ENTRY_SHARES_STATE, SCHEDULE_ENTRY_SIZE, ScheduleEntry } from '../contract.generated';
import { Local, currentPosition, workerAt } from '../state';

export const ENTRY_SIZE: usize = SCHEDULE_ENTRY_SIZE;
export const ENTRY_SHIFT: usize = ctz(ENTRY_SIZE);

/** The `quietTurns` of a module that sleeps. */
export const ASLEEP: i8 = -128;

@inline
export function entryAt(entry: usize): ScheduleEntry {
  return changetype<ScheduleEntry>(entry);
}

@inline
export function runEnd(entry: usize): usize {
  return entryAt(entry).runEndAndFlags & ~(ENTRY_SIZE - 1);
}

@inline
export function sharesState(entry: usize): bool {
  return (entryAt(entry).runEndAndFlags & SCHEDULE_ENTRY_SHARES_STATE) != 0;
}

/** With lookahead, a net can name another worker's entry only from before modules were moved, so it isn't woken. */
@inline
export function isForeign(entry: usize): bool {
  return <i32>entryAt(entry).worker != Local.index;
}

/** Whether this is another worker, with a module that precedes the running one in serial order. */
export function hasEarlierModule(index: i32): bool {
  const worker = workerAt(index);
  return (
    index != Local.index && worker.entries < worker.entriesEnd && entryAt(worker.entries).position < currentPosition()
  );
}
