// The host's side of kernel-as/meters.ts.
import { METER, NET, REFUSALS } from '../../../contract/layout.js';
import type { Memory } from '../memory.js';
import type { NetList } from './nets.js';
import { cyclesIn, i64At } from './source.js';
import type { Source, Tally } from './source.js';
import type { StatisticsRow } from './types.js';

const SUM = { pushed: 0, pulled: 1, refused: 2, fill: 3, count: 4 } as const;
const RECENT_FIGURES = 256;

type NetFigures = StatisticsRow['values'];

function meterOf(memory: Memory, net: number): number {
  const word = memory.u32(net + NET.sleepers);
  return word & METER.tagBits ? word - (word & METER.tagBits) : 0;
}

/** Counts a token that the host has pushed (1) or pulled (-1). */
export function meterHostMove(memory: Memory, net: number, change: 1 | -1, cycle: number): void {
  const meter = meterOf(memory, net);
  if (!meter) return;
  add(memory, meter + METER.balance, -change * cycle);
  if (change > 0) return;
  add(memory, meter + METER.pulled, 1);
  memory.setU32(meter + METER.peak, Math.max(memory.u32(meter + METER.peak), memory.u32(net + NET.count) + 1));
}

export function meterHostRefusal(memory: Memory, net: number): void {
  const meter = meterOf(memory, net);
  if (meter) add(memory, memory.u32(meter + METER.refusals) + REFUSALS.count, 1);
}

function add(memory: Memory, address: number, amount: number): void {
  const view = memory.upTo(address + 8);
  view.setBigInt64(address, view.getBigInt64(address, true) + BigInt(amount), true);
}

export class Meters implements Source {
  private readonly meters: Uint32Array;
  private readonly view: DataView;

  /** No module may be asleep. The nets of a restored model may have their meters already. */
  constructor(
    memory: Memory,
    private readonly nets: NetList,
    reserve: (count: number) => number,
  ) {
    const { addresses } = nets;
    const meters = (this.meters = new Uint32Array(addresses.length));
    let missing = 0;
    for (let index = 0; index < meters.length; index++)
      if (!(meters[index] = meterOf(memory, addresses[index]))) missing++;
    let next = missing > 0 ? reserve(missing) : 0;
    let refusals = next + METER.size * missing;
    const view = (this.view = memory.upTo(Infinity));
    for (let index = 0; index < meters.length; index++) {
      if (meters[index]) continue;
      meters[index] = next;
      view.setUint32(addresses[index] + NET.sleepers, next + METER.tag, true);
      view.setUint32(addresses[index] + NET.sleepers + 4, next + METER.tag, true);
      view.setUint32(next + METER.refusals, refusals, true);
      next += METER.size;
      refusals += REFUSALS.size;
    }
  }

  read(phases: number): Tally {
    const { meters, view } = this;
    const { addresses } = this.nets;
    const sums = new Float64Array(SUM.count * meters.length);
    const peaks = new Float64Array(meters.length);
    const cycles = cyclesIn(phases);
    for (let index = 0, at = 0; index < meters.length; index++, at += SUM.count) {
      const meter = meters[index];
      const count = view.getUint32(addresses[index] + NET.count, true);
      const pulled = i64At(view, meter + METER.pulled);
      const refusals = view.getUint32(meter + METER.refusals, true);
      let refused = i64At(view, refusals + REFUSALS.count);
      for (let phase = 0; phase < 2; phase++)
        if (view.getInt32(refusals + REFUSALS.stallTimes + 8 * phase + 4, true) < 0)
          refused += view.getUint32(refusals + REFUSALS.stallCounts + 4 * phase, true) * cyclesIn(phases - phase);
      sums[at + SUM.pushed] = pulled + count;
      sums[at + SUM.pulled] = pulled;
      sums[at + SUM.refused] = refused;
      // A token adds 1 at the end of each cycle from that of its push to the one before its pull.
      sums[at + SUM.fill] = count * cycles + i64At(view, meter + METER.balance);
      peaks[index] = Math.max(view.getUint32(meter + METER.peak, true), count);
    }
    return { sums, peaks };
  }

  resetPeaks(): void {
    const { meters, view } = this;
    const { addresses } = this.nets;
    for (let index = 0; index < meters.length; index++)
      view.setUint32(meters[index] + METER.peak, view.getUint32(addresses[index] + NET.count, true), true);
  }

  /** Nets with the same figures share one object, which then needs putting into words only once. */
  *rows({ sums, peaks }: Tally, cycles: number): Generator<StatisticsRow> {
    const { nets, view } = this;
    const recent = new Array<NetFigures | undefined>(RECENT_FIGURES).fill(undefined);
    for (let index = 0, at = 0; index < peaks.length; index++, at += SUM.count) {
      const capacity = view.getUint32(nets.addresses[index] + NET.capacity, true);
      const pushed = sums[at + SUM.pushed];
      const pulled = sums[at + SUM.pulled];
      const refused = sums[at + SUM.refused];
      const mean = cycles > 0 ? sums[at + SUM.fill] / cycles : null;
      const slot = (pushed * 61 + pulled * 17 + refused * 7 + sums[at + SUM.fill]) & (RECENT_FIGURES - 1);
      let values = recent[slot];
      const isSame =
        values?.capacity === capacity &&
        values.pushed === pushed &&
        values.pulled === pulled &&
        values.refused === refused &&
        values.mean_fill === mean &&
        values.peak_fill === peaks[index];
      if (!isSame)
        values = recent[slot] = { capacity, pushed, pulled, refused, mean_fill: mean, peak_fill: peaks[index] };
      yield { name: nets.nameOf(index), kind: 'net', values: values! };
    }
  }
}
