// Lays out contract/lookahead.ts for one placement, and splits and rejoins the cut nets around each slice.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type { Forecast } from '../../../../contract/description.js';
import { NET, PORT, RING, slotSize } from '../../../../contract/layout.js';
import { CONTROL, FORECAST, LINK, MOVE_SIZE, NET_END, NET_END_MARK, WORKER } from '../../../../contract/lookahead.js';
import type { Ending } from '../../../../contract/lookahead.js';
import { ringOf } from '../../design/timing/latency.js';
import type { Memory } from '../../design/memory.js';
import type { CutNet, NetEnd } from '../../place/cut-nets.js';
import { windowOf } from '../../place/latency-cuts.js';
import type { Placement } from '../../place/placement.js';
import type { Structure } from '../../place/structure.js';
import type { LookaheadPlan } from '../policy/measurement.js';

/** Processors fetch cache lines in pairs. */
const CACHE_LINE = 128;
/** The `burst` of an end whose module counts the net's tokens, and so always needs its neighbour's clock. */
const UNBOUNDED = 2 ** 32 - 1;

export interface WorkerReport {
  ending: Ending;
  clock: number;
  busyPhases: number;
  outputBytes: number;
}

/** The nets that one worker reads from another, and those that it writes to it. */
interface Border {
  reads: CutNet[];
  writes: CutNet[];
}

export class LookaheadTables {
  /** In bytes. */
  readonly size: number;
  control = 0;
  private readonly memory: Memory;
  /** By worker, and then by neighbour. */
  private readonly borders: Map<number, Border>[];
  /** The offset of each end's `NET_END`. */
  private readonly copies = new Map<NetEnd, number>();
  /** With a window, the offset of the slots that each receiving end has for itself. The sending end uses the net's. */
  private readonly rings = new Map<NetEnd, number>();
  private readonly links: number[] = [];
  /** What `writeAt` is to store: offsets in the tables, values, and whether a value is such an offset too. */
  private readonly words: { at: number; value: number; isOffset: boolean }[] = [];
  private readonly forecasts = new Map<Forecast[], number>();
  private used = 0;

  /** The schedules must hold this placement already. `window` is that of `CONTROL`. */
  constructor(
    private readonly structure: Structure,
    readonly placement: Placement,
    readonly window: number,
  ) {
    const { workers } = placement;
    this.memory = structure.design.memory;
    this.borders = Array.from({ length: workers }, () => new Map());
    for (const cut of this.placement.cutNets) {
      this.border(cut.reader.worker, cut.writer.worker).reads.push(cut);
      this.border(cut.writer.worker, cut.reader.worker).writes.push(cut);
    }
    this.take(CONTROL.size + workers * WORKER.size);
    this.store(CONTROL.window, window);
    this.layOutLinks();
    this.describeEnds();
    this.size = this.used + CACHE_LINE;
  }

  /** Writes the tables into `size` bytes at this address. */
  writeAt(address: number): void {
    this.memory.bytes(address, this.size).fill(0);
    this.control = inCacheLines(address);
    for (const { at, value, isOffset } of this.words.splice(0))
      this.memory.setU32(this.control + at, isOffset ? this.control + value : value);
  }

  /** Gives each end of a cut net its own copy of the net's counters, points its ports there, and sets the clocks. */
  split(now: number, end: number, { timeout, minimumBurst }: LookaheadPlan): void {
    const { control } = this;
    const view = this.memory.upTo(Infinity);
    const bytes = new Uint8Array(view.buffer);
    view.setBigInt64(control + CONTROL.limit, BigInt(end), true);
    view.setFloat64(control + CONTROL.timeout, timeout, true);
    view.setUint32(control + CONTROL.minimumBurst, minimumBurst, true);
    for (let worker = 0; worker < this.placement.workers; worker++) {
      const state = control + stateOf(worker);
      bytes.fill(0, state + WORKER.ending, state + WORKER.size);
      view.setBigInt64(state + WORKER.clock, BigInt(now), true);
    }
    for (const link of this.links) {
      view.setBigInt64(control + link + LINK.known, BigInt(now), true);
      for (const count of [LINK.received, LINK.sent]) view.setUint32(control + link + count, 0, true);
    }
    for (const { net, reader, writer } of this.placement.cutNets) {
      for (const end of [reader, writer]) {
        const copy = control + this.copies.get(end)!;
        bytes.copyWithin(copy, net, net + NET.size);
        bytes.fill(0, copy + NET_END.scratch, copy + NET_END.size);
        view.setUint32(copy + NET.sleepers + (end === reader ? 4 : 0), 0, true);
        view.setUint32(copy + NET.width, NET_END_MARK, true);
        view.setUint32(copy + NET_END.whole, net, true);
        view.setUint32(copy + NET_END.reported, view.getUint32(net + NET.count, true), true);
        if (this.rings.has(end)) {
          const [{ start, end: ringEnd }, own] = [ringOf(this.structure.design, net), control + this.rings.get(end)!];
          bytes.copyWithin(own, start, ringEnd);
          view.setUint32(copy + NET.buffer, view.getUint32(net + NET.buffer, true) - start + own, true);
        }
        for (const port of end.ports) view.setUint32(port + PORT.net, copy, true);
      }
    }
  }

  /** Merges the two copies back into each net. The result is right only if all workers ended at one time. */
  join(): void {
    const { memory, control } = this;
    for (const { net, reader, writer } of this.placement.cutNets) {
      const [read, written] = [reader, writer].map((end) => control + this.copies.get(end)!);
      for (const field of [NET.count, NET.front, NET.sleepers]) memory.setU32(net + field, memory.u32(read + field));
      for (const field of [NET.back, NET.sleepers + 4]) memory.setU32(net + field, memory.u32(written + field));
      for (const { ports } of [reader, writer]) for (const port of ports) memory.setU32(port + PORT.net, net);
    }
  }

  get limit(): number {
    return this.time(CONTROL.limit);
  }

  reports(): WorkerReport[] {
    return Array.from({ length: this.placement.workers }, (_, worker) => {
      const field = (offset: number): number => this.memory.u32(this.control + stateOf(worker) + offset);
      return {
        ending: field(WORKER.ending),
        clock: this.time(stateOf(worker) + WORKER.clock),
        busyPhases: field(WORKER.busyPhases),
        outputBytes: field(WORKER.outputBytes),
      };
    });
  }

  private time(offset: number): number {
    return Number(this.memory.upTo(Infinity).getBigInt64(this.control + offset, true));
  }

  private border(worker: number, other: number): Border {
    return getOrCreate(this.borders[worker], other, () => ({ reads: [], writes: [] }));
  }

  private layOutLinks(): void {
    const inboxes = new Map<Border, number>();
    const movesOf = ({ reads, writes }: Border): number =>
      2 ** Math.ceil(Math.log2([...reads, ...writes].reduce((total, { capacity }) => total + capacity, 1)));
    const inboxSize = (border: Border): number =>
      this.window ? 2 * this.boxSize(border) : MOVE_SIZE * movesOf(border);
    for (const borders of this.borders)
      for (const border of borders.values()) inboxes.set(border, this.take(inboxSize(border)));
    this.borders.forEach((borders, worker) => {
      let link = this.take(LINK.size * borders.size);
      this.point(stateOf(worker) + WORKER.links, link);
      for (const [other, border] of borders) {
        const ends = [...border.reads.map(({ reader }) => reader), ...border.writes.map(({ writer }) => writer)];
        const first = this.take(NET_END.size * ends.length);
        ends.forEach((end, index) => this.copies.set(end, first + index * NET_END.size));
        this.store(link + LINK.other, other);
        this.store(link + LINK.mask, movesOf(border) - 1);
        this.store(link + LINK.lag, windowOf([...border.reads, ...border.writes]) - 1);
        if (this.window) this.store(link + LINK.boxSize, this.boxSize(border));
        this.point(link + LINK.inbox, inboxes.get(border)!);
        this.point(link + LINK.outbox, inboxes.get(this.border(other, worker))!);
        this.point(link + LINK.readers, first);
        this.point(link + LINK.writers, first + NET_END.size * border.reads.length);
        this.point(link + LINK.writersEnd, first + NET_END.size * ends.length);
        this.links.push(link);
        link += LINK.size;
      }
      this.point(stateOf(worker) + WORKER.linksEnd, link);
    });
  }

  /** Within a window, no slot can change twice. */
  private boxSize({ reads, writes }: Border): number {
    const sizeOf = ({ net, capacity }: CutNet): number =>
      MOVE_SIZE + capacity * (RING.timeSize + slotSize(this.memory.u32(net + NET.width)));
    return inCacheLines([...reads, ...writes].reduce((total, cut) => total + sizeOf(cut), MOVE_SIZE));
  }

  private describeEnds(): void {
    const { design, schedules } = this.structure;
    const { tree } = design;
    const entryOf = schedules.entriesOfModules();
    const anyCounts = tree.types.some(({ reach }) => reach?.countsTokens);
    for (const { net, reader, writer } of this.placement.cutNets) {
      const ring = ringOf(design, net);
      if (this.window) this.rings.set(reader, this.take(ring.end - ring.start));
      for (const end of [reader, writer]) {
        const { user } = end;
        const copy = this.copies.get(end)!;
        const counts = end === reader && (user ? tree.type(user.module).reach!.countsTokens : anyCounts);
        this.store(copy + NET_END.burst, counts ? UNBOUNDED : 1);
        this.point(copy + NET_END.other, this.copies.get(end === reader ? writer : reader)!);
        if (user) this.store(copy + NET_END.entry, entryOf[user.module]);
        const forecast = user?.port.component.forecast;
        if (forecast)
          this.point(
            copy + NET_END.forecast,
            getOrCreate(this.forecasts, forecast, () => this.addForecast(forecast)),
          );
      }
    }
  }

  private addForecast(threads: Forecast[]): number {
    const list = this.take(FORECAST.size * (threads.length + 1));
    threads.forEach(({ state, stateSize, timer = 0, timed, leads }, index) => {
      const thread = list + index * FORECAST.size;
      const table = this.take(4 * leads.length);
      leads.forEach((lead, at) => this.store(table + 4 * at, 2 * lead + Number(timed.includes(at))));
      this.point(thread + FORECAST.leads, table);
      this.store(thread + FORECAST.state, state);
      this.store(thread + FORECAST.stateMask, 2 ** (8 * stateSize) - 1);
      this.store(thread + FORECAST.timer, timer);
    });
    return list;
  }

  private take(bytes: number): number {
    const start = this.used;
    this.used += inCacheLines(bytes);
    return start;
  }

  private store(at: number, value: number): void {
    this.words.push({ at, value, isOffset: false });
  }

  private point(at: number, value: number): void {
    this.words.push({ at, value, isOffset: true });
  }
}

function inCacheLines(bytes: number): number {
  return Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
}

function stateOf(worker: number): number {
  return CONTROL.size + worker * WORKER.size;
}
