// The workers' clocks in a lookahead slice. Each worker publishes the phase that it has reached. The slice ends at a
// common limit, which any of them may lower.
import { HAS_LATENCY } from '../latency/index';
import { Local, self, settings } from '../state';
import { clockOf, control, waitersOf } from './tables';

/** Takes the place of the limit while a worker chooses a new one. */
const LOCKED: i64 = -1;
/** No worker is woken when the limit falls, so one that waits checks it this often. */
const NAP_NANOSECONDS: i64 = 500_000;

@inline
export function publishClock(): void {
  atomic.store<i64>(clockOf(Local.index), Local.now);
  const waiters = waitersOf(Local.index);
  if (!atomic.load<i32>(waiters)) return;
  atomic.store<i32>(waiters, 0);
  atomic.notify(waiters, i32.MAX_VALUE);
}

@inline
export function limit(): i64 {
  let time: i64;
  while ((time = atomic.load<i64>(settings().control)) == LOCKED) {}
  return time;
}

/** Keeps the others from beginning a phase, and returns the limit. */
function lockLimit(): i64 {
  let time: i64;
  do time = limit();
  while (atomic.cmpxchg<i64>(settings().control, time, LOCKED) != time);
  return time;
}

export function endAt(time: i64): void {
  atomic.store<i64>(settings().control, min(lockLimit(), time));
}

/** Ends the slice at the first time that no worker has passed. Within a window, a worker's clock stays as it is. */
export function endSoon(): void {
  const before = lockLimit();
  let latest: i64 = 0;
  for (let index = 0; index < Local.workers; index++) latest = max(latest, atomic.load<i64>(clockOf(index)));
  atomic.store<i64>(settings().control, min(before, latest + (HAS_LATENCY ? max<i64>(control().window, 1) : 1)));
}

/** Waits until a worker's clock is past `seen`. Returns false if the limit falls below `needed` first. */
export function awaitClock(index: u32, seen: i64, needed: i64): bool {
  const clock = clockOf(index);
  let spins = settings().spins;
  while (atomic.load<i64>(clock) <= seen) {
    if (limit() < needed) return false;
    if (spins > 0) {
      spins--;
    } else if (Local.maySleep) {
      self().sleeps++;
      atomic.store<i32>(waitersOf(index), 1);
      if (atomic.load<i64>(clock) <= seen) atomic.wait<i32>(waitersOf(index), 1, NAP_NANOSECONDS);
    }
  }
  return true;
}

/** Waits until every worker has reached the present time. Returns false if the limit falls below `needed`. */
export function awaitAllClocks(needed: i64): bool {
  for (let index = 0; index < Local.workers; index++) {
    // Within a window, its own clock is behind.
    if (HAS_LATENCY && index == Local.index) continue;
    if (!awaitClock(index, Local.now - 1, needed)) return false;
  }
  return limit() >= needed;
}
