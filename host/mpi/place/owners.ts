// Says which rank has the true value of what lies at an address: the one whose modules may change it.
import type { Design } from '../../core/design/design.js';
import { NOBODY } from '../../core/design/wiring.js';
import type { UnitVisitor } from '../../core/place/groups/address-map.js';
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

  /** Heap blocks must be as they were when the run was divided. */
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

  /** Whether some behavior may change the global or the heap block that starts here. */
  isWritten(unit: number): boolean {
    return this.writers.has(unit);
  }

  /** Visits all members and ports of modules, and the globals and heap blocks that behaviors may change. */
  forEachUnit(visit: (owner: number, start: number, end: number) => void): void {
    const { writers, ofModule, addresses } = this;
    const { tree } = this.design;
    const visitor: UnitVisitor = {
      area: (module, { size }, start) => visit(writers.get(start) ?? ofModule[module], start, start + size),
      element(module, { component: { kind, size } }, start) {
        if (kind !== 'net') visit(ofModule[module], start, start + size);
      },
      resource: ({ address, size }) => visit(writers.get(address) ?? 0, address, address + size),
      block: ({ start, end }) => visit(writers.get(start) ?? 0, start, end),
    };
    addresses.visit(tree.extent.start, tree.extent.end, visitor);
    for (const unit of writers.keys()) if (unit > 0 && !tree.contains(unit)) addresses.visit(unit, unit + 1, visitor);
  }

  /** Both ranks of a cut net see its tokens, but only the writer's sees the pushes that it refuses. */
  private ofNet(net: number): number {
    const { wiring } = this.design;
    const end = wiring.writer(net) === NOBODY ? wiring.reader(net) : wiring.writer(net);
    return end === NOBODY ? (this.writers.get(net) ?? 0) : this.ofModule[end];
  }
}
