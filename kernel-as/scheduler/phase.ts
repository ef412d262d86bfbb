// Runs one phase of one worker's modules. The generated `modelRun` gives turns to a run of entries of one type. It stops
// early at a module that sleeps, and returns the entry at which it stopped.
import * as clocks from '../clocks/index';
import { COST_MILLISECONDS, COST_TURNS, COST_WORDS } from '../contract.generated';
import { clock } from '../imports';
import { awakeBitsFrom, firstAwakeBits, nextAwake } from '../sleep/awake';
import { HAS_METERS, beginMetering } from '../sleep/meters';
import { wakeDue } from '../sleep/sleep';
import { Local, self, settings } from '../state';
import { ENTRY_SHIFT, ENTRY_SIZE, entryAt, runEnd } from './entries';

@inline
export function runPhase(): void {
  if (clocks.HAS_CLOCKS) return runWithClocks();
  if (self().sleepers | <i32>((HAS_METERS ? settings().stalls : 0) | settings().costs)) return runAwake();
  // A module that has only watched must start again.
  wakeDue();
  const end = self().entriesEnd;
  for (let entry = self().entries; entry < end; ) entry = modelRun(entryAt(entry).type, <i32>entry, <i32>runEnd(entry));
}

@inline
function runWithClocks(): void {
  self().hadTurns = false;
  if (HAS_METERS && settings().stalls) beginMetering();
  wakeDue();
  if (settings().costs) runTimed();
  else clocks.runDomains();
}

/** The same when some modules sleep, or the run is measured. */
function runAwake(): void {
  if (HAS_METERS && settings().stalls) beginMetering();
  wakeDue();
  if (settings().costs) return runTimed();
  const end = self().entriesEnd;
  let base = self().entries;
  // No module wakes within a phase, so the bits can stay in a local, and finding the next module needs no load.
  let awake = firstAwakeBits();
  let entry = base;
  while (true) {
    if (awake) {
      entry = base + (<usize>ctz(awake) << ENTRY_SHIFT);
    } else {
      base = entry = nextAwake(entry);
      awake = awakeBitsFrom(base);
    }
    if (entry >= end) return;
    entry = modelRun(entryAt(entry).type, <i32>entry, <i32>runEnd(entry));
    const done = (entry - base) >> ENTRY_SHIFT;
    awake = select<u64>(awake & (u64.MAX_VALUE << done), 0, done < 64);
    // The exception is an embedded model whose host function has changed something.
    if (IS_EMBEDDED && settings().steadyFrom > Local.now) awake = 0;
  }
}

/** Adds the time of each turn to its module's cost. */
function runTimed(): void {
  const worker = self();
  let before = clock();
  for (let entry = nextToRun(worker.entries); entry < worker.entriesEnd; ) {
    const next = modelRun(entryAt(entry).type, <i32>entry, <i32>(entry + ENTRY_SIZE));
    const after = clock();
    const cost = settings().costs + <usize>entryAt(entry).position * (4 * COST_WORDS);
    store<f32>(cost, load<f32>(cost, 4 * COST_MILLISECONDS) + <f32>(after - before), 4 * COST_MILLISECONDS);
    store<u32>(cost, load<u32>(cost, 4 * COST_TURNS) + 1, 4 * COST_TURNS);
    before = after;
    entry = nextToRun(next);
  }
}

@inline
function nextToRun(entry: usize): usize {
  if (clocks.HAS_CLOCKS) return clocks.enterNextTurn(entry, self().entriesEnd);
  return nextAwake(entry);
}
