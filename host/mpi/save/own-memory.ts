// Works out which part of the memory that all ranks began with has its true value on this rank.
import { BLOCK } from '../../../contract/heap.js';
import { METER, NET, STATIC_DATA_START } from '../../../contract/layout.js';
import type { Design } from '../../core/design/design.js';
import { ringOf } from '../../core/design/timing/latency.js';
import type { Extent } from '../../core/design/memory.js';
import { addressesOf, listNets } from '../../core/design/net-list.js';
import { meterOf } from '../../core/observers/statistics/sources/meters.js';
import type { Engine } from '../../core/start/engine.js';
import type { Owners } from '../place/owners.js';
import { append, subtract } from '../world/extents.js';

/** Memory is compared in pieces of this size, and byte by byte only where one differs. */
const COMPARED_BYTES = 4096;

/** Memory, and what it held when it was last looked at. */
interface Watched {
  start: number;
  before: Uint8Array;
}

export class OwnMemory {
  /** The members, nets, globals and heap blocks that this rank's modules may change. */
  private readonly owned: Extent[];
  /** Statics that any rank may initialise, each to the same value, but with heap blocks of its own. */
  private readonly statics: Watched[];
  /** What belongs to whichever rank changes it: free blocks, arenas, and the guards of statics. */
  private readonly rest: Watched[];

  /** It must be made before the first phase. `arenas` is the kernel's table of them. */
  constructor(
    private readonly engine: Engine,
    design: Design,
    owners: Owners,
    rank: number,
    arenas: Extent,
  ) {
    const { memory, description, heap } = engine;
    const nets = netMemory(design, owners, rank);
    const units = { own: [] as Extent[], all: [{ ...design.tree.extent }] };
    owners.forEachUnit((owner, start, end) => {
      if (owner === rank) append(units.own, start, end);
      if (!design.tree.contains(start)) append(units.all, start, end);
    });
    this.owned = [...subtract(units.own, nets.all), ...nets.own];

    const watch = (extent: Extent): Watched => ({ start: extent.start, before: memory.within(extent).slice() });
    const extentOf = ({ address, size }: { address: number; size: number }): Extent => ({
      start: address,
      end: address + size,
    });
    const guarded = description.resources.filter(({ hasGuard, address }) => hasGuard && !owners.isWritten(address));
    this.statics = guarded.map(extentOf).map(watch);
    const globals = [...description.resources, ...description.streams].map(extentOf);
    const tables = [...tablesIn(engine), ...engine.counterTables()];
    const known = [...units.all, ...nets.all, ...globals, ...engine.workerBlocks(), ...tables];
    this.rest = [...subtract([{ start: STATIC_DATA_START, end: heap.end }], known), arenas].map(watch);
  }

  /** What rank 0 needs, given that it has had the result of each earlier call. */
  takeChanges(): Extent[] {
    const changes: Extent[] = [];
    for (const watched of this.rest) this.addChanges(watched, changes);
    for (const watched of this.statics) {
      const { start, before } = watched;
      const changed: Extent[] = [];
      this.addChanges(watched, changed);
      // Parts of two ranks' copies wouldn't fit together.
      if (changed.length > 0) append(changes, start, start + before.length);
    }
    return [...this.owned, ...changes];
  }

  /** Bytes count singly, since their neighbours may be another rank's. */
  private addChanges({ start, before }: Watched, changes: Extent[]): void {
    const now = this.engine.memory.bytes(start, before.length);
    for (let page = 0; page < now.length; page += COMPARED_BYTES) {
      const end = Math.min(page + COMPARED_BYTES, now.length);
      if (Buffer.compare(now.subarray(page, end), before.subarray(page, end)) === 0) continue;
      for (let at = page; at < end; at++) if (now[at] !== before[at]) append(changes, start + at, start + at + 1);
      before.set(now.subarray(page, end), page);
    }
  }
}

/** The counters, tokens and meters of nets. A net's tokens may lie in any module's member, or on the heap. */
function netMemory(design: Design, owners: Owners, rank: number): { own: Extent[]; all: Extent[] } {
  const { memory } = design;
  const nets = addressesOf(listNets(design));
  const ofNet = nets.map((net) => owners.at(net));
  const [own, all]: Extent[][] = [[], []];
  // One part of all nets at a time, since those lie side by side.
  const add = (startOf: (net: number) => number, sizeOf: (net: number) => number): void =>
    nets.forEach((net, index) => {
      const start = startOf(net);
      if (start === 0) return;
      append(all, start, start + sizeOf(net));
      if (ofNet[index] === rank) append(own, start, start + sizeOf(net));
    });
  add(
    (net) => net,
    () => NET.size,
  );
  add(
    (net) => ringOf(design, net).start,
    (net) => ringOf(design, net).end - ringOf(design, net).start,
  );
  for (const piece of [0, METER.gap, 2 * METER.gap])
    add(
      (net) => meterOf(memory, net) && meterOf(memory, net) + piece,
      () => METER.size,
    );
  return { own, all };
}

/** The heap blocks that hold the host's tables, whose contents differ from rank to rank. Their state is 0. */
function tablesIn({ memory, heap }: Engine): Extent[] {
  const tables: Extent[] = [];
  for (let block = heap.start + BLOCK.alignment; block < heap.end;) {
    const size = memory.u32(block + BLOCK.size);
    if (size > 0 && memory.u32(block + BLOCK.state) === 0) append(tables, block - BLOCK.header, block + size);
    block += size > 0 ? size + BLOCK.header : BLOCK.alignment;
  }
  return tables;
}
