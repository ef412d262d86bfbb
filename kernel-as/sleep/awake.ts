// Finds the next module that is awake. A worker has a bit for each entry that sleeps, and a second level with a bit for
// each word of 64 entries that all sleep.
import { ASLEEP, ENTRY_SHIFT, entryAt } from '../scheduler/entries';
import { self } from '../state';

@inline
function wordAt(bits: usize, index: usize): usize {
  return bits + ((index >> 6) << 3);
}

@inline
export function setAsleep(entry: usize, sleeps: bool): void {
  const worker = self();
  const index = (entry - worker.entries) >> ENTRY_SHIFT;
  const own = wordAt(worker.sleepBits, index);
  const summary = wordAt(worker.fullWords, index >> 6);
  const bits = load<u64>(own) ^ ((<u64>1) << index);
  const summaryBit = (<u64>1) << (index >> 6);
  store<u64>(own, bits);
  store<u64>(summary, ~bits ? load<u64>(summary) & ~summaryBit : load<u64>(summary) | summaryBit);
  self().sleepers += sleeps ? 1 : -1;
}

@inline
export function isAsleep(entry: i32): i32 {
  return <i32>(entryAt(entry).quietTurns == ASLEEP);
}

/** A bit for each of the worker's first 64 entries, which is set unless it sleeps. */
@inline
export function firstAwakeBits(): u64 {
  return ~load<u64>(self().sleepBits);
}

/** The same for this entry and the rest of its 64. */
@inline
export function awakeBitsFrom(entry: usize): u64 {
  const index = (entry - self().entries) >> ENTRY_SHIFT;
  return ~load<u64>(wordAt(self().sleepBits, index)) >> index;
}

/** The first entry from this one on that doesn't sleep. It may be past the worker's last. */
@inline
export function nextAwake(entry: usize): usize {
  const here = awakeBitsFrom(entry);
  return here
    ? entry + (<usize>ctz(here) << ENTRY_SHIFT)
    : firstAwakeFrom(((entry - self().entries) >> (ENTRY_SHIFT + 6)) + 1);
}

function firstAwakeFrom(word: usize): usize {
  const worker = self();
  let open = ~load<u64>(wordAt(worker.fullWords, word)) >> word;
  while (!open) {
    word = (word | 63) + 1;
    open = ~load<u64>(wordAt(worker.fullWords, word));
  }
  word += <usize>ctz(open);
  return worker.entries + (((word << 6) + <usize>ctz(~load<u64>(worker.sleepBits + (word << 3)))) << ENTRY_SHIFT);
}
