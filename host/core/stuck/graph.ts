// The graph of waiting: a module waits for the writer of each empty net that it would receive from, and for the reader
// of each full net that it would send to.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { WaitedNet, WaitingModule } from '../api/waiting.js';
import type { Design } from '../design/design.js';
import { NOBODY } from '../design/wiring.js';
import { capacityOf, netName } from './nets.js';
import type { Outlook } from './rehearsal.js';
import type { Threads } from './threads.js';

/** Each search for a way back to a sender may visit the whole model, so only this many are tried. */
const MOST_SEARCHES = 20;

type Edges = (module: number) => number[];

export class Graph {
  private readonly ofModule: Map<number, Outlook>;

  constructor(
    readonly design: Design,
    private readonly threads: Threads,
    readonly outlooks: Outlook[],
  ) {
    this.ofModule = new Map(outlooks.map((outlook) => [outlook.module, outlook]));
  }

  outlookOf(module: number): Outlook | undefined {
    return this.ofModule.get(module);
  }

  /** The module that uses this end of a net. A module without a behavior leaves its ports to the one around it. */
  userOf(net: number, end: 'reader' | 'writer'): number {
    const { tree, wiring } = this.design;
    const module = wiring[end](net);
    if (module === NOBODY || this.ofModule.has(module)) return module;
    const around = tree.pathTo(tree.addresses[module]).findLast((element) => this.ofModule.has(element.module));
    return around?.module ?? module;
  }

  /**
   * The cycle that best explains a deadlock. Modules that only wait to receive from each other are in the state in which
   * a finished model rests, so they count only if nothing that feeds them has ended.
   */
  cycle(): number[] {
    const senders = this.outlooks.filter(({ sends }) => sends.length > 0).map(({ module }) => module);
    const ofSends: Edges = (module) => this.outlookOf(module)?.sends.map((net) => this.userOf(net, 'reader')) ?? [];
    const ofAll: Edges = (module) => [
      ...ofSends(module),
      ...(this.outlookOf(module)?.receives.map((net) => this.userOf(net, 'writer')) ?? []),
    ];
    const ofFullNets = cycleAmong(senders, ofSends);
    if (ofFullNets) return ofFullNets;
    for (const sender of senders.slice(0, MOST_SEARCHES)) {
      const found = cycleThrough(sender, (module) => (module === sender ? ofSends(module) : ofAll(module)));
      if (found) return found;
    }
    return cycleAmong(this.unfinished(), ofAll) ?? [];
  }

  /** With the nets that lead to `next` first. Only `most` of them are named. */
  describe({ module, hasEnded, positions, receives, sends }: Outlook, most = Infinity, next?: number): WaitingModule {
    const { design } = this;
    const nets = [
      ...sends.map((net) => ({ net, action: 'send' as const, peer: this.userOf(net, 'reader') })),
      ...receives.map((net) => ({ net, action: 'receive' as const, peer: this.userOf(net, 'writer') })),
    ];
    const named = nets
      .sort((a, b) => Number(b.peer === next) - Number(a.peer === next))
      .slice(0, most)
      .map(({ net, action, peer }): WaitedNet => ({
        name: netName(design, net),
        action,
        capacity: capacityOf(design, net),
        ...(peer !== NOBODY && { peer: design.tree.name(peer) }),
      }));
    return { name: design.tree.name(module), hasEnded, waits: this.threads.waits(module, positions), nets: named };
  }

  /** The modules that no finished one feeds, even through others. One that waits for no net has finished too. */
  private unfinished(): number[] {
    const readers = new Map<number, number[]>();
    const link = (writer: number, reader: number): unknown => getOrCreate(readers, writer, () => []).push(reader);
    this.design.wiring.eachLink(link);
    const fed = new Set<number>();
    for (const { module, receives, sends } of this.outlooks) {
      if (receives.length + sends.length === 0) fed.add(module);
      for (const net of receives) link(this.userOf(net, 'writer'), module);
    }
    for (const module of fed) for (const reader of readers.get(module) ?? []) fed.add(reader);
    return this.outlooks.map(({ module }) => module).filter((module) => !fed.has(module));
  }
}

/** Walks the edges from each module in turn, depth first, until it comes to one that is on its own path. */
function cycleAmong(modules: number[], edges: Edges): number[] | undefined {
  const among = new Set(modules);
  const within: Edges = (module) => edges(module).filter((next) => among.has(next));
  const isOnPath = new Map<number, boolean>();
  const path = [{ module: NOBODY, untried: modules.toReversed() }];
  while (path.length > 0) {
    const next = path[path.length - 1].untried.pop();
    if (next === undefined) isOnPath.set(path.pop()!.module, false);
    else if (isOnPath.get(next)) return cycleThrough(next, within);
    else if (!isOnPath.has(next)) {
      isOnPath.set(next, true);
      path.push({ module: next, untried: within(next).reverse() });
    }
  }
  return undefined;
}

/** The shortest one, starting with that module. */
function cycleThrough(start: number, edges: Edges): number[] | undefined {
  const cameFrom = new Map([[start, NOBODY]]);
  for (const module of cameFrom.keys()) {
    for (const next of edges(module)) {
      if (!cameFrom.has(next) && next !== NOBODY) cameFrom.set(next, module);
      if (next !== start) continue;
      const cycle: number[] = [];
      for (let at = module; at !== NOBODY; at = cameFrom.get(at)!) cycle.push(at);
      return cycle.reverse();
    }
  }
  return undefined;
}
