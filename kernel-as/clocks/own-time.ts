// The time as the running code sees it. `Local.now` is always the global time, and a module's own lags behind it.
import { Local } from '../state';
import { globalTimeOf, ownPhasesBefore } from './ratios';

export class Running {
  static clock: usize = 0;
  /** In phases. */
  static lag: i64 = 0;
}

@inline
export function globalNow(): i64 {
  return Local.now;
}

/** Makes this the running code's clock, and returns the one before. Between two ticks, its time is that of the next. */
export function setClock(clock: usize): usize {
  const before = Running.clock;
  Running.clock = clock;
  Running.lag = Local.now - <i64>ownPhasesBefore(clock, Local.now);
  return before;
}

/** The global phase for a time of the running code's. */
@inline
export function toGlobalTime(time: i64): i64 {
  return Running.clock ? <i64>globalTimeOf(Running.clock, time) : time;
}

/** Whether the running code's clock ticks in this cycle. */
@inline
export function isTicking(): i32 {
  return <i32>(toGlobalTime(Local.now - Running.lag) == Local.now);
}
