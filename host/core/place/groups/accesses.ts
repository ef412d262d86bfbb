// Records who reads and who writes each unit of sharing that the walk comes to.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { Use, type Area, type Resource } from '../../../../contract/description.js';
import { PORT } from '../../../../contract/layout.js';
import type { Design } from '../../design/design.js';
import type { Part } from '../../design/instance-tree.js';
import type { Extent } from '../../design/memory.js';
import { NOBODY } from '../../design/wiring.js';
import type { AccessPlan, SpanUse } from './access-plans.js';
import type { AddressMap, UnitVisitor } from './address-map.js';

/** All modules that lead to `node` must run with `module`, because of the port or net at `address`. */
export interface PortUse {
  node: number;
  module: number;
  address: number;
  site: number;
  isOutOfPhase: boolean;
}

/** A unit is identified by its address, or by -1 less its index if it is a resource that has none. */
export class Accesses implements UnitVisitor {
  // These three have an element for each access.
  readonly nodes: number[] = [];
  readonly units: number[] = [];
  readonly sites: number[] = [];
  /** The indices of the accesses that change their unit. */
  readonly writes: number[] = [];
  readonly portUses: PortUse[] = [];
  readonly hostUsers: { node: number; site: number; what: string }[] = [];

  private readonly fileMarks: Resource[];
  private readonly isFile = new Map<number, boolean>();
  // The use that units are being visited for.
  private node = 0;
  private use: SpanUse = { offset: 0, size: 0, how: 0, site: 0 };

  constructor(
    private readonly design: Design,
    private readonly addresses: AddressMap,
    private readonly planOf: (module: number) => AccessPlan | undefined,
  ) {
    this.fileMarks = design.resources.filter(({ marksFiles }) => marksFiles);
  }

  add(node: number, { start, end }: Extent, use: SpanUse): void {
    this.node = node;
    this.use = use;
    this.addresses.visit(start, end, this);
    const isOnePort = use.how & Use.port && use.size === PORT.size && end - start === PORT.size;
    if (isOnePort) this.usePortInData(start);
  }

  addService(node: number, resource: number, use: SpanUse): void {
    const { onHost, name } = this.design.resources[resource];
    if (onHost) this.hostUsers.push({ node, site: use.site, what: name });
    else this.record(node, -1 - resource, use);
  }

  /** Makes a function that gives the first access that changes a unit, or -1. A Map is far slower at a million. */
  firstWrites(): (unit: number) => number {
    const { units, writes } = this;
    const shift = Math.clz32(2 * writes.length + 1);
    const table = new Int32Array(2 ** (32 - shift)).fill(-1);
    const slotOf = (unit: number): number => {
      let slot = Math.imul(unit, 0x9e3779b1) >>> shift;
      while (table[slot] >= 0 && units[table[slot]] !== unit) slot = (slot + 1) & (table.length - 1);
      return slot;
    };
    for (let index = writes.length - 1; index >= 0; index--) table[slotOf(units[writes[index]])] = writes[index];
    return (unit) => table[slotOf(unit)];
  }

  area(module: number, area: Area, address: number): void {
    const { tree } = this.design;
    this.useData(address, area.holdsFile === true);
    const own = this.planOf(module)?.ownUses.get(area);
    if (own && this.node !== module) this.record(module, address, own);
    if (area.net === undefined) return;
    const nets = tree.shape(module).parts[area.net];
    for (let index = 0; index < nets.length; index++) this.useNet(tree.addressOf(module, nets, index));
  }

  element(module: number, { component }: Part, address: number): void {
    if (component.kind === 'net') return this.useNet(address);
    const { node, use } = this;
    this.portUses.push({ node, module, address, site: use.site, isOutOfPhase: false });
    if (use.how & Use.outOfPhase) this.useEnds(this.design.memory.u32(address + PORT.net), address, true);
  }

  resource({ address, isConstant, holdsFile }: Resource): void {
    if (!isConstant) this.useData(address, holdsFile === true);
  }

  block(block: Extent): void {
    const { how, isOfNumbers } = this.use;
    this.useData(block.start, (how & Use.write) !== 0 && !isOfNumbers && this.holdsFile(block));
  }

  private useData(address: number, holdsFile: boolean): void {
    const { node, use } = this;
    this.record(node, address, use);
    if (holdsFile && use.how & Use.write) this.hostUsers.push({ node, site: use.site, what: 'files' });
  }

  private record(node: number, unit: number, { how, site }: SpanUse): void {
    const last = this.nodes.length - 1;
    const isRepeat = last >= 0 && this.nodes[last] === node && this.units[last] === unit;
    if (isRepeat && (!(how & Use.write) || this.writes.at(-1) === last)) return;
    if (how & Use.write) this.writes.push(last + 1);
    this.nodes.push(node);
    this.units.push(unit);
    this.sites.push(site);
  }

  private useNet(address: number): void {
    this.record(this.node, address, this.use);
    this.useEnds(address, address, false);
  }

  /** A port that a block declares is unknown to the wiring, so its net is as good as used directly. */
  private usePortInData(address: number): void {
    const { tree, memory } = this.design;
    const kind = tree.contains(address) ? tree.pathTo(address).at(-1)?.part.component.kind : undefined;
    const net = kind === 'inport' || kind === 'outport' ? 0 : memory.u32(address + PORT.net);
    if (net !== 0) this.add(this.node, { start: net, end: net + 1 }, { ...this.use, how: Use.write });
  }

  private useEnds(net: number, address: number, isOutOfPhase: boolean): void {
    if (net === 0) return;
    const { node, use, design } = this;
    for (const module of [design.wiring.reader(net), design.wiring.writer(net)])
      if (module !== NOBODY) this.portUses.push({ node, module, address, site: use.site, isOutOfPhase });
    if (isOutOfPhase) this.record(node, net, { ...use, how: Use.write });
  }

  private holdsFile({ start, end }: Extent): boolean {
    return getOrCreate(this.isFile, start, () => {
      const words = this.design.memory.words(start, (end - start) >> 2);
      return this.fileMarks.some(({ address }) => includes(words, address));
    });
  }
}

/** On shared memory, this is several times quicker than the array's own method. */
function includes(words: Uint32Array, wanted: number): boolean {
  for (let index = 0; index < words.length; index++) if (words[index] === wanted) return true;
  return false;
}
