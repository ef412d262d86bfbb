// Says what lies at an address once `init` has run, and how far a pointer to it can be stepped.
import type { Area, Resource } from '../../../../contract/description.js';
import { childOf, type InstanceTree, type Part } from '../../design/instance-tree.js';
import type { Extent, Memory } from '../../design/memory.js';
import { lastAtOrBelow } from '../../../../common/search.js';
import { HeapMap } from './heap-map.js';

/** Has a method for each kind of unit of sharing. A unit is identified by its first address. */
export interface UnitVisitor {
  area(module: number, area: Area, address: number): void;
  /** One element of a port or net. */
  element(module: number, part: Part, address: number): void;
  resource(resource: Resource): void;
  block(block: Extent): void;
}

/** What a pointer can be stepped through. */
export interface Range extends Extent {
  /** It is a module or an array of them, and not one unit or a row of ports or nets. */
  isModules?: boolean;
}

export const EVERYWHERE: Extent = { start: 0, end: Infinity };

export class AddressMap {
  private readonly placed: Resource[];
  private readonly placedStarts: number[];
  private readonly areaOffsets: number[][];
  private lastBlock: Extent = { start: 0, end: -1 };
  private heapMap: HeapMap | undefined;

  constructor(
    private readonly tree: InstanceTree,
    resources: Resource[],
    private readonly memory: Memory,
    private readonly heap: Extent,
  ) {
    this.placed = resources.filter(({ size }) => size > 0).sort((a, b) => a.address - b.address);
    this.placedStarts = this.placed.map(({ address }) => address);
    this.areaOffsets = tree.types.map(({ areas }) => areas.map(({ offset }) => offset));
  }

  /** Visits the units in a range. Outside the modules, it visits only the one that `start` is in. */
  visit(start: number, end: number, visitor: UnitVisitor): void {
    if (this.tree.contains(start)) return this.visitModule(0, start, end, visitor);
    const block = this.blockAt(start);
    // An empty member at the end of a global has the address that follows it.
    const resource = block ? undefined : (this.resourceAt(start) ?? this.resourceAt(start - 1));
    if (block) visitor.block(block);
    else if (resource) visitor.resource(resource);
  }

  /**
   * What a pointer may be stepped through: that which it points into, and all that ends just before it. A pointer one
   * past the end of an object has the address of the next, and belongs to the first.
   */
  rangesAt(address: number, pointeeSize: number | undefined): Range[] {
    const { tree } = this;
    const around = tree.contains(address) ? this.rangeInTree(address, pointeeSize) : this.rangeOutside(address);
    if (pointeeSize === 0) return around ? [around] : [];
    const before = tree.contains(address - 1)
      ? this.rangesEndingAt(address, pointeeSize)
      : [this.rangeOutside(address - 1)];
    const ending = before.filter((range) => range?.end === address && range.start !== around?.start);
    return [around, ...ending].filter((range) => range !== undefined);
  }

  /** What holds the member at an offset from an address outside the modules, as far as that is known. */
  boundsAt(address: number, offset: number): Extent {
    const block = this.blockAt(address);
    // What lies beside Top is part of one object with it.
    if (block) return this.tree.contains(block.start - 1) || this.tree.contains(block.end) ? EVERYWHERE : block;
    // A pointer to the start of one global may be the end of another.
    const resource = this.resourceAt(address);
    if (!resource || (offset < 0 && address === resource.address)) return EVERYWHERE;
    return { start: resource.address, end: resource.address + resource.size };
  }

  /** The module that `parent()` gives for the object at an address, or 0. */
  parentOf(address: number): number {
    const { tree } = this;
    if (!tree.contains(address)) return 0;
    const last = tree.pathTo(address).at(-1);
    if (!last) return 0;
    let [parent, start, { component }] = [
      tree.addresses[last.module],
      tree.addressOf(last.module, last.part, last.index),
      last.part,
    ];
    while (start !== address) {
      const nested = component.kind === 'procedure' ? tree.types[component.type!].components : [];
      const inner = nested.find(({ offset, size }) => address >= start + offset && address < start + offset + size);
      if (!inner) return 0;
      [parent, start, component] = [start, start + inner.offset, inner];
    }
    return parent;
  }

  nameAt(address: number): string {
    const { tree } = this;
    let name = 'memory';
    this.visit(address, address + 1, {
      area: (module, area) => (name = `${tree.name(module)}.${area.name}`),
      element: (_, { component }) => (name = `the ${component.kind} ${tree.nameAt(address)}`),
      resource: (resource) => (name = resource.name),
      block: () => (name = 'a block that was allocated in init'),
    });
    return name;
  }

  resourceAt(address: number): Resource | undefined {
    const resource = this.placed[lastAtOrBelow(this.placedStarts, address)] as Resource | undefined;
    return resource && address < resource.address + resource.size ? resource : undefined;
  }

  private rangeOutside(address: number): Range | undefined {
    const block = this.blockAt(address);
    const resource = block ? undefined : this.resourceAt(address);
    return resource ? { start: resource.address, end: resource.address + resource.size } : block;
  }

  private rangeInTree(address: number, pointeeSize: number | undefined): Range | undefined {
    const { tree } = this;
    if (address === tree.top) return { start: address, end: address + tree.types[0].size, isModules: true };
    let owner = 0;
    for (const { module, part, index } of tree.pathTo(address)) {
      const { kind, size, stepsFromEnd } = part.component;
      if (kind === 'procedure') break;
      // A pointer to something smaller than the module is to its first member, unless such modules are ever recast.
      const mayBeToModule = !pointeeSize || pointeeSize >= size || !stepsFromEnd;
      if (kind !== 'submodule' || (mayBeToModule && tree.addressOf(module, part, index) === address))
        return this.rangeOf(module, part);
      owner = childOf(module, part, index);
    }
    const area = this.areaAt(owner, address);
    const start = tree.addresses[owner] + (area?.offset ?? 0);
    return area && { start, end: start + area.size };
  }

  /** A member, the module that ends with it, the array that ends with that module, and so on up to Top. */
  private rangesEndingAt(end: number, pointeeSize: number | undefined): Range[] {
    const { tree } = this;
    const leadsBack = ({ stepsFromEnd: steps }: Pick<Area, 'stepsFromEnd'>): boolean =>
      !steps || (pointeeSize === undefined ? steps.length > 0 : steps.includes(pointeeSize));
    const isPastTop = end === tree.extent.end && leadsBack({ stepsFromEnd: [tree.types[0].size] });
    const ranges: Range[] = isPastTop ? [{ ...tree.extent, isModules: true }] : [];
    let owner = 0;
    for (const { module, part, index } of tree.pathTo(end - 1)) {
      const { kind } = part.component;
      if (kind === 'procedure') break;
      if (leadsBack(part.component) && tree.addressOf(module, part, part.length) === end)
        ranges.push(this.rangeOf(module, part));
      if (kind === 'submodule') owner = childOf(module, part, index);
    }
    const area = this.areaAt(owner, end - 1);
    if (area && leadsBack(area) && tree.addresses[owner] + area.offset + area.size === end)
      ranges.push({ start: end - area.size, end });
    return ranges;
  }

  private rangeOf(module: number, part: Part): Range {
    const [start, end] = [this.tree.addressOf(module, part, 0), this.tree.addressOf(module, part, part.length)];
    return { start, end, isModules: part.component.kind === 'submodule' };
  }

  private areaAt(module: number, address: number): Area | undefined {
    const { tree } = this;
    const offset = address - tree.addresses[module];
    const area = tree.type(module).areas[lastAtOrBelow(this.areaOffsets[tree.typeIndices[module]], offset)] as
      Area | undefined;
    return area && offset < area.offset + area.size ? area : undefined;
  }

  private visitModule(module: number, start: number, end: number, visitor: UnitVisitor): void {
    const { tree } = this;
    const base = tree.addresses[module];
    const { areas } = tree.type(module);
    const firstArea = Math.max(0, lastAtOrBelow(this.areaOffsets[tree.typeIndices[module]], start - base));
    for (let index = firstArea; index < areas.length && base + areas[index].offset < end; index++) {
      const area = areas[index];
      if (base + area.offset + area.size > start) visitor.area(module, area, base + area.offset);
    }
    const { byOffset, offsets } = tree.shape(module);
    const firstPart = Math.max(0, lastAtOrBelow(offsets, start - base));
    for (let position = firstPart; position < byOffset.length && base + offsets[position] < end; position++) {
      const part = byOffset[position];
      const { kind, offset, size } = part.component;
      if (kind === 'procedure') continue;
      const last = Math.min(part.length, Math.ceil((end - base - offset) / size));
      for (let index = Math.max(0, Math.floor((start - base - offset) / size)); index < last; index++) {
        if (kind === 'submodule') this.visitModule(childOf(module, part, index), start, end, visitor);
        else visitor.element(module, part, tree.addressOf(module, part, index));
      }
    }
  }

  private blockAt(address: number): Extent | undefined {
    if (address < this.heap.start) return undefined;
    if (address >= this.lastBlock.start && address <= this.lastBlock.end) return this.lastBlock;
    const map = (this.heapMap ??= new HeapMap(this.memory, this.heap, this.tree.extent));
    const block = map.blockAt(address);
    return block < 0 ? undefined : (this.lastBlock = { start: map.starts[block], end: map.ends[block] });
  }
}
