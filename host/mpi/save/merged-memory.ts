// Makes rank 0's memory that of a serial run, so that a checkpoint of it restores on any number of ranks, or without MPI.
import type { LeaseExports } from '../../../contract/processes.js';
import type { Structure } from '../../core/place/structure.js';
import type { Engine } from '../../core/start/engine.js';
import { Leases } from '../advance/leases.js';
import type { Owners } from '../place/owners.js';
import { receiveExtents, sendExtents } from '../world/extents.js';
import type { World } from '../world/world.js';
import { OwnMemory } from './own-memory.js';

export class MergedMemory {
  readonly leases: Leases;
  private hasBegun = false;
  /** On all ranks but 0. */
  private own: OwnMemory | undefined;

  constructor(
    private readonly world: World,
    private readonly engine: Engine,
    private readonly kernel: LeaseExports,
    private readonly whole: Structure,
    private readonly owners: Owners,
  ) {
    this.leases = new Leases(world, engine, kernel);
  }

  /** Precedes each slice. Until the first, the observers change all ranks' memories alike. */
  begin(): void {
    if (this.hasBegun) return;
    this.hasBegun = true;
    const { world, engine, kernel, whole, owners } = this;
    const start = kernel.arenaTable() >>> 0;
    const arenas = { start, end: start + 4 * whole.groups.sizes.length };
    if (world.rank > 0) this.own = new OwnMemory(engine, whole.design, owners, world.rank, arenas);
    this.leases.begin();
  }

  /** Collective, and every module must be awake. Rank 0's modules use nothing that it overwrites. */
  read<Result>(reader: (whole: Structure) => Result): Result | undefined {
    const { world, engine, whole, own } = this;
    const { memory } = engine;
    if (world.rank > 0)
      return void sendExtents(world, memory, own ? [...own.takeChanges(), ...this.leases.used] : [], 0);
    for (let rank = 1; rank < world.size; rank++) receiveExtents(world, memory, rank);
    const table = memory.words(whole.schedules.tables.groups, whole.design.order.length);
    const ownGroups = table.slice();
    table.set(whole.groups.ofPosition);
    try {
      return reader(whole);
    } finally {
      table.set(ownGroups);
    }
  }
}
