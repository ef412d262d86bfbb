// Settles which modules must run on one worker, from what the compiler proved and what `init` left in memory.
import { Use } from '../../../../contract/description.js';
import type { Reach } from '../../../../contract/description.js';
import { Atlas } from './address-map.js';
import { Binder } from './grouper.js';
import type { Rebinding } from './grouper.js';
import type { Design } from '../../design/design.js';
import { Planner } from './access-plans.js';
import type { Plan } from './access-plans.js';
import type { Cause } from './union-find.js';

export type { Design } from '../../design/design.js';

/**
 * Apart from nets that are used in their phases, no group touches anything that another changes.
 * Groups are numbered in the order of declaration, except that the one that needs the host's thread comes first.
 */
export interface Groups {
  ofRank: Uint32Array;
  /** How many modules with a behavior each has. */
  sizes: Uint32Array;
  /** By module: the group of each that has no behavior, but whose ports some group uses. */
  passengers: Map<number, number>;
  /** Whether group 0 must run on the host's thread. */
  needsHost: boolean;
  /** Of a group of two or more. */
  causeOf(group: number): Cause | undefined;
}

/** After this many rounds every module is taken to spill, which ends the search. */
const MAX_ROUNDS = 3;

export function findGroups(design: Design): Groups {
  const { order } = design;
  const everything = usedReaches(design).find((reach) => reach.everything)?.everything;
  if (everything) {
    const { site, wayOut, reason } = everything;
    const cause = { site, wayOut, explain: (): string => `the model ${reason}` };
    return {
      ofRank: new Uint32Array(order.length),
      sizes: Uint32Array.of(order.length),
      passengers: new Map(),
      needsHost: true,
      causeOf: () => cause,
    };
  }
  return numberGroups(bindModules(design), design);
}

/** For a model in which no behavior reaches everything. */
export function bindModules(design: Design, rebinding?: Rebinding): Binder {
  const { tree } = design;
  const reaches = usedReaches(design);
  const atlas = new Atlas(tree, design.resources, design.memory, design.heap);
  const planner = new Planner(reaches.some(asksStrangersForParents));
  // A module spills if others can find the pointers that it stores. That can make it share more, with further modules.
  const spills = new Uint8Array(tree.count);
  const plans: (Plan | undefined)[] = [];
  const planOf = (module: number): Plan | undefined => {
    const type = tree.type(module);
    if (!type.reach) return undefined;
    const isSpilling = spills[module] === 1 || type.reach.spills === true;
    const key = 2 * tree.typeIndices[module] + Number(isSpilling);
    return (plans[key] ??= planner.plan(type, tree.shape(module), isSpilling));
  };
  const keepers = new Set(
    reaches.filter(({ views }) => views.some(({ uses }) => uses.some(({ how }) => how & Use.keep))),
  );
  for (let round = 1; ; round++) {
    const binder = new Binder(design, atlas, planOf, rebinding);
    const fresh = [...binder.sharers].filter((module) => !spills[module] && keepers.has(tree.type(module).reach!));
    if (fresh.length === 0) return binder;
    for (const module of fresh) spills[module] = 1;
    if (round === MAX_ROUNDS) spills.fill(1);
  }
}

/** By module: the group that may use its ports, or -1. */
export function groupsOfModules({ tree, order }: Design, { ofRank, passengers }: Groups): Int32Array {
  const groupOf = new Int32Array(tree.count).fill(-1);
  for (let rank = 0; rank < order.length; rank++) groupOf[order[rank]] = ofRank[rank];
  for (const [module, group] of passengers) groupOf[module] = group;
  return groupOf;
}

/** The largest group and what binds it, unless every module is alone. */
export function largestBound(groups: Groups): { group: number; size: number; cause: Cause } | undefined {
  const { sizes } = groups;
  const group = sizes.reduce((best, size, index) => (size > sizes[best] ? index : best), 0);
  const cause = sizes[group] > 1 ? groups.causeOf(group) : undefined;
  return cause && { group, size: sizes[group], cause };
}

/** Whether it calls `parent()` on something that it finds through a pointer. */
function asksStrangersForParents({ views }: Reach): boolean {
  const pointees = views.flatMap(({ links }) => links.filter(({ toParent }) => !toParent));
  return pointees.some(({ view }) => views[view].links.some(({ toParent }) => toParent));
}

function usedReaches({ tree, order }: Design): Reach[] {
  const used = new Uint8Array(tree.types.length);
  for (let rank = 0; rank < order.length; rank++) used[tree.typeIndices[order[rank]]] = 1;
  return tree.types.filter((_, type) => used[type]).map((type) => type.reach!);
}

export function numberGroups({ sets, host }: Binder, { tree, order }: Design): Groups {
  const groupOfRoot = new Int32Array(host + 1).fill(-1);
  const roots = new Uint32Array(order.length);
  let count = 0;

  function number(root: number): void {
    if (groupOfRoot[root] >= 0) return;
    roots[count] = root;
    groupOfRoot[root] = count++;
  }

  const hostRoot = sets.find(host);
  if (sets.weightOf(hostRoot) > 0) number(hostRoot);
  for (let module = 0; module < tree.count; module++) if (tree.type(module).reach) number(sets.find(module));
  const ofRank = new Uint32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) ofRank[rank] = groupOfRoot[sets.find(order[rank])];
  const passengers = new Map<number, number>();
  for (let module = 0; module < tree.count; module++)
    if (!tree.type(module).reach && groupOfRoot[sets.find(module)] >= 0)
      passengers.set(module, groupOfRoot[sets.find(module)]);
  const causes = new Map<number, Cause | undefined>();
  // Each root gives way to its group's size.
  const sizes = roots.subarray(0, count);
  for (let group = 0; group < count; group++) {
    if (sets.weightOf(roots[group]) > 1) causes.set(group, sets.causeOf(roots[group]));
    sizes[group] = sets.weightOf(roots[group]);
  }
  // A closure would keep all these tables alive.
  return { ofRank, sizes, passengers, needsHost: sets.weightOf(hostRoot) > 0, causeOf: causes.get.bind(causes) };
}
