// A design is a model as `init` left it: its module instances, their serial order and their wiring.
import type { Description, Resource } from '../../../contract/description.js';
import { InstanceTree } from './instance-tree.js';
import type { Extent, Memory } from './memory.js';
import { serialOrder } from './serial-order.js';
import { Wiring } from './wiring.js';

export interface Design {
  description: Description;
  memory: Memory;
  tree: InstanceTree;
  /** The modules that have a behavior, in serial order. An index in this array is a module's position. */
  order: Uint32Array;
  wiring: Wiring;
  /** What modules can share outside the tree: globals, and services such as the stop flag. */
  resources: Resource[];
  heap: Extent;
}

/** Where the model lies in memory. */
export interface Addresses {
  top: number;
  heap: Extent;
  /** The frames of a model's own `main`, into which modules may point. */
  stack?: Extent;
}

export function readDesign(description: Description, memory: Memory, { top, heap, stack }: Addresses): Design {
  const tree = new InstanceTree(description.types, top);
  const resources = [...description.resources, ...(stack ? localVariables(stack, tree) : [])];
  return { description, memory, tree, order: serialOrder(tree), wiring: new Wiring(tree, memory), resources, heap };
}

export const MAY_EXIT = "a behavior may call exit(); use 'stop simulation' or assert";

/** An exit comes in the middle of a phase, of which other workers may have run more than one alone would. */
export function mayExit({ types }: Description): boolean {
  return types.some(({ reach }) => reach?.mayExit);
}

/** Nothing says where one local variable ends, so all those before or after Top count as one, which may be a file. */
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
