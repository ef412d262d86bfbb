// Says which rank has the true value of what lies at an address: the one whose modules may change it.
import type { Design } from '../../core/design/design.js';
import { NOBODY } from '../../core/design/wiring.js';
import type { Grouper } from '../../core/place/groups/grouper.js';

export class Owners {
  /** The rank that writes each unit of sharing. A module's own members are listed only if another reaches them. */
  private readonly writers = new Map<number, number>();
  private readonly addresses: Grouper['addresses'];

  /** `grouper` is that of the behaviors. */
  constructor(
    private readonly design: Design,
    { addresses, walk: { accesses, graph } }: Grouper,
    readonly ofModule: Uint8Array,
  ) {
    this.addresses = addresses;
    for (const write of accesses.writes)
      this.writers.set(accesses.units[write], ofModule[graph.originOf(accesses.nodes[write])]);
  }

  /** Heap blocks must be as `init` left them. */
  at(address: number): number {
    const { writers, ofModule } = this;
    let owner = 0;
    this.addresses.visit(address, address + 1, {
      area: (module, _, start) => (owner = writers.get(start) ?? ofModule[module]),
      element: (_, __, start) => (owner = this.ofNet(start)),
      resource: (resource) => (owner = writers.get(resource.address) ?? 0),
      block: ({ start }) => (owner = writers.get(start) ?? 0),
    });
    return owner;
  }

  /** Both ranks of a cut net see its tokens, but only the writer's sees the pushes that it refuses. */
  private ofNet(net: number): number {
    const { wiring } = this.design;
    const end = wiring.writer(net) === NOBODY ? wiring.reader(net) : wiring.writer(net);
    return end === NOBODY ? (this.writers.get(net) ?? 0) : this.ofModule[end];
  }
}
