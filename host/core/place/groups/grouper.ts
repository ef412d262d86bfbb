import { Use } from '../../../../contract/description.js';
import { NOBODY } from '../../design/wiring.js';
import type { Atlas } from './address-map.js';
import type { Design } from '../../design/design.js';
import { Explorer } from './pointer-walk.js';
import type { Plan } from './access-plans.js';
import type { Tie } from './accesses.js';
import { UnionFind } from './union-find.js';
import type { Cause } from './union-find.js';

const OWN_COPY = 'give each module a copy of its own, change it only in init, or send the changes over a net';
const KEEP_TO_PHASES =
  'read ports in phase 0 and write them in phase 1, where waits or a test of this_phase show it ' +
  '(wait(c, 1) does only if c is, say, an unsigned int); or build with --trust-phases';

/** For a further binding, which adds to the `sets` of the first. */
export interface Rebinding {
  sets: UnionFind;
  /** Such a unit binds nobody. */
  isCopied(unit: number): boolean;
}

/** Binds the modules that share something. The element after the last module stands for the host. */
export class Binder {
  readonly sets: UnionFind;
  readonly host: number;
  /** Modules that share memory with another, and so may hand it pointers. */
  readonly sharers = new Set<number>();
  readonly explorer: Explorer;

  constructor(
    private readonly design: Design,
    readonly atlas: Atlas,
    readonly planOf: (module: number) => Plan | undefined,
    private readonly rebinding?: Rebinding,
  ) {
    const { tree, order, wiring } = design;
    this.host = tree.count;
    const weights = new Uint32Array(tree.count + 1);
    for (let rank = 0; rank < order.length; rank++) weights[order[rank]] = 1;
    this.sets = rebinding?.sets ?? new UnionFind(weights);
    this.explorer = new Explorer(design, atlas, planOf);
    for (let rank = 0; rank < order.length; rank++) this.explorer.explore(order[rank], planOf(order[rank])!);
    // A net that a block declares is plain data, which both of its ends change.
    for (const { module, port, netAddress } of wiring.strays) {
      const use = { offset: 0, size: 1, how: Use.write, site: port.component.site };
      this.explorer.touches.add(module, { start: netAddress, end: netAddress + 1 }, use);
    }
    this.bindPortUsers();
    this.bindWrittenUnits();
    this.bindUnprovedPorts();
    this.bindSharedEnds();
    this.bindHostUsers();
  }

  private bindWrittenUnits(): void {
    const { trails, touches } = this.explorer;
    const { nodes, units, sites } = touches;
    const firstWriteOf = touches.firstWrites();
    const join = trails.joiner((module, writer, write: number) => {
      if (units[write] > 0) this.sharers.add(module).add(writer);
      if (!this.sets.isSame(module, writer))
        this.sets.union(writer, module, this.sharedUnit(units[write], writer, module, sites[write]));
    });
    for (let touch = 0; touch < nodes.length; touch++) {
      const write = firstWriteOf(units[touch]);
      if (write >= 0 && !this.rebinding?.isCopied(units[touch]))
        join(nodes[touch], trails.originOf(nodes[write]), write);
    }
  }

  private sharedUnit(unit: number, writer: number, user: number, site: number): Cause {
    const { atlas, design } = this;
    const resource = unit < 0 ? design.resources[-1 - unit] : atlas.resourceAt(unit);
    const what = (): string => resource?.name ?? atlas.nameAt(unit);
    return {
      site,
      wayOut: resource?.wayOut ?? OWN_COPY,
      explain: () =>
        `${design.tree.name(writer)} may change ${what()} during the run, and ${design.tree.name(user)} uses it too`,
    };
  }

  private bindPortUsers(): void {
    const { tree } = this.design;
    const join = this.explorer.trails.joiner((user, module, { address, site, isOutOfPhase }: Tie) => {
      if (this.sets.isSame(user, module)) return;
      const uses = (): string =>
        `${tree.name(user)} ${isOutOfPhase ? 'may use' : 'uses'} ${this.atlas.nameAt(address)}`;
      this.sets.union(module, user, {
        site,
        wayOut: isOutOfPhase ? KEEP_TO_PHASES : "use a net only through the module's own ports",
        explain: () => `${uses()} ${isOutOfPhase ? 'in the wrong phase' : 'directly'}`,
      });
    });
    for (const tie of this.explorer.touches.ties) join(tie.node, tie.module, tie);
  }

  private bindUnprovedPorts(): void {
    const { tree, order, wiring } = this.design;
    for (let rank = 0; rank < order.length; rank++) {
      const module = order[rank];
      for (const { port, site } of this.planOf(module)!.unprovedPorts) {
        const isInport = port.component.kind === 'inport';
        for (let index = 0; index < port.length; index++) {
          const net = wiring.netOf(module, port, index);
          const other = net === 0 ? NOBODY : isInport ? wiring.writer(net) : wiring.reader(net);
          if (other === NOBODY || this.sets.isSame(module, other)) continue;
          const explain = (): string =>
            `${tree.name(module)} may ${isInport ? 'read' : 'write'} ${this.atlas.nameAt(net)} ` +
            `in phase ${isInport ? 1 : 0}, through its port '${port.component.name}'`;
          this.sets.union(module, other, { site, wayOut: KEEP_TO_PHASES, explain });
        }
      }
    }
  }

  private bindSharedEnds(): void {
    const { tree, wiring } = this.design;
    for (const { module, earlier, port, netAddress } of wiring.latecomers) {
      const verb = port.component.kind === 'inport' ? 'read' : 'write';
      this.sets.union(earlier, module, {
        site: port.component.site,
        wayOut: 'give each of them a net of its own',
        explain: () => `${tree.name(earlier)} and ${tree.name(module)} both ${verb} ${this.atlas.nameAt(netAddress)}`,
      });
    }
  }

  private bindHostUsers(): void {
    const { trails, touches } = this.explorer;
    const join = trails.joiner((module, host, { site, what }: { site: number; what: string }) => {
      if (this.sets.isSame(module, host)) return;
      this.sets.union(host, module, {
        site,
        wayOut: 'do that in init, or in one module',
        explain: () => `they use ${what}, which only the first worker can reach, even if they share nothing`,
      });
    });
    for (const user of touches.hostUsers) join(user.node, this.host, user);
  }
}
