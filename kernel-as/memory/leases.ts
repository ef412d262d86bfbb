// Keeps the heaps of several processes at different addresses, so that a checkpoint can put them into one memory. The
// first process's heap serves all: the others' modules allocate only in leases, which are pieces of it.
// `ProcessExports` in contract/processes.ts says what each export does.
import { LEASE_UNIT, WAITS_FOR_LOCK } from '../contract.generated';
import { haltAt } from '../scheduler/halts';
import { HAS_INHERITED_CACHES, HEAP_TOP, LEASE_END, LOCK_HOLDER_HALTED, Local, SHARED_ARENA, settings } from '../state';
import { HEAP_LIMIT, reserve } from './heap';

export function beginLeases(): void {
  store<usize>(LEASE_END, load<usize>(HEAP_TOP));
  // The library's caches, and the arena that they are in, stay as they are. This process makes its own.
  store<usize>(SHARED_ARENA, 0);
  store<bool>(HAS_INHERITED_CACHES, true);
}

export function grantLease(lowest: usize, size: u32): usize {
  store<usize>(HEAP_TOP, max(load<usize>(HEAP_TOP), lowest));
  return reserve(size);
}

export function takeLease(start: usize, end: usize): void {
  store<usize>(HEAP_TOP, start);
  store<usize>(LEASE_END, end);
}

export function arenaTable(): usize {
  return settings().arenas;
}

/** Reserves memory for the model's code. In a turn, that may first wait for a lease. */
export function reserveForModel(size: u64): usize {
  if (IS_EMBEDDED || !load<usize>(LEASE_END) || !Local.entry || size > HEAP_LIMIT) return reserve(size);
  const start = reserve(size, load<usize>(LEASE_END));
  if (start) return start;
  if (Local.holdsSharedLock) atomic.store<i32>(LOCK_HOLDER_HALTED, 1);
  haltAt(WAITS_FOR_LOCK - <i32>((size + LEASE_UNIT - 1) / LEASE_UNIT));
  if (Local.holdsSharedLock) atomic.store<i32>(LOCK_HOLDER_HALTED, 0);
  // No other worker runs until this one halts again, so a lease that was granted still has the room.
  return reserve(size, load<usize>(LEASE_END));
}

/** A host's tables belong to its process alone, so they lie outside the leases. */
export function reserveForHost(size: u64): usize {
  if (load<usize>(LEASE_END)) store<usize>(HEAP_TOP, max(load<usize>(HEAP_TOP), load<usize>(LEASE_END)));
  return reserve(size);
}

/** It is true once. The caller holds the shared lock. */
export function hasInheritedCaches(): i32 {
  const has = load<bool>(HAS_INHERITED_CACHES);
  if (has) store<bool>(HAS_INHERITED_CACHES, false);
  return <i32>has;
}
