// Says how much freedom the cut nets give the workers at their two ends.
import { NET } from '../../../../contract/layout.js';
import type { Memory } from '../../design/memory.js';
import type { CutNet } from '../../place/cut-nets.js';

/** A net gives slack while it has this many tokens, and as much room. */
const SLACK = 8;
/** With this many nets each way that give none, one of them needs the other worker's clock in nearly every phase. */
const NETS_WITHOUT_SLACK = 4;

/** Whether two workers would have to keep in step, as these nets are filled now. The barrier does that at less cost. */
export function areInStep(cuts: CutNet[], memory: Memory): boolean {
  const counts = new Map<string, number>();
  for (const { net, capacity, reader, writer } of cuts) {
    const tokens = memory.u32(net + NET.count);
    const hasForecast = [reader, writer].some(({ user }) => user?.port.component.forecast);
    if (hasForecast || Math.min(tokens, capacity - tokens) >= SLACK) continue;
    const [way, wayBack] = [`${writer.worker} ${reader.worker}`, `${reader.worker} ${writer.worker}`];
    counts.set(way, (counts.get(way) ?? 0) + 1);
    if (Math.min(counts.get(way)!, counts.get(wayBack) ?? 0) >= NETS_WITHOUT_SLACK) return true;
  }
  return false;
}
