import type { Area, Resource } from '../../../contract/description.js';
import { childOf } from '../instance-tree.js';
import type { InstanceTree, Part } from '../instance-tree.js';
import type { Memory } from '../memory.js';
import { lastAtOrBelow } from '../search.js';
import { HeapMap } from './heap-map.js';
import type { Extent } from './heap-map.js';

/** Is told of each unit of sharing in a range. Each is known by its first address. */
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

/** Says what lies at an address once `init` has run. */
export class Atlas {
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

  /** Outside the modules, only the unit that `start` is in. */
  visit(start: number, end: number, visitor: UnitVisitor): void {
    if (this.tree.contains(start)) return this.visitModule(0, start, end, visitor);
    const block = start >= this.heap.start ? this.blockAt(start) : undefined;
    const resource = block ? undefined : this.resourceAt(start);
    if (block) visitor.block(block);
    else if (resource) visitor.resource(resource);
  }

  /** The arrays that a pointer may belong to: the one that it is in, and one that ends just before it. */
  rangesAt(address: number): Range[] {
    const { tree } = this;
    if (address >= this.heap.start && !tree.contains(address) && !tree.contains(address - 1)) {
      const block = this.blockAt(address);
      return block ? [block] : [];
    }
    const ranges = [this.rangeAt(address), this.arrayEndingAt(address)];
    return ranges.filter((range) => range !== undefined);
  }

  /** What holds the member at an offset from an address outside the modules, as far as that is known. */
  boundsAt(address: number, offset: number): Extent {
    const block = address >= this.heap.start ? this.blockAt(address) : undefined;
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

  /** For messages. */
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

  private rangeAt(address: number): Range | undefined {
    const { tree } = this;
    if (!tree.contains(address)) {
      const resource = this.resourceAt(address);
      return resource && { start: resource.address, end: resource.address + resource.size };
    }
    if (address === tree.top) return { start: address, end: address + tree.types[0].size, isModules: true };
    let owner = 0;
    for (const { module, part, index } of tree.pathTo(address)) {
      const { kind } = part.component;
      if (kind === 'procedure') break;
      if (kind !== 'submodule' || tree.addressOf(module, part, index) === address) return this.rangeOf(module, part);
      owner = childOf(module, part, index);
    }
    const area = this.areaAt(owner, address);
    const start = tree.addresses[owner] + (area?.offset ?? 0);
    return area && { start, end: start + area.size };
  }

  private arrayEndingAt(end: number): Range | undefined {
    const { tree } = this;
    if (!tree.contains(end - 1)) {
      const resource = this.resourceAt(end - 1);
      return resource?.endsInArray && resource.address + resource.size === end
        ? { start: resource.address, end }
        : undefined;
    }
    let owner = 0;
    for (const { module, part, index } of tree.pathTo(end - 1)) {
      const { kind, dimensions } = part.component;
      // An array of modules is followed by its siblings, whose addresses are far more often held than its end is.
      if (kind === 'submodule') owner = childOf(module, part, index);
      else if (dimensions.length > 0 && tree.addressOf(module, part, part.length) === end)
        return this.rangeOf(module, part);
    }
    const area = this.areaAt(owner, end - 1);
    const isEnd = area?.endsInArray && tree.addresses[owner] + area.offset + area.size === end;
    return isEnd ? { start: end - area.size, end } : undefined;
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
    if (address >= this.lastBlock.start && address <= this.lastBlock.end) return this.lastBlock;
    const map = (this.heapMap ??= new HeapMap(this.memory, this.heap, this.tree.extent));
    const block = map.blockAt(address);
    return block < 0 ? undefined : (this.lastBlock = { start: map.starts[block], end: map.ends[block] });
  }
}
