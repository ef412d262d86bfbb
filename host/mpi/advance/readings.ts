// Lets rank 0 read, for statistics and waveforms, what other ranks' modules change.
import type { Memory } from '../../core/design/memory.js';
import type { Observed } from '../../core/advance/peers.js';
import type { Extent } from '../../core/place/groups/heap-map.js';
import type { Source, Tally } from '../../core/observers/statistics/source.js';
import type { Owners } from '../place/owners.js';
import type { World } from '../world/world.js';

export class Readings {
  constructor(
    private readonly world: World,
    private readonly memory: Memory,
    private readonly owners: Owners,
  ) {}

  /** Only changes travel. */
  values<Value>(items: Observed<Value>[]): () => Value[] {
    const { world } = this;
    const own = this.byOwner(items.map(({ address }) => address))[world.rank];
    const values = items.map((item) => item.read());
    return () => {
      const changes: [number, Value][] = [];
      for (const index of own) {
        const value = items[index].read();
        if (!Object.is(value, values[index])) changes.push([index, (values[index] = value)]);
      }
      for (const others of world.gatherValues(world.rank === 0 ? [] : changes))
        for (const [index, value] of others) values[index] = value;
      return values.slice();
    };
  }

  nets(source: Source, addresses: number[]): Source {
    const byOwner = this.byOwner(addresses);
    const gatherRows = (table: Float64Array): void => {
      const width = table.length / addresses.length;
      const bytes = new Uint8Array(table.buffer, table.byteOffset, table.byteLength);
      this.gatherPieces(byOwner, (net) => bytes.subarray(8 * width * net, 8 * width * (net + 1)));
    };
    return readingWith(source, (phases) => {
      const tally = source.read(phases);
      gatherRows(tally.sums);
      gatherRows(tally.peaks);
      // Another rank's may not be blank.
      return { ...tally, isBlank: false };
    });
  }

  /** Rank 0's own copy of this memory is overwritten. None of its modules uses it, or they would share a rank. */
  bytes(source: Source, extents: Extent[]): Source {
    const byOwner = this.byOwner(extents.map(({ start }) => start));
    const bytesOf = ({ start, end }: Extent): Uint8Array => this.memory.bytes(start, end - start);
    return readingWith(source, (phases) => {
      this.gatherPieces(byOwner, (index) => bytesOf(extents[index]));
      return source.read(phases);
    });
  }

  private gatherPieces(byOwner: number[][], pieceAt: (index: number) => Uint8Array): void {
    const { world } = this;
    const own = Buffer.concat(world.rank === 0 ? [] : byOwner[world.rank].map(pieceAt));
    world.gather(own).forEach((bytes, rank) => {
      if (rank > 0) scatter(bytes, byOwner[rank].map(pieceAt));
    });
  }

  /** For each rank, the indices of the addresses that it owns. */
  private byOwner(addresses: number[]): number[][] {
    const indices = Array.from({ length: this.world.size }, (): number[] => []);
    addresses.forEach((address, index) => indices[this.owners.at(address)].push(index));
    return indices;
  }
}

/** Undoes `Buffer.concat`. */
export function scatter(bytes: Uint8Array, pieces: Uint8Array[]): void {
  let at = 0;
  for (const piece of pieces) piece.set(bytes.subarray(at, (at += piece.length)));
}

function readingWith(source: Source, read: (phases: number) => Tally): Source {
  return { read, resetPeaks: () => source.resetPeaks(), rows: (tally, cycles) => source.rows(tally, cycles) };
}
