// Runs one phase of one worker's modules in a model with clock domains. One step skips all the consecutive modules
// whose clock doesn't tick.
import { ASLEEP, entryAt, runEnd } from '../scheduler/entries';
import { nextAwake } from '../sleep/awake';
import { Local, self } from '../state';
import { Running } from './own-time';
import { nextTurnOf, rowOf, timingOf } from './rows';

/** The first entry from this one up to `end` that is awake and has a turn in this phase. Its clock becomes the running one. */
@inline
export function enterNextTurn(entry: usize, end: usize): usize {
  while (entry < end) {
    const row = rowOf(entry);
    if (entryAt(entry).quietTurns == ASLEEP) {
      entry = nextAwake(entry);
    } else if (row.clock && timingOf(row).tick > Local.now) {
      entry = row.stretchEnd;
    } else {
      Running.clock = row.clock;
      Running.lag = row.clock ? row.first.lag : 0;
      self().hadTurns = true;
      return entry;
    }
  }
  Running.clock = 0;
  Running.lag = 0;
  return entry;
}

@inline
export function runDomains(): void {
  const end = self().entriesEnd;
  for (let entry = self().entries; (entry = enterNextTurn(entry, end)) < end; )
    entry = modelRun(entryAt(entry).type, <i32>entry, <i32>min(runEnd(entry), rowOf(entry).stretchEnd));
}

/** The first time from now on at which a module that is awake has a turn, or the largest time. */
export function nextTurn(): i64 {
  let time = i64.MAX_VALUE;
  const end = self().entriesEnd;
  for (let entry = nextAwake(self().entries); entry < end && time > Local.now; entry = nextAwake(rowOf(entry).stretchEnd))
    time = min(time, nextTurnOf(entry));
  // To the host, a time beyond those that it can count means that all modules sleep.
  return time == i64.MAX_VALUE ? time : min(time, Local.now + i32.MAX_VALUE);
}
