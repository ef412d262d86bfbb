// A spin lock, for growing the memory and for the C++ library's own caches.
import { WAITS_FOR_LOCK } from '../contract.generated';
import { haltAt } from '../scheduler/halts';
import { LOCK_HOLDER_HALTED, Local, SHARED_LOCK, forgetArena } from '../state';

const SPINS = 1000;
const NAP_NANOSECONDS: i64 = 50_000;

/** Locks are held briefly and seldom, so a waiter sleeps for a fixed time, and nobody has to wake it. */
export function acquire(lock: usize): void {
  let spins = 0;
  while (atomic.load<i32>(lock) || atomic.cmpxchg<i32>(lock, 0, 1)) {
    // The holder can't go on until all other workers have halted too.
    if (!IS_EMBEDDED && lock == SHARED_LOCK && atomic.load<i32>(LOCK_HOLDER_HALTED)) haltAt(WAITS_FOR_LOCK);
    else if (spins < SPINS) spins++;
    else if (Local.maySleep) atomic.wait<i32>(lock, 1, NAP_NANOSECONDS);
  }
}

@inline
export function release(lock: usize): void {
  atomic.store<i32>(lock, 0);
}

export function lockShared(): void {
  acquire(SHARED_LOCK);
  Local.holdsSharedLock = true;
  forgetArena();
}

export function unlockShared(): void {
  Local.holdsSharedLock = false;
  release(SHARED_LOCK);
}
