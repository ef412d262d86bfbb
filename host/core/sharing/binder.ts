import { childOf } from '../instance-tree.js';
import type { InstanceTree, Part } from '../instance-tree.js';
import { NOBODY } from '../wiring.js';
import type { Wiring } from '../wiring.js';
import { UnionFind } from './union-find.js';
import type { Cause } from './union-find.js';

/** Binds holders together. The holders are the modules, then the resources, then the host. */
export class Binder {
  readonly sets: UnionFind;
  readonly host: number;
  /** The modules whose members some behavior can touch, in the order in which that was found. */
  readonly reachable: number[] = [];
  private readonly isReachable: Uint8Array;
  /** Who first took each range of modules or array of nets as a whole. Later ones need only be bound to it. */
  private readonly takers = new Map<string, number>();

  constructor(
    readonly tree: InstanceTree,
    private readonly wiring: Wiring,
    resources: number,
    behaviors: Uint32Array,
  ) {
    this.host = tree.count + resources;
    this.isReachable = new Uint8Array(tree.count);
    const weights = new Uint32Array(this.host + 1);
    for (let rank = 0; rank < behaviors.length; rank++) {
      weights[behaviors[rank]] = 1;
      this.markReachable(behaviors[rank]);
    }
    this.sets = new UnionFind(weights);
  }

  holderOfResource(resource: number): number {
    return this.tree.count + resource;
  }

  bindModule(holder: number, module: number, cause: Cause): void {
    this.sets.union(holder, module, cause);
    this.markReachable(module);
  }

  /** Binds every element of a module's submodule or net. */
  bindPart(holder: number, module: number, part: Part, cause: Cause): void {
    if (part.component.kind === 'submodule') {
      this.bindModules(holder, childOf(module, part, 0), childOf(module, part, part.length), cause);
    } else if (part.component.kind === 'net') {
      if (!this.isFirstTaker(holder, `net ${this.tree.addressOf(module, part, 0)}`, cause)) return;
      for (let index = 0; index < part.length; index++)
        this.bindEnds(holder, this.tree.addressOf(module, part, index), cause);
    }
  }

  /** Binds a range of modules with the nets that they declare. */
  bindModules(holder: number, from: number, to: number, cause: Cause): void {
    if (to - from > 1 && !this.isFirstTaker(holder, `modules ${from} ${to}`, cause)) return;
    for (let module = from; module < to; module++) {
      this.bindModule(holder, module, cause);
      for (const net of this.tree.shape(module).nets) this.bindPart(holder, module, net, cause);
    }
  }

  bindEnds(holder: number, net: number, cause: Cause): void {
    const [reader, writer] = [this.wiring.reader(net), this.wiring.writer(net)];
    if (reader !== NOBODY) this.sets.union(holder, reader, cause);
    if (writer !== NOBODY) this.sets.union(holder, writer, cause);
  }

  /** Binds a module to both ends of the nets of one of its ports. */
  bindAcross(module: number, port: Part, cause: Cause): void {
    for (let index = 0; index < port.length; index++) {
      const net = this.wiring.netOf(module, port, index);
      if (net !== 0) this.bindEnds(module, net, cause);
    }
  }

  private markReachable(module: number): void {
    if (this.isReachable[module]) return;
    this.isReachable[module] = 1;
    this.reachable.push(module);
  }

  private isFirstTaker(holder: number, key: string, cause: Cause): boolean {
    const first = this.takers.get(key);
    if (first === undefined) this.takers.set(key, holder);
    else this.sets.union(holder, first, cause);
    return first === undefined;
  }
}
