import type { Binder } from '../../core/place/groups/grouper.js';
import type { Design } from '../../core/place/groups/groups.js';
import { NOBODY } from '../../core/design/wiring.js';

/** Says which rank has the true value of what lies at an address: the one whose modules may change it. */
export class Owners {
  /** By unit of sharing. A module's writes to its own members aren't listed unless another reaches them. */
  private readonly writers = new Map<number, number>();
  private readonly atlas: Binder['atlas'];

  /** `binder` is that of the behaviors. */
  constructor(
    private readonly design: Design,
    { atlas, explorer: { touches, trails } }: Binder,
    readonly ofModule: Uint8Array,
  ) {
    this.atlas = atlas;
    for (const write of touches.writes)
      this.writers.set(touches.units[write], ofModule[trails.originOf(touches.nodes[write])]);
  }

  /** Heap blocks must be as `init` left them. */
  at(address: number): number {
    const { writers, ofModule } = this;
    let owner = 0;
    this.atlas.visit(address, address + 1, {
      area: (module, _, start) => (owner = writers.get(start) ?? ofModule[module]),
      element: (_, __, start) => (owner = this.ofNet(start)),
      resource: (resource) => (owner = writers.get(resource.address) ?? 0),
      block: ({ start }) => (owner = writers.get(start) ?? 0),
    });
    return owner;
  }

  /** Both sides of a cut net see its tokens, but only its writer's sees the pushes that it refuses. */
  private ofNet(net: number): number {
    const { wiring } = this.design;
    const end = wiring.writer(net) === NOBODY ? wiring.reader(net) : wiring.writer(net);
    return end === NOBODY ? (this.writers.get(net) ?? 0) : this.ofModule[end];
  }
}
