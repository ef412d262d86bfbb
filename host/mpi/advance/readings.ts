// Lets rank 0 read, for statistics and waveforms, what other ranks' modules change.
import type { Observed, Readings } from '../../core/advance/peers.js';
import type { Extent, Memory } from '../../core/design/memory.js';
import type { Owners } from '../place/owners.js';
import { scatter } from '../world/extents.js';
import type { World } from '../world/world.js';
import type { Leases } from './leases.js';

export class RankReadings implements Readings {
  constructor(
    private readonly world: World,
    private readonly memory: Memory,
    private readonly owners: Owners,
    private readonly leases: Leases | undefined,
    readonly refreshSharedData: () => void,
  ) {}

  owns(address: number): boolean {
    return this.owners.at(address) === this.world.rank;
  }

  fromAll<Value>(own: Value): Value[] {
    // Another rank may still be working out its value, and need memory for that.
    this.leases?.settle();
    return this.world.shareValues(own);
  }

  /** Only the values that have changed are sent. */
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

  netRows(nets: () => number[]): (table: Float64Array) => boolean {
    const addresses = nets();
    const byOwner = this.byOwner(addresses);
    return (table) => {
      const size = table.byteLength / addresses.length;
      this.gatherPieces(byOwner, (net) => new Uint8Array(table.buffer, table.byteOffset + size * net, size));
      return true;
    };
  }

  /** Rank 0's own copy of this memory is overwritten. None of its modules uses it, or they would share a rank. */
  bytes(listExtents: () => Extent[]): () => void {
    const extents = listExtents();
    const byOwner = this.byOwner(extents.map(({ start }) => start));
    return () => this.gatherPieces(byOwner, (index) => this.memory.within(extents[index]));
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
