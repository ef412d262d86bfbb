// Converts between the global time and a clock's own, both in phases. With the ratio n/d, a clock ticks in its parent's
// cycle c if c * n % d < n. That is its own cycle floor(c * n / d), and its cycle k is the parent's ceil(k * d / n).
import { Clock, MODULE_CLOCK } from '../contract.generated';

/** No run gets this far, so it stands for any later time too. */
const NEVER: u64 = 1 << 62;

@inline
export function clockOfModule(module: usize): usize {
  return load<usize>(module, MODULE_CLOCK);
}

/** How many of its own phases a clock has run before this global one. If it ticks then, that is its own time. */
export function ownPhasesBefore(clock: usize, time: u64): u64 {
  if (!clock) return time;
  const ratio = changetype<Clock>(clock);
  const inParent = ownPhasesBefore(ratio.parent, time);
  if (!inParent) return 0;
  const cycle = (inParent - 1) >> 1;
  const rest = (cycle % ratio.per) * ratio.cycles;
  const own = (cycle / ratio.per) * ratio.cycles + rest / ratio.per;
  const isMidCycle = inParent & 1 && rest % ratio.per < ratio.cycles;
  return 2 * own + (isMidCycle ? 1 : 2);
}

/** The global phase in which a clock runs this phase of its own. */
export function globalTimeOf(clock: usize, time: u64): u64 {
  for (; clock; clock = changetype<Clock>(clock).parent) {
    const ratio = changetype<Clock>(clock);
    const periods = (time >> 1) / ratio.cycles;
    if (periods >> 30 && periods > (NEVER >> 1) / ratio.per) return NEVER;
    const rest = ((time >> 1) % ratio.cycles) * ratio.per;
    time = 2 * (periods * ratio.per + (rest + ratio.cycles - 1) / ratio.cycles) + (time & 1);
  }
  return time;
}
