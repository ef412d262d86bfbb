// One phase of one worker's modules. `modelRun` runs a stretch of one type, up to a sleeper, and returns where it ended.
import { nextAwake } from './awake';
import { ENTRY_SIZE, entryAt, runEnd } from './entries';
import { clock } from './imports';
import { beginMetering } from './meters';
import { wakeDue } from './sleep';
import { self, settings } from './state';

@inline
export function runPhase(): void {
  if (settings().stalls) beginMetering();
  wakeDue();
  if (settings().costs) return runTimed();
  const end = self().entriesEnd;
  let entry = nextAwake(self().entries);
  while (entry < end) entry = nextAwake(modelRun(entryAt(entry).type, <i32>entry, <i32>runEnd(entry)));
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
