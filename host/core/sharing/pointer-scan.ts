import type { Resource } from '../../../contract/description.js';
import { STATIC_DATA_START } from '../../../contract/layout.js';
import { childOf } from '../instance-tree.js';
import type { Memory } from '../memory.js';
import { lastAtOrBelow } from '../search.js';
import type { Binder } from './binder.js';
import { HeapMap } from './heap-map.js';
import type { Extent } from './heap-map.js';
import type { Cause } from './union-find.js';

const POINTER_SIZE = 8;

/** Binds holders to whatever their pointers reach after `init`. Any aligned word that could be an address is one. */
export class PointerScan {
  /** Resources whose users are bound together because of a pointer. */
  readonly sharedResources = new Set<number>();

  private readonly words: Uint32Array;
  /** The resources that are in memory, by address. */
  private readonly placed: number[];
  private readonly placedStarts: number[];
  private readonly leadsOnMemo = new Map<number, boolean>();
  private readonly blockOwners = new Map<number, number>();
  private readonly pending: (Extent & { holder: number; site: number })[] = [];
  private heapMap: HeapMap | undefined;
  private modulesScanned = 0;

  constructor(
    private readonly binder: Binder,
    private readonly resources: Resource[],
    private readonly memory: Memory,
    private readonly heap: Extent,
  ) {
    this.words = memory.words(0, heap.end / 4);
    this.placed = [...resources.keys()].filter((resource) => resources[resource].size > 0);
    this.placed.sort((a, b) => resources[a].address - resources[b].address);
    this.placedStarts = this.placed.map((resource) => resources[resource].address);
  }

  /** Notes that some behavior uses a resource. */
  useResource(resource: number, site: number): void {
    if (this.leadsOn(resource)) this.share(resource, site);
  }

  /** Notes that a module holds an address somewhere that isn't scanned. */
  usePointer(module: number, address: number, site: number): void {
    this.follow(module, address, site);
  }

  /** Follows the pointers of all that is reachable, until nothing more is. */
  finish(): void {
    const { tree, reachable } = this.binder;
    while (this.pending.length > 0 || this.modulesScanned < reachable.length) {
      const next = this.pending.pop();
      if (next) {
        this.scan(next.holder, next.start, next.end, next.site);
        continue;
      }
      const module = reachable[this.modulesScanned++];
      const { pointerRanges, site } = tree.type(module);
      const base = tree.addresses[module];
      for (const range of pointerRanges) this.scan(module, base + range[0], base + range[0] + range[1], site);
    }
  }

  /** The word at an address if it could be a pointer, or else 0. */
  private pointerAt(address: number): number {
    const value = this.words[address / 4];
    return value >= STATIC_DATA_START && value < this.heap.end && this.words[address / 4 + 1] === 0 ? value : 0;
  }

  private scan(holder: number, start: number, end: number, site: number): void {
    for (let address = aligned(start); address + POINTER_SIZE <= end; address += POINTER_SIZE) {
      const pointer = this.pointerAt(address);
      if (pointer !== 0) this.follow(holder, pointer, site);
    }
  }

  private follow(holder: number, address: number, site: number): void {
    if (this.binder.tree.contains(address)) this.reachStructure(holder, address, site);
    else if (address >= this.heap.start) this.reachBlock(holder, this.blocks().blockAt(address), site);
    else this.reachResource(holder, this.resourceAt(address), site);
  }

  private reachStructure(holder: number, address: number, site: number): void {
    const { binder } = this;
    const { tree } = binder;
    const cause = this.cause(holder, site, () => tree.nameAt(address));
    // From a module's start, a block can name all that is inside it, and step to its neighbours in an array.
    if (address === tree.top) return binder.bindModules(holder, 0, tree.count, cause);
    let owner = 0;
    for (const { module, part, index } of tree.pathTo(address)) {
      if (part.component.kind === 'net') return binder.bindPart(holder, module, part, cause);
      if (part.component.kind !== 'submodule') break;
      owner = childOf(module, part, index);
      if (tree.addresses[owner] !== address) continue;
      // A stored `this` gives no more than `this` does.
      if (owner === holder) return binder.bindModules(holder, owner, owner + part.stride, cause);
      return binder.bindPart(holder, module, part, cause);
    }
    binder.bindModule(holder, owner, cause);
  }

  private reachBlock(holder: number, block: number, site: number): void {
    if (block < 0) return;
    const owner = this.blockOwners.get(block);
    if (owner === undefined) {
      this.blockOwners.set(block, holder);
      this.pending.push({ holder, site, start: this.blocks().starts[block], end: this.blocks().ends[block] });
    } else if (owner !== holder) {
      const cause = this.cause(holder, site, () => `memory that ${this.nameOf(owner)} also reaches`);
      this.binder.sets.union(holder, owner, cause);
    }
  }

  private reachResource(holder: number, resource: number, site: number): void {
    if (resource < 0 || (this.resources[resource].constant && !this.leadsOn(resource))) return;
    this.share(resource, site);
    const cause = this.cause(holder, site, () => this.resources[resource].name);
    this.binder.sets.union(holder, this.binder.holderOfResource(resource), cause);
  }

  private share(resource: number, site: number): void {
    if (this.sharedResources.has(resource)) return;
    this.sharedResources.add(resource);
    const { address, size, holdsPointers } = this.resources[resource];
    const holder = this.binder.holderOfResource(resource);
    if (holdsPointers) this.pending.push({ holder, site, start: address, end: address + size });
  }

  /** Whether a resource's pointers lead to anything that can change, perhaps through constants. */
  private leadsOn(resource: number): boolean {
    let result = this.leadsOnMemo.get(resource);
    if (result === undefined) this.leadsOnMemo.set(resource, (result = this.searchConstants(resource)));
    return result;
  }

  private searchConstants(first: number): boolean {
    const found = new Set([first]);
    for (const resource of found) {
      const { address: start, size, holdsPointers } = this.resources[resource];
      if (!holdsPointers) continue;
      for (let address = aligned(start); address + POINTER_SIZE <= start + size; address += POINTER_SIZE) {
        const pointer = this.pointerAt(address);
        if (this.binder.tree.contains(pointer)) return true;
        if (pointer >= this.heap.start && this.blocks().blockAt(pointer) >= 0) return true;
        const target = this.resourceAt(pointer);
        if (target < 0) continue;
        if (!this.resources[target].constant) return true;
        found.add(target);
      }
    }
    return false;
  }

  private resourceAt(address: number): number {
    const index = lastAtOrBelow(this.placedStarts, address);
    if (index < 0) return -1;
    const resource = this.placed[index];
    return address < this.placedStarts[index] + this.resources[resource].size ? resource : -1;
  }

  private blocks(): HeapMap {
    return (this.heapMap ??= new HeapMap(this.memory, this.heap, this.binder.tree.top));
  }

  private cause(holder: number, site: number, target: () => string): Cause {
    return { site, explain: () => `${this.nameOf(holder)} has a pointer to ${target()}` };
  }

  private nameOf(holder: number): string {
    const { tree } = this.binder;
    return holder < tree.count ? tree.name(holder) : this.resources[holder - tree.count].name;
  }
}

function aligned(address: number): number {
  return Math.ceil(address / POINTER_SIZE) * POINTER_SIZE;
}
