// Code that runs at the end may read what any module has left. Plain data is copied to it from other ranks. Pointers
// would mean nothing there, so whoever changes something that holds one shares a rank with the code that uses it.
import type { Reach } from '../../../contract/description.js';
import { InstanceTree } from '../../core/design/instance-tree.js';
import type { Binder } from '../../core/place/groups/grouper.js';
import { bindModules } from '../../core/place/groups/groups.js';
import type { Design } from '../../core/place/groups/groups.js';
import type { Extent } from '../../core/place/groups/heap-map.js';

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

/** Adds to the sets of `binder`, which is that of the behaviors. */
export function bindEndings(design: Design, binder: Binder): SharedAtEnd {
  const { types, top } = design.tree;
  if (!types.some(({ reachToEnd }) => reachToEnd)) return { extents: [], changedBy: () => [] };
  const tree = new InstanceTree(
    types.map((type) => ({ ...type, reach: type.reachToEnd ?? type.reach })),
    top,
  );
  const order = new Uint32Array(tree.count).map((_, module) => module).filter((module) => tree.type(module).reach);
  const copied = new Map<number, Extent | undefined>();
  function isCopied(unit: number): boolean {
    if (!copied.has(unit)) copied.set(unit, plainDataAt(binder, unit));
    return copied.get(unit) !== undefined;
  }
  const { explorer } = bindModules({ ...design, tree, order }, { sets: binder.sets, isCopied });
  if (types[TOP].reachToEnd) {
    const explain = (): string => 'the code that ends the run uses what they change, and runs on rank 0';
    binder.sets.union(binder.host, TOP, { site: 0, wayOut: '', explain });
  }
  return {
    extents: [...copied.values()].filter((extent) => extent !== undefined),
    changedBy: changesOf(explorer, binder, copied),
  };
}

/** A write counts for all in the writer's set, which can follow its pointers. One on a shared trail counts for all. */
function changesOf(
  { touches }: Binder['explorer'],
  { sets, host }: Binder,
  copied: Map<number, Extent | undefined>,
): SharedAtEnd['changedBy'] {
  const bySet = new Map<number, Extent[]>();
  const common = new Set<Extent>();
  for (const write of touches.writes) {
    const [node, extent] = [touches.nodes[write], copied.get(touches.units[write])];
    if (!extent) continue;
    if (node >= host) common.add(extent);
    else if (!bySet.get(sets.find(node))?.push(extent)) bySet.set(sets.find(node), [extent]);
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
function plainDataAt({ atlas }: Binder, unit: number): Extent | undefined {
  if (unit < 0) return undefined;
  let size = 0;
  const ignore = (): void => undefined;
  atlas.visit(unit, unit + 1, {
    area: (_, area) => (size = area.holdsPointers || area.net !== undefined ? 0 : area.size),
    resource: (resource) => (size = resource.holdsPointers || resource.hasGuard ? 0 : resource.size),
    element: ignore,
    block: ignore,
  });
  return size > 0 ? { start: unit, end: unit + size } : undefined;
}
