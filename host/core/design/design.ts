import type { Resource } from '../../../contract/description.js';
import type { InstanceTree } from './instance-tree.js';
import type { Memory } from './memory.js';
import type { Wiring } from './wiring.js';
import type { Extent } from '../place/groups/heap-map.js';

/** A model as `init` left it. */
export interface Design {
  tree: InstanceTree;
  /** The modules that have a behavior, by rank. */
  order: Uint32Array;
  wiring: Wiring;
  resources: Resource[];
  memory: Memory;
  heap: Extent;
}
