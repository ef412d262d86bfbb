import type { Description, Resource } from '../../contract/description.js';
import type { KernelExports } from '../../contract/exports.js';
import { InstanceTree } from './instance-tree.js';
import type { Memory } from './memory.js';
import { Schedules } from './schedules.js';
import { serialOrder } from './serial-order.js';
import { findGroups } from './sharing/groups.js';
import type { Design, Groups } from './sharing/groups.js';
import type { Extent } from './sharing/heap-map.js';
import { Wiring } from './wiring.js';

/** What exists once Top is constructed. */
export interface Structure {
  design: Design;
  groups: Groups;
  schedules: Schedules;
}

export interface Placing {
  top: number;
  heapStart: number;
  /** The frames of a model's own `main`, into which modules may point. */
  stack?: Extent;
  /** Of the Top that `main` ran before this one. */
  earlier?: Structure;
}

/** Reads the modules and their wiring from memory, and settles the groups. */
export function settle(description: Description, kernel: KernelExports, memory: Memory, placing: Placing): Structure {
  const { top, heapStart, stack, earlier } = placing;
  const tree = new InstanceTree(description.types, top);
  const design = {
    tree,
    order: earlier?.design.order ?? serialOrder(tree),
    wiring: new Wiring(tree, memory),
    resources: [...description.resources, ...(stack ? localVariables(stack, tree) : [])],
    memory,
    heap: { start: heapStart, end: kernel.heapTop() >>> 0 },
  };
  const groups = findGroups(design);
  const tables = earlier?.schedules.tables ?? Schedules.reserve(kernel, design.order.length);
  return { design, groups, schedules: new Schedules(kernel, tables, design, groups) };
}

/** Nothing says where one local variable ends, so all those on either side of Top count as one, which may be a file. */
function localVariables({ start, end }: Extent, tree: InstanceTree): Resource[] {
  const { extent } = tree;
  const holdsTop = extent.start >= start && extent.start < end;
  const pieces = holdsTop
    ? [
        [start, extent.start],
        [extent.end, end],
      ]
    : [[start, end]];
  return pieces.map(([address, pieceEnd]) => ({
    name: 'a local variable of main',
    wayOut: "give each module an object of its own, made with 'new'",
    address,
    size: pieceEnd - address,
    holdsFile: true,
  }));
}
