// Code that runs at the end may read what any module has left. Plain data is copied to it from other ranks. Pointers
// would mean nothing there, so whoever changes something that holds one shares a rank with the code that uses it.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { Reach } from '../../../contract/description.js';
import type { Design } from '../../core/design/design.js';
import { InstanceTree } from '../../core/design/instance-tree.js';
import type { Extent } from '../../core/design/memory.js';
import type { Grouper } from '../../core/place/groups/grouper.js';
import { groupModules } from '../../core/place/groups/groups.js';

const TOP = 0;

/** The plain data that code at the end shares with other modules. */
export interface SharedAtEnd {
  extents: Extent[];
  /** Those that these modules' `final` blocks may change. */
  changedBy(modules: Uint32Array): Extent[];
}

/** Why the end can't be run on several ranks, if it can't. */
export function obstacleAtEnd({ tree }: Design): Reach['everything'] {
  return tree.types.find(({ reachToEnd }) => reachToEnd?.everything)?.reachToEnd?.everything;
}

/** Adds to the sets of `grouper`, which is that of the behaviors. */
export function groupForEnd(design: Design, grouper: Grouper): SharedAtEnd {
  const { types, top } = design.tree;
  if (!types.some(({ reachToEnd }) => reachToEnd)) return { extents: [], changedBy: () => [] };
  const tree = new InstanceTree(
    types.map((type) => ({ ...type, reach: type.reachToEnd ?? type.reach })),
    top,
  );
  const order = new Uint32Array(tree.count).map((_, module) => module).filter((module) => tree.type(module).reach);
  const copied = new Map<number, Extent | undefined>();
  const isCopied = (unit: number): boolean => !!getOrCreate(copied, unit, () => plainDataAt(grouper, unit));
  const { walk } = groupModules({ ...design, tree, order }, { sets: grouper.sets, isCopied });
  if (types[TOP].reachToEnd) {
    const explain = (): string => 'the code that ends the run uses what they change, and runs on rank 0';
    grouper.sets.union(grouper.host, TOP, { site: 0, wayOut: '', explain });
  }
  return {
    extents: [...copied.values()].filter((extent) => extent !== undefined),
    changedBy: changesOf(walk, grouper, copied),
  };
}

/**
 * A module's write counts for all modules in its set, which can follow its pointers.
 * One at a step of the walk, which many modules may lead to, counts for all.
 */
function changesOf(
  { accesses }: Grouper['walk'],
  { sets, host }: Grouper,
  copied: Map<number, Extent | undefined>,
): SharedAtEnd['changedBy'] {
  const bySet = new Map<number, Extent[]>();
  const common = new Set<Extent>();
  for (const write of accesses.writes) {
    const [node, extent] = [accesses.nodes[write], copied.get(accesses.units[write])];
    if (!extent) continue;
    if (node >= host) common.add(extent);
    else getOrCreate(bySet, sets.find(node), () => []).push(extent);
  }
  return (modules) => {
    const roots = new Set(modules.map((module) => sets.find(module)));
    return [...new Set([...common, ...[...roots].flatMap((root) => bySet.get(root) ?? [])])];
  };
}

/**
 * Nothing says what a heap block holds, and a service such as the stop flag has no address. A copy of a function's static
 * would lack its guard, and be initialised again.
 */
function plainDataAt({ addresses }: Grouper, unit: number): Extent | undefined {
  if (unit < 0) return undefined;
  let size = 0;
  const ignore = (): void => undefined;
  addresses.visit(unit, unit + 1, {
    area: (_, area) => (size = area.holdsPointers || area.net !== undefined ? 0 : area.size),
    resource: (resource) => (size = resource.holdsPointers || resource.hasGuard ? 0 : resource.size),
    element: ignore,
    block: ignore,
  });
  return size > 0 ? { start: unit, end: unit + size } : undefined;
}
