import type { Description, Resource } from '../../../contract/description.js';
import type { KernelExports } from '../../../contract/exports.js';
import { InstanceTree } from '../design/instance-tree.js';
import type { Memory } from '../design/memory.js';
import { Schedules } from './schedules.js';
import type { Tables } from './schedules.js';
import { serialOrder } from '../design/serial-order.js';
import { findGroups, largestBound } from './groups/groups.js';
import type { Design, Groups } from './groups/groups.js';
import type { Extent } from './groups/heap-map.js';
import { Wiring } from '../design/wiring.js';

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
  /** Of a restored run, whose memory is no longer as `init` left it. */
  saved?: SavedStructure;
}

/** What `settle` found that the memory doesn't hold. */
export interface SavedStructure {
  tables: Tables;
  sizes: Uint32Array;
  passengers: [module: number, group: number][];
  needsHost: boolean;
  /** What binds the largest group. */
  cause?: { group: number; site: number; wayOut: string; text: string };
}

export function saveStructure({ groups, schedules }: Structure): SavedStructure {
  const { sizes, needsHost } = groups;
  const { group = 0, cause: found } = largestBound(groups) ?? {};
  const cause = found && { group, site: found.site, wayOut: found.wayOut, text: found.explain() };
  return { tables: schedules.tables, sizes, passengers: [...groups.passengers], needsHost, cause };
}

function savedGroups(
  { tables, sizes, passengers, needsHost, cause }: SavedStructure,
  { memory, order }: Design,
): Groups {
  return {
    ofRank: memory.words(tables.groups, order.length),
    sizes,
    passengers: new Map(passengers),
    needsHost,
    causeOf: (group) => {
      if (group === cause?.group) return { ...cause, explain: () => cause.text };
      return sizes[group] > 1
        ? { site: 0, wayOut: "see 'sitar check --explain'", explain: () => 'they share state' }
        : undefined;
    },
  };
}

/** Reads the modules and their wiring from memory, and settles the groups. */
export function settle(description: Description, kernel: KernelExports, memory: Memory, placing: Placing): Structure {
  const { top, heapStart, stack, earlier, saved } = placing;
  const tree = new InstanceTree(description.types, top);
  const design = {
    tree,
    order: earlier?.design.order ?? serialOrder(tree),
    wiring: new Wiring(tree, memory),
    resources: [...description.resources, ...(stack ? localVariables(stack, tree) : [])],
    memory,
    heap: { start: heapStart, end: kernel.heapTop() >>> 0 },
  };
  const groups = saved ? savedGroups(saved, design) : findGroups(design);
  const tables = saved?.tables ?? earlier?.schedules.tables ?? Schedules.reserve(kernel, design.order.length);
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
