// Links the modules of each group into a ring, in serial order. They share state, so they can only sleep all together.
// The last of them is the group's leader, which decides that once the others have had their turns.
import { MATES_SIZE } from '../contract.generated';
import { ENTRY_SIZE, entryAt, sharesState } from '../scheduler/entries';
import { settings } from '../state';

/** An element of the table has a word for the entry of that index, and then one for the group of that number. */
const LAST_OF_GROUP: usize = 4;

@inline
function linkOf(entry: usize): usize {
  return settings().mates + (entry - settings().entries) / (ENTRY_SIZE / MATES_SIZE);
}

@inline
function lastOfGroup(entry: usize): usize {
  const group = load<usize>(settings().groups + (<usize>entryAt(entry).position << 2));
  return settings().mates + group * MATES_SIZE + LAST_OF_GROUP;
}

/** The next entry in the ring of a module that shares state. */
@inline
export function nextMate(entry: usize): usize {
  return load<usize>(linkOf(entry));
}

/** Without the table no group has a leader, and so none sleeps. */
@inline
export function leadsGroup(entry: usize): bool {
  return settings().mates != 0 && nextMate(entry) <= entry;
}

export function linkGroups(entries: usize, end: usize): void {
  if (!settings().mates) return;
  for (let entry = entries; entry < end; entry += ENTRY_SIZE) if (sharesState(entry)) store<usize>(lastOfGroup(entry), 0);
  for (let entry = entries; entry < end; entry += ENTRY_SIZE) {
    if (!sharesState(entry)) continue;
    const last = load<usize>(lastOfGroup(entry));
    store<usize>(linkOf(entry), last ? nextMate(last) : entry);
    if (last) store<usize>(linkOf(last), entry);
    store<usize>(lastOfGroup(entry), entry);
  }
}
