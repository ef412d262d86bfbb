// Gives each net a meter, in which the kernel counts its traffic, and reads them. `METER` in contract/layout.ts has the
// layout.
import { SCHEDULE_ENTRY } from '../../../../../contract/exports.js';
import { METER, NET, OBSERVED } from '../../../../../contract/layout.js';
import type { Readings } from '../../../advance/peers.js';
import { ModuleClock } from '../../../design/timing/clocks.js';
import type { Design } from '../../../design/design.js';
import type { Memory } from '../../../design/memory.js';
import { addressesOf, listNets, type NetRow } from '../../../design/net-list.js';
import { cyclesIn, i64At, type RowGroup, type Source, type Tally } from './source.js';

const SUM = { pushed: 0, pulled: 1, refused: 2, fill: 3, count: 4 } as const;
const RECENT_FIGURES = 256;
/** Keeps the text of a group short. */
const LARGEST_GROUP = 256;

type NetFigures = RowGroup['values'];

/** The address of a net's meter, or 0. */
export function meterOf(memory: Memory, net: number): number {
  const word = memory.u32(net + NET.sleepers);
  return word & METER.tagBits ? word - (word & METER.tagBits) : 0;
}

/** Takes every meter off the kernel's lists of stalls. No module may be asleep. */
export function unlinkMeters(design: Design): void {
  const { memory } = design;
  for (const { address, length } of listNets(design))
    for (let net = address, end = address + length * NET.size; net < end; net += NET.size)
      if (meterOf(memory, net)) memory.setU32(meterOf(memory, net) + METER.next, 0);
}

/** Counts a token that the host has pushed (1) or pulled (-1). */
export function meterHostMove(memory: Memory, net: number, change: 1 | -1, cycle: number): void {
  const meter = meterOf(memory, net);
  if (!meter) return;
  add(memory, meter + METER.balance, -change * cycle);
  if (memory.u32(OBSERVED.keepsAges) && (change < 0 || memory.u32(net + NET.count) === 1))
    setOldestSince(memory, net, cycle);
  if (change > 0) return;
  add(memory, meter + METER.pulled, 1);
  memory.setU32(meter + METER.peak, Math.max(memory.u32(meter + METER.peak), memory.u32(net + NET.count) + 1));
}

export function setOldestSince(memory: Memory, net: number, cycle: number): void {
  const address = meterOf(memory, net) + METER.oldestSince;
  memory.upTo(address + 8).setBigInt64(address, BigInt(cycle), true);
}

export function meterHostRefusal(memory: Memory, net: number): void {
  const meter = meterOf(memory, net);
  if (meter) add(memory, meter + METER.refused, 1);
}

function add(memory: Memory, address: number, amount: number): void {
  const view = memory.upTo(address + 8);
  view.setBigInt64(address, view.getBigInt64(address, true) + BigInt(amount), true);
}

export class Meters implements Source {
  private readonly netRows: NetRow[];
  private readonly gather: (table: Float64Array) => boolean;
  private readonly count: number;
  private readonly memory: Memory;
  private readonly view: DataView;
  /** A net with latency refuses a push while its credits are in flight, however few tokens it holds. */
  private readonly mayRefuseAlways: boolean;

  /** No module may be asleep. The nets of a restored model may have their meters already. */
  constructor(
    private readonly design: Design,
    readings: Readings,
    reserve: (size: number) => number,
  ) {
    const memory = (this.memory = design.memory);
    this.mayRefuseAlways = design.description.hasLatency === true;
    const netRows = (this.netRows = listNets(design));
    this.gather = readings.netRows(() => addressesOf(netRows));
    this.count = netRows.reduce((total, { length }) => total + length, 0);
    // An array has its meters for all of its nets or for none.
    const bare = netRows.filter(({ address, length }) => length > 0 && !meterOf(memory, address));
    const missing = bare.reduce((total, { length }) => total + length, 0);
    const first = missing > 0 ? reserve(METER.pieces * METER.gap * Math.ceil((METER.size * missing) / METER.gap)) : 0;
    let meter = first;
    const view = (this.view = memory.upTo(Infinity));
    for (const { address, length } of bare) {
      for (let net = address, end = address + length * NET.size; net < end; net += NET.size) {
        view.setUint32(net + NET.sleepers, meter + METER.tag, true);
        view.setUint32(net + NET.sleepers + 4, meter + METER.tag, true);
        meter += METER.size;
        // This steps over the other pieces of the meters so far.
        if ((meter - first) % METER.gap === 0) meter += (METER.pieces - 1) * METER.gap;
      }
    }
  }

  read(phases: number): Tally {
    const tally = {
      sums: new Float64Array(SUM.count * this.count),
      peaks: new Float64Array(this.count),
      isBlank: true,
    };
    let index = 0;
    for (const { address, length } of this.netRows)
      for (let net = address, end = index + length; index < end; net += NET.size)
        this.readNet(net, phases, tally, index++);
    for (const table of [tally.sums, tally.peaks]) if (this.gather(table)) tally.isBlank = false;
    return tally;
  }

  restart(): void {
    // The tokens that are there now count when they are pulled, or when the meter is read.
    for (const { address, length } of this.netRows)
      for (let index = 0; index < length; index++)
        this.view.setUint32(meterOf(this.memory, address + index * NET.size) + METER.peak, 0, true);
  }

  /** Nets with the same figures share one object, which then needs putting into words only once. */
  *rows(tally: Tally, cycles: number): Generator<RowGroup> {
    const { sums, peaks } = tally;
    const recent = new Array<NetFigures | undefined>(RECENT_FIGURES).fill(undefined);
    let first = 0;
    for (const row of this.netRows) {
      for (let next = 0; next < row.length;) {
        const index = first + next;
        const at = SUM.count * index;
        const capacity = this.capacityIn(row, next);
        const [pushed, pulled, refused] = [sums[at + SUM.pushed], sums[at + SUM.pulled], sums[at + SUM.refused]];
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
        const subscripts = this.alike(row, next, tally, index);
        yield { name: row.name, kind: 'net', values: values!, subscripts: row.hasSubscripts ? subscripts : undefined };
        next += subscripts.length;
      }
      first += row.length;
    }
  }

  private capacityIn({ address }: NetRow, subscript: number): number {
    return this.view.getUint32(address + subscript * NET.size + NET.capacity, true);
  }

  private readNet(net: number, phases: number, tally: Tally, index: number): void {
    const { view } = this;
    const meter = meterOf(this.memory, net);
    const count = view.getUint32(net + NET.count, true);
    const pulled = i64At(view, meter + METER.pulled);
    const peak = Math.max(view.getUint32(meter + METER.peak, true), count);
    const wasFull = this.mayRefuseAlways || peak >= view.getUint32(net + NET.capacity, true);
    if (count === 0 && pulled === 0 && !wasFull) return;
    let refused = i64At(view, meter + METER.refused);
    // A stall ends within the cycle of the pull that makes room, and so before the peak can be reset.
    for (let phase = 0; wasFull && phase < 2; phase++)
      if (view.getInt32(meter + METER.stallTimes + 8 * phase + 4, true) < 0)
        refused +=
          view.getUint32(meter + METER.stallCounts + 4 * phase, true) *
          cyclesIn(this.sleepersPhases(meter, phase, phases) - phase);
    const { sums } = tally;
    const at = SUM.count * index;
    sums[at + SUM.pushed] = pulled + count;
    sums[at + SUM.pulled] = pulled;
    sums[at + SUM.refused] = refused;
    // A token adds 1 at the end of each cycle from that of its push to the one before its pull.
    sums[at + SUM.fill] = count * cyclesIn(phases) + i64At(view, meter + METER.balance);
    tally.peaks[index] = peak;
    tally.isBlank = false;
  }

  /** How many of these global phases are turns of the module that a net has refused in this phase of each cycle. */
  private sleepersPhases(meter: number, phase: number, phases: number): number {
    const { memory } = this;
    if (!this.design.description.hasClocks) return phases;
    const entry = memory.u32(meter + (phase === 0 ? METER.sleepingReader : METER.sleepingWriter));
    // In a group, only a module with Top's clock sleeps through a stall, and the entry may be another's.
    if (memory.u32(entry + SCHEDULE_ENTRY.runEndAndFlags) & SCHEDULE_ENTRY.sharesState) return phases;
    return new ModuleClock(this.design, memory.u32(entry + SCHEDULE_ENTRY.address)).ownPhasesBefore(phases);
  }

  /** The subscript `from`, whose net is at `index` in the tally, and those after it that have the same figures. */
  private alike(row: NetRow, from: number, { sums, peaks }: Tally, index: number): number[] {
    const subscripts = [from];
    const capacity = this.capacityIn(row, from);
    const most = Math.min(row.length - from, LARGEST_GROUP);
    for (let step = 1; step < most; step++) {
      let isSame = peaks[index + step] === peaks[index] && this.capacityIn(row, from + step) === capacity;
      for (let at = SUM.count * index, end = at + SUM.count; isSame && at < end; at++)
        isSame = sums[at + SUM.count * step] === sums[at];
      if (!isSame) break;
      subscripts.push(from + step);
    }
    return subscripts;
  }
}
