// Finds the next module that is awake: a bit for each entry that sleeps, and one for each word of those that is full.
import { ASLEEP, entryAt } from './entries';
import { self } from './state';

@inline
function wordAt(bits: usize, index: usize): usize {
  return bits + ((index >> 6) << 3);
}

export function setAsleep(entry: usize, isAsleep: bool): void {
  const worker = self();
  const index = (entry - worker.entries) >> 4;
  const own = wordAt(worker.sleepBits, index);
  const summary = wordAt(worker.fullWords, index >> 6);
  const bits = load<u64>(own) ^ ((<u64>1) << index);
  const summaryBit = (<u64>1) << (index >> 6);
  store<u64>(own, bits);
  store<u64>(summary, ~bits ? load<u64>(summary) & ~summaryBit : load<u64>(summary) | summaryBit);
  self().sleepers += isAsleep ? 1 : -1;
}

/** The first entry from this one on that doesn't sleep. It may be past the worker's last. */
@inline
export function nextAwake(entry: i32): i32 {
  return entryAt(entry).quiet == ASLEEP ? <i32>searchAwake(entry) : entry;
}

function searchAwake(entry: usize): usize {
  const worker = self();
  const index = (entry - worker.entries) >> 4;
  const here = ~load<u64>(wordAt(worker.sleepBits, index)) >> index;
  if (here) return entry + (<usize>ctz(here) << 4);
  let word = (index >> 6) + 1;
  let open = ~load<u64>(wordAt(worker.fullWords, word)) >> word;
  while (!open) {
    word = (word | 63) + 1;
    open = ~load<u64>(wordAt(worker.fullWords, word));
  }
  word += <usize>ctz(open);
  return worker.entries + (((word << 6) + <usize>ctz(~load<u64>(worker.sleepBits + (word << 3)))) << 4);
}
