// The state of `cout`, `cerr` and `clog` is rank 0's. Another rank borrows it to read or change it directly.
import type { Description } from '../../../contract/description.js';
import type { Memory } from '../../core/design/memory.js';
import { Tag, type World } from '../world/world.js';

export class Streams {
  /** All ranks know it. */
  private holder = 0;

  constructor(
    private readonly world: World,
    private readonly memory: Memory,
    private readonly streams: Description['streams'],
  ) {}

  /** All ranks call it, and two of them exchange messages. */
  handTo(rank: number): void {
    const { world, holder } = this;
    if (rank === holder) return;
    for (const { address, size } of this.streams) {
      if (world.rank === holder) world.send(this.memory.bytes(address, size), rank, Tag.Streams);
      if (world.rank === rank) world.receive(this.memory.bytes(address, size), holder, Tag.Streams);
    }
    this.holder = rank;
  }
}
