// Follows each behavior's access plan through memory, and records the units that it comes to. Any aligned word that
// could be an address is taken for one.
import { Use, type Resource, type Span } from '../../../../contract/description.js';
import { STATIC_DATA_START } from '../../../../contract/layout.js';
import type { Design } from '../../design/design.js';
import type { Extent } from '../../design/memory.js';
import type { AccessPlan, SpanUse, Step } from './access-plans.js';
import { Accesses } from './accesses.js';
import { EVERYWHERE, type AddressMap, type Range } from './address-map.js';
import { WalkGraph } from './walk-graph.js';

const POINTER_SIZE = 8;
const ADDRESSES = 2 ** 32;

export class PointerWalk {
  readonly graph: WalkGraph;
  readonly accesses: Accesses;
  private readonly words: Uint32Array;
  private readonly pending: { node: number; address: number; step: Step; range: Range | undefined }[] = [];

  constructor(
    private readonly design: Design,
    private readonly addresses: AddressMap,
    planOf: (module: number) => AccessPlan | undefined,
  ) {
    this.words = design.memory.words(0, design.heap.end / 4);
    this.graph = new WalkGraph(design.tree.count);
    this.accesses = new Accesses(design, addresses, planOf);
  }

  start(module: number, plan: AccessPlan): void {
    const { tree, resources } = this.design;
    for (const step of plan.steps) {
      if (step.stride === undefined) this.take(module, tree.addresses[module], step, undefined);
      else this.arrive(module, tree.addresses[module], step);
    }
    // All instances of a type use the globals in the same way.
    const type = plan.resources.length > 0 ? this.graph.lead(module, -1 - plan.id) : -1;
    if (type >= 0)
      for (const { resource, steps } of plan.resources)
        this.startAtResource(type, resources[resource], resource, steps);
    for (let next = this.pending.pop(); next; next = this.pending.pop())
      this.take(next.node, next.address, next.step, next.range);
  }

  private startAtResource(node: number, resource: Resource, index: number, steps: Step[]): void {
    for (const step of steps) {
      if (resource.size > 0) this.arrive(node, resource.address, step);
      else for (const use of step.uses) this.accesses.addService(node, index, use);
    }
  }

  private arrive(from: number, address: number, step: Step): void {
    const { stride } = step;
    if (stride === undefined) return this.schedule(from, address, step, undefined);
    for (const range of this.addresses.rangesAt(address, step.pointeeSize)) {
      const first = range.start + (stride && (address - range.start) % stride);
      // From its end, no step leads into something smaller than one element.
      if (first < address || address < range.end) this.schedule(from, first, step, range);
    }
  }

  private schedule(from: number, address: number, step: Step, range: Range | undefined): void {
    // A step that ends in one unit is quicker to repeat than to remember.
    if (step.links.length === 0 && !this.design.tree.contains(address)) return this.take(from, address, step, range);
    const node = this.graph.lead(from, (2 * step.id + (range?.isModules ? 1 : 0)) * ADDRESSES + address);
    if (node >= 0) this.pending.push({ node, address, step, range });
  }

  private take(node: number, address: number, step: Step, range: Range | undefined): void {
    const isInTree = this.design.tree.contains(address);
    const isInBlock = !isInTree && address >= this.design.heap.start;
    for (const use of step.uses) {
      if (use.isInNode && !isInBlock) continue;
      if (isInTree) this.useInTree(node, address, use, range);
      else this.accesses.add(node, range ?? { start: address, end: address + use.offset + use.size }, use);
    }
    for (const link of step.links) {
      if (link.isInNode && !isInBlock) continue;
      // A virtual call brings the members of every class that it could reach, and some lie outside a smaller object.
      const bounds = range ?? (isInTree ? EVERYWHERE : this.addresses.boundsAt(address, link.offset));
      if (!range && link.count === undefined && !link.toParent) {
        this.followPointers(node, address + link.offset, address + link.offset + link.size, bounds, link.steps);
        continue;
      }
      forEachExtent(link, address, range, (start, end) => {
        if (link.toParent) this.followParents(node, start, end, link.steps);
        else this.followPointers(node, start, end, bounds, link.steps);
      });
    }
  }

  private useInTree(node: number, address: number, use: SpanUse, range: Range | undefined): void {
    if (range && !range.isModules && !(use.how & Use.port)) return this.accesses.add(node, range, use);
    forEachExtent(use, address, range, (start, end) => this.accesses.add(node, { start, end }, use));
  }

  private followPointers(node: number, start: number, end: number, bounds: Extent, steps: Step[]): void {
    const { words } = this;
    const first = Math.ceil(Math.max(start, bounds.start) / POINTER_SIZE) * POINTER_SIZE;
    const last = Math.min(end, bounds.end, words.length * 4) - POINTER_SIZE;
    for (let address = first; address <= last; address += POINTER_SIZE) {
      const value = words[address / 4];
      if (value < STATIC_DATA_START || value > this.design.heap.end || words[address / 4 + 1] !== 0) continue;
      for (const step of steps) this.arrive(node, value, step);
    }
  }

  private followParents(node: number, start: number, end: number, steps: Step[]): void {
    if (!this.design.tree.contains(start)) return;
    const parents = new Set([this.addresses.parentOf(start)]);
    const addOwner = (module: number): unknown => parents.add(this.design.tree.addresses[module]);
    const ignore = (): void => undefined;
    if (end - start > 1 && this.addresses.parentOf(start) !== 0)
      this.addresses.visit(start, end, { area: addOwner, element: addOwner, resource: ignore, block: ignore });
    for (const parent of parents) if (parent !== 0) for (const step of steps) this.arrive(node, parent, step);
  }
}

function forEachExtent(
  span: Span,
  address: number,
  range: Extent | undefined,
  visit: (start: number, end: number) => void,
): void {
  const { offset, size, stride = 0, count = 1 } = span;
  if (!range) {
    for (let index = 0; index < count; index++)
      visit(address + offset + index * stride, address + offset + index * stride + size);
  } else if (size === 0 || size >= stride) {
    visit(range.start, range.end);
  } else {
    const first = range.start + ((((address + offset - range.start) % stride) + stride) % stride) - stride;
    for (let start = first; start < range.end; start += stride)
      if (start + size > range.start) visit(Math.max(start, range.start), Math.min(start + size, range.end));
  }
}
