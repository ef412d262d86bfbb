// What the code of a build for coverage calls: see contract/coverage.ts.
import { COUNTER_SIZE } from '../contract.generated';
import { self } from '../state';
import { stayAwake } from './awake';

/** This worker's table. */
let counters: usize = 0;
let hasCounted = false;

export function takeCounters(): void {
  counters = self().counters;
}

@inline
export function count(counter: i32): void {
  const address = counters + counter * COUNTER_SIZE;
  store<u64>(address, load<u64>(address) + 1);
  hasCounted = true;
}

/** A sleeping module would miss the counts of the turns that it skips. */
@inline
export function endCountedTurn(): void {
  if (hasCounted) stayAwake();
  hasCounted = false;
}
