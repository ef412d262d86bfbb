// What a running module asks of the kernel about itself: time, stopping, its source line and its stack.
import * as clocks from './clocks/index';
import { STATIC_DATA_START } from './contract.generated';
import { failStack } from './failure';
import { GLOBALS_OFFSET, Local, STOP, settings } from './state';

/** By the running module's own clock. */
@inline
export function now(): i64 {
  if (clocks.HAS_CLOCKS) return Local.now - clocks.Running.lag;
  return Local.now;
}

/** Both times are global. */
@inline
export function setNow(time: i64): i64 {
  const before = Local.now;
  Local.now = time;
  if (clocks.HAS_CLOCKS) clocks.setClock(clocks.Running.clock);
  return before;
}

@inline
export function loopLimit(): i32 {
  return settings().loopLimit;
}

@inline
export function seed(): i32 {
  return settings().flippedSeed ^ 1;
}

// Other workers see the stop flag only at the barrier, so modules that read it are grouped with those that set it.

@inline
export function stop(): void {
  Local.flags |= STOP;
}

@inline
export function stopped(): i32 {
  return Local.flags & STOP;
}

@inline
export function restart(): void {
  Local.flags &= ~STOP;
}

/** Notes that the module of this schedule entry runs now, and returns its address. */
@inline
export function enterModule(entry: i32): i32 {
  Local.entry = <usize>entry;
  return load<i32>(<usize>entry);
}

@inline
export function isInTurn(): i32 {
  return <i32>(Local.entry != 0);
}

/** How far this worker's copies of globals are from the first worker's, which start the static data. */
@inline
export function ownGlobals(): i32 {
  return Local.index ? <i32>(Local.block + GLOBALS_OFFSET - STATIC_DATA_START) : 0;
}

@inline
export function setSite(site: i32): void {
  Local.site = site;
}

@inline
export function lastSite(): i32 {
  return Local.site;
}

@inline
export function unwinding(): i32 {
  return Local.unwinding;
}

@inline
export function setUnwinding(reason: i32): void {
  Local.unwinding = reason;
}

/** Takes `size` bytes of the shadow stack, and returns their address. */
@inline
export function enterFrame(size: i32, site: i32): i32 {
  const stack = Local.stack;
  if (stack - Local.stackLimit < <usize>size) failStack(site);
  Local.stack = stack - <usize>size;
  return <i32>stack - size;
}

@inline
export function leaveFrame(size: i32): void {
  Local.stack += <usize>size;
}
