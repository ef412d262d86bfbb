// Keeps the heaps of several processes at different addresses, so that a checkpoint can put them into one memory. The
// first process's heap serves all: the others' modules allocate only in leases, which are pieces of it.
// `ProcessExports` in contract/processes.ts says what each export does.
import { LEASE_UNIT, PAUSE_CHANNEL, WAITS_FOR_LOCK } from '../contract.generated';
import { emit, flush } from '../output/sink';
import { haltAt } from '../scheduler/halts';
import { HAS_INHERITED_CACHES, HEAP_TOP, LEASE_END, LOCK_HOLDER_HALTED, Local, SETUP_ARENA, SHARED_ARENA } from '../state';
import { WorkerState, forgetArena, self, settings } from '../state';
import { HEAP_LIMIT, reserve } from './heap';

export function beginLeases(): void {
  store<usize>(LEASE_END, load<usize>(HEAP_TOP));
  // The library's caches, and the arenas that are no group's, stay as they are. This process makes its own.
  store<usize>(SETUP_ARENA, 0);
  forgetArena();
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

/** Reserves memory for the model's code. That may first wait for a lease. */
export function reserveForModel(size: u64): usize {
  if (IS_EMBEDDED || !load<usize>(LEASE_END) || size > HEAP_LIMIT) return reserve(size);
  const start = reserve(size, load<usize>(LEASE_END));
  if (start) return start;
  askForLease(WAITS_FOR_LOCK - <i32>((size + LEASE_UNIT - 1) / LEASE_UNIT));
  // No other worker runs until this one halts again, so a lease that was granted still has the room.
  return reserve(size, load<usize>(LEASE_END));
}

function askForLease(position: i32): void {
  if (Local.entry) {
    if (Local.holdsSharedLock) atomic.store<i32>(LOCK_HOLDER_HALTED, 1);
    haltAt(position);
    if (Local.holdsSharedLock) atomic.store<i32>(LOCK_HOLDER_HALTED, 0);
  } else {
    // A formula runs between phases, on worker 0 alone.
    self().position = position;
    emit(PAUSE_CHANNEL, Local.block + offsetof<WorkerState>('position'), 4);
    flush();
  }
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
