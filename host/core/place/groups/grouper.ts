// Joins the modules that share something into sets, with one rule for each kind of sharing.
import { Use } from '../../../../contract/description.js';
import type { Design } from '../../design/design.js';
import { NOBODY } from '../../design/wiring.js';
import type { AccessPlan } from './access-plans.js';
import type { PortUse } from './accesses.js';
import type { AddressMap } from './address-map.js';
import { PointerWalk } from './pointer-walk.js';
import { UnionFind, type Cause } from './union-find.js';

const OWN_COPY = 'give each module a copy of its own, change it only in init, or send the changes over a net';
const KEEP_TO_PHASES =
  'read ports in phase 0 and write them in phase 1, where waits or a test of this_phase show it ' +
  '(wait(c, 1) does only if c is, say, an unsigned int); or build with --trust-phases';

/** For a second grouping, which joins more of the `sets` of the first. MPI makes one for the code that ends a run. */
export interface Regrouping {
  sets: UnionFind;
  /** Whether each user can have a copy of this unit, so that sharing it keeps no modules together. */
  isCopied(unit: number): boolean;
}

export class Grouper {
  readonly sets: UnionFind;
  /** The element after the last module, which stands for the host. */
  readonly host: number;
  /** Modules that share memory with another, and so may hand it pointers. */
  readonly sharers = new Set<number>();
  readonly walk: PointerWalk;

  constructor(
    private readonly design: Design,
    readonly addresses: AddressMap,
    readonly planOf: (module: number) => AccessPlan | undefined,
    private readonly regrouping?: Regrouping,
  ) {
    const { tree, order, wiring } = design;
    this.host = tree.count;
    const weights = new Uint32Array(tree.count + 1);
    for (let position = 0; position < order.length; position++) weights[order[position]] = 1;
    this.sets = regrouping?.sets ?? new UnionFind(weights);
    this.walk = new PointerWalk(design, addresses, planOf);
    for (let position = 0; position < order.length; position++)
      this.walk.start(order[position], planOf(order[position])!);
    // A net that a block declares is plain data, which both of its ends change.
    for (const { module, port, netAddress } of wiring.onUndeclaredNets) {
      const use = { offset: 0, size: 1, how: Use.write, site: port.component.site };
      this.walk.accesses.add(module, { start: netAddress, end: netAddress + 1 }, use);
    }
    this.joinPortUsers();
    this.joinUsersOfWrittenUnits();
    this.joinEndsOfUnprovedPorts();
    this.joinUsersOfOneEnd();
    this.joinHostUsers();
  }

  private joinUsersOfWrittenUnits(): void {
    const { graph, accesses } = this.walk;
    const { nodes, units, sites } = accesses;
    const firstWriteOf = accesses.firstWrites();
    const join = graph.joiner((module, writer, write: number) => {
      if (units[write] > 0) this.sharers.add(module).add(writer);
      if (!this.sets.isSame(module, writer))
        this.sets.union(writer, module, this.sharedUnit(units[write], writer, module, sites[write]));
    });
    for (let access = 0; access < nodes.length; access++) {
      const write = firstWriteOf(units[access]);
      if (write >= 0 && !this.regrouping?.isCopied(units[access]))
        join(nodes[access], graph.originOf(nodes[write]), write);
    }
  }

  private sharedUnit(unit: number, writer: number, user: number, site: number): Cause {
    const { addresses, design } = this;
    const resource = unit < 0 ? design.resources[-1 - unit] : addresses.resourceAt(unit);
    const what = (): string => resource?.name ?? addresses.nameAt(unit);
    return {
      site,
      wayOut: resource?.wayOut ?? OWN_COPY,
      explain: () =>
        `${design.tree.name(writer)} may change ${what()} during the run, and ${design.tree.name(user)} uses it too`,
    };
  }

  private joinPortUsers(): void {
    const { tree } = this.design;
    const join = this.walk.graph.joiner((user, module, { address, site, isOutOfPhase }: PortUse) => {
      if (this.sets.isSame(user, module)) return;
      const uses = (): string =>
        `${tree.name(user)} ${isOutOfPhase ? 'may use' : 'uses'} ${this.addresses.nameAt(address)}`;
      this.sets.union(module, user, {
        site,
        wayOut: isOutOfPhase ? KEEP_TO_PHASES : "use a net only through the module's own ports",
        explain: () => `${uses()} ${isOutOfPhase ? 'in the wrong phase' : 'directly'}`,
      });
    });
    for (const portUse of this.walk.accesses.portUses) join(portUse.node, portUse.module, portUse);
  }

  private joinEndsOfUnprovedPorts(): void {
    const { tree, order, wiring } = this.design;
    for (let position = 0; position < order.length; position++) {
      const module = order[position];
      for (const { port, site } of this.planOf(module)!.unprovedPorts) {
        const isInport = port.component.kind === 'inport';
        for (let index = 0; index < port.length; index++) {
          const net = wiring.netOf(module, port, index);
          const other = net === 0 ? NOBODY : isInport ? wiring.writer(net) : wiring.reader(net);
          if (other === NOBODY || this.sets.isSame(module, other)) continue;
          const explain = (): string =>
            `${tree.name(module)} may ${isInport ? 'read' : 'write'} ${this.addresses.nameAt(net)} ` +
            `in phase ${isInport ? 1 : 0}, through its port '${port.component.name}'`;
          this.sets.union(module, other, { site, wayOut: KEEP_TO_PHASES, explain });
        }
      }
    }
  }

  private joinUsersOfOneEnd(): void {
    const { tree, wiring } = this.design;
    for (const { module, earlier, port, netAddress } of wiring.extraUsers) {
      const verb = port.component.kind === 'inport' ? 'read' : 'write';
      this.sets.union(earlier, module, {
        site: port.component.site,
        wayOut: 'give each of them a net of its own',
        explain: () =>
          `${tree.name(earlier)} and ${tree.name(module)} both ${verb} ${this.addresses.nameAt(netAddress)}`,
      });
    }
  }

  private joinHostUsers(): void {
    const { graph, accesses } = this.walk;
    const join = graph.joiner((module, host, { site, what }: { site: number; what: string }) => {
      if (this.sets.isSame(module, host)) return;
      this.sets.union(host, module, {
        site,
        wayOut: 'do that in init, or in one module',
        explain: () => `they use ${what}, which only the first worker can reach, even if they share nothing`,
      });
    });
    for (const user of accesses.hostUsers) join(user.node, this.host, user);
  }
}
