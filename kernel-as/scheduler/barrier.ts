// A dissemination barrier (Hensgen, Finkel and Manber): in round r, worker i signals worker i + 2^r.
// No cache line is written by more than two workers, and flags spread with the signals.
import { WORKER_BLOCK_SIGNALS } from '../contract.generated';
import { Local, blockOf, self, settings } from '../state';

// A signal is an i64 and an i32. The first has an epoch, which counts barriers, above the flags. The second is set while
// the signal's reader sleeps.
const FLAG_BITS: i64 = 8;
const FLAG_MASK = 0xff;
const ASLEEP: usize = 8;
const SIGNAL_SIZE: usize = 16;
/** Processors fetch cache lines in pairs. */
const LINE: usize = 128;

/** Tells a worker to join a slice. */
@inline
export function startSignal(index: i32): usize {
  return blockOf(index) + WORKER_BLOCK_SIGNALS;
}

/** Tells worker 0 that a worker has left the slice. */
@inline
export function doneSignal(index: i32): usize {
  return startSignal(index) + SIGNAL_SIZE;
}

/** A sender can be one barrier ahead of its reader, so odd and even epochs have a signal each. */
@inline
function roundSignal(index: i32, round: usize, epoch: i64): usize {
  return startSignal(index) + (round + 1) * LINE + (<usize>epoch & 1) * SIGNAL_SIZE;
}

@inline
export function send(signal: usize, epoch: i64, flags: i32): void {
  atomic.store<i64>(signal, (epoch << FLAG_BITS) | <i64>flags);
  if (!atomic.load<i32>(signal, ASLEEP)) return;
  atomic.store<i32>(signal, 0, ASLEEP);
  atomic.notify(signal + ASLEEP, 1);
}

/** Waits for `epoch` or a later one, and returns its flags. */
@inline
export function receive(signal: usize, epoch: i64): i32 {
  const awaited = epoch << FLAG_BITS;
  let spins = settings().spins;
  let value = atomic.load<i64>(signal);
  while (value < awaited) {
    if (spins > 0) {
      spins--;
    } else if (Local.maySleep) {
      self().sleeps++;
      atomic.store<i32>(signal, 1, ASLEEP);
      if (atomic.load<i64>(signal) < awaited) atomic.wait<i32>(signal + ASLEEP, 1, -1);
      atomic.store<i32>(signal, 0, ASLEEP);
    }
    value = atomic.load<i64>(signal);
  }
  return <i32>value & FLAG_MASK;
}

/** Waits for all workers of the slice, and returns the union of their flags. */
export function barrier(flags: i32): i32 {
  const epoch = ++Local.epoch;
  const workers = Local.workers;
  let round: usize = 0;
  for (let distance = 1; distance < workers; distance <<= 1) {
    const ahead = Local.index + distance;
    send(roundSignal(ahead < workers ? ahead : ahead - workers, round, epoch), epoch, flags);
    flags |= receive(roundSignal(Local.index, round, epoch), epoch);
    round++;
  }
  return flags;
}
