// Carries the bounds of a pointer from a caller to its callee, which takes them before it does anything else.
import { PASSED_BOUNDS_SIZE, PassedBounds, WORKER_BLOCK_RECORDS } from '../contract.generated';
import { Local, RECORDS_SIZE } from '../state';

/** They lie at the far end of the room below the worker's stack. */
@inline
function boundsFor(position: i32): PassedBounds {
  return changetype<PassedBounds>(Local.block + WORKER_BLOCK_RECORDS + RECORDS_SIZE + <usize>position * PASSED_BOUNDS_SIZE);
}

export function giveBounds(position: i32, pointer: i32, start: i32, bytes: i32, name: i32): void {
  const bounds = boundsFor(position);
  bounds.pointer = pointer;
  bounds.start = start;
  bounds.bytes = bytes;
  bounds.name = name;
}

/** Gives their address, or 0 if this caller has given none. */
export function takeBounds(position: i32, pointer: i32): i32 {
  const bounds = boundsFor(position);
  const given = bounds.pointer;
  bounds.pointer = 0;
  return given && given == <usize>pointer ? changetype<i32>(bounds) : 0;
}
