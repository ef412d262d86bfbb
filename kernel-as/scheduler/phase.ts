// One phase of one worker's modules. `modelRun` runs a stretch of one type, up to a sleeper, and returns where it ended.
import { awakeBitsFrom, firstAwakeBits, nextAwake } from '../sleep/awake';
import { ENTRY_SIZE, entryAt, runEnd } from './entries';
import { clock } from '../imports';
import { HAS_METERS, beginMetering } from '../sleep/meters';
import { wakeDue } from '../sleep/sleep';
import { self, settings } from '../state';

@inline
export function runPhase(): void {
  if (HAS_METERS && settings().stalls) beginMetering();
  wakeDue();
  if (settings().costs) return runTimed();
  const end = self().entriesEnd;
  let base = self().entries;
  // Nobody wakes within a phase, so the bits can stay in a local, and the next module is known without waiting for a load.
  let awake = firstAwakeBits();
  let entry = base;
  while (true) {
    if (awake) {
      entry = base + (<usize>ctz(awake) << 4);
    } else {
      base = entry = nextAwake(entry);
      awake = awakeBitsFrom(base);
    }
    if (entry >= end) return;
    entry = modelRun(entryAt(entry).type, <i32>entry, <i32>runEnd(entry));
    const done = (entry - base) >> 4;
    awake = select<u64>(awake & (u64.MAX_VALUE << done), 0, done < 64);
  }
}

/** Adds the time of each turn to its module's cost. */
function runTimed(): void {
  const worker = self();
  let before = clock();
  for (let entry = nextAwake(worker.entries); entry < worker.entriesEnd; ) {
    const next = modelRun(entryAt(entry).type, <i32>entry, <i32>(entry + ENTRY_SIZE));
    const after = clock();
    const cost = settings().costs + (<usize>entryAt(entry).rank << 3);
    store<f32>(cost, load<f32>(cost) + <f32>(after - before));
    store<u32>(cost, load<u32>(cost, 4) + 1, 4);
    before = after;
    entry = nextAwake(next);
  }
}
