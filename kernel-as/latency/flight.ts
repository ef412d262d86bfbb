// Delays tokens and credits. Each slot of a net with latency has a time: for a token, the phase from which it can be
// pulled, and for an empty slot, the phase from which it can be filled. So nothing has to happen when one arrives, and
// a module that finds it too early only sets an alarm. `RING` in contract/layout.ts has the layout.
import * as clocks from '../clocks/index';
import { RING_CLOCK, RING_FIRST_TIME, RING_LATENCY, RING_TIME_SIZE } from '../contract.generated';
import { awaitGlobalTime } from '../sleep/sleep';
import { Local } from '../state';

@inline
function latencyOf(buffer: usize): u32 {
  return load<u32>(buffer - RING_LATENCY);
}

/** The address of a slot's time. */
@inline
export function timeAt(buffer: usize, index: u32): usize {
  return buffer - RING_FIRST_TIME - index * RING_TIME_SIZE;
}

/** The first phase of the cycle that comes `cycles` after the one that has the phase `time`, by the net's clock. */
@inline
function arrival(buffer: usize, time: i64, cycles: u32): i64 {
  if (clocks.HAS_CLOCKS) {
    // A cycle of a slow clock lasts until its next tick.
    const clock = load<usize>(buffer - RING_CLOCK);
    const cycle = (<i64>clocks.ownPhasesBefore(clock, time + 1) - 1) >> 1;
    return clocks.globalTimeOf(clock, (cycle + <i64>cycles) << 1);
  }
  return ((time >> 1) + <i64>cycles) << 1;
}

/** A token has been pushed into this slot, or pulled from it, in the phase `time`. */
@inline
export function beginFlight(buffer: usize, index: u32, isPush: i32, time: i64): void {
  const latency = clocks.HAS_CLOCKS ? max(latencyOf(buffer), 1) : latencyOf(buffer);
  if (latencyOf(buffer) != 1) store<i64>(timeAt(buffer, index), arrival(buffer, time, isPush ? latency : latency - 1));
}

/** The same for the running code. `init` comes before cycle 0. */
@inline
export function noteFlight(buffer: usize, index: u32, isPush: i32, isInInit: i32): void {
  beginFlight(buffer, index, isPush, isInInit ? -1 : Local.now);
}

@inline
export function hasArrivedBy(buffer: usize, index: u32, time: i64): bool {
  return latencyOf(buffer) == 1 || load<i64>(timeAt(buffer, index)) <= time;
}

/** Whether the running code can use the token or the room in this slot. If not, its module wakes when it can. */
@inline
export function hasArrived(buffer: usize, index: u32): i32 {
  if (hasArrivedBy(buffer, index, Local.now)) return true;
  awaitGlobalTime(load<i64>(timeAt(buffer, index)));
  return false;
}

/** Of `length` slots from `first` on, which are all full or all empty, how many can be used. Their times are in order. */
export function countArrived(buffer: usize, capacity: u32, first: u32, length: u32): i32 {
  if (!length || latencyOf(buffer) == 1) return length;
  let arrived: u32 = 0;
  while (arrived < length) {
    const middle = (arrived + length) >> 1;
    if (hasArrived(buffer, (first + middle) % capacity)) arrived = middle + 1;
    else length = middle;
  }
  return arrived;
}
