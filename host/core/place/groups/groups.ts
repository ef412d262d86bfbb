// Finds the groups of modules that must run on one worker. The compiler has described what each module type's behavior
// can reach, as paths of offsets and pointers. Here those paths are followed through the memory that `init` left, and
// two modules join a group if one may change a unit of sharing that the other uses. A unit is a member, a global, a
// heap block, a port or a net.
import { Use, type Reach } from '../../../../contract/description.js';
import type { Design } from '../../design/design.js';
import { Planner, type AccessPlan } from './access-plans.js';
import { AddressMap } from './address-map.js';
import { Grouper, type Regrouping } from './grouper.js';
import type { Cause } from './union-find.js';

/**
 * Apart from nets that are used in their phases, no group accesses anything that another changes.
 * Groups are numbered in the order of declaration, except that the one that needs the host's thread comes first.
 */
export interface Groups {
  /** The group of the module at each position in the serial order. */
  ofPosition: Uint32Array;
  /** How many modules with a behavior each has. */
  sizes: Uint32Array;
  /** The group of each module that has no behavior, but whose ports some group uses. */
  ofPassiveModule: Map<number, number>;
  /** Whether group 0 must run on the host's thread. */
  needsHost: boolean;
  /** The first reason that was found for a group of two or more. */
  causeOf(group: number): Cause | undefined;
}

export interface GroupedDesign {
  design: Design;
  groups: Groups;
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
      ofPosition: new Uint32Array(order.length),
      sizes: Uint32Array.of(order.length),
      ofPassiveModule: new Map(),
      needsHost: true,
      causeOf: () => cause,
    };
  }
  return numberGroups(groupModules(design), design);
}

/** Joins the modules into sets. No behavior of the model may reach `everything`. */
export function groupModules(design: Design, regrouping?: Regrouping): Grouper {
  const { tree } = design;
  const reaches = usedReaches(design);
  const addresses = new AddressMap(tree, design.resources, design.memory, design.heap);
  const planner = new Planner(reaches.some(asksPointeesForParents));
  // A module spills if others can find the pointers that it stores. That can make it share more, with further modules.
  const spills = new Uint8Array(tree.count);
  const plans: (AccessPlan | undefined)[] = [];
  const planOf = (module: number): AccessPlan | undefined => {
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
    const grouper = new Grouper(design, addresses, planOf, regrouping);
    const fresh = [...grouper.sharers].filter((module) => !spills[module] && keepers.has(tree.type(module).reach!));
    if (fresh.length === 0) return grouper;
    for (const module of fresh) spills[module] = 1;
    if (round === MAX_ROUNDS) spills.fill(1);
  }
}

/** For each module, the group that may use its ports, or -1. */
export function groupsOfModules({
  design: { tree, order },
  groups: { ofPosition, ofPassiveModule },
}: GroupedDesign): Int32Array {
  const groupOf = new Int32Array(tree.count).fill(-1);
  for (let position = 0; position < order.length; position++) groupOf[order[position]] = ofPosition[position];
  for (const [module, group] of ofPassiveModule) groupOf[module] = group;
  return groupOf;
}

/** The largest group and why it is one. Undefined if every module is alone. */
export function largestGroup(groups: Groups): { group: number; size: number; cause: Cause } | undefined {
  const { sizes } = groups;
  const group = sizes.reduce((best, size, index) => (size > sizes[best] ? index : best), 0);
  const cause = sizes[group] > 1 ? groups.causeOf(group) : undefined;
  return cause && { group, size: sizes[group], cause };
}

/** Whether it calls `parent()` on something that it finds through a pointer. */
function asksPointeesForParents({ views }: Reach): boolean {
  const pointees = views.flatMap(({ links }) => links.filter(({ toParent }) => !toParent));
  return pointees.some(({ view }) => views[view].links.some(({ toParent }) => toParent));
}

function usedReaches({ tree, order }: Design): Reach[] {
  const used = new Uint8Array(tree.types.length);
  for (let position = 0; position < order.length; position++) used[tree.typeIndices[order[position]]] = 1;
  return tree.types.filter((_, type) => used[type]).map((type) => type.reach!);
}

export function numberGroups({ sets, host }: Grouper, { tree, order }: Design): Groups {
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
  const ofPosition = new Uint32Array(order.length);
  for (let position = 0; position < order.length; position++)
    ofPosition[position] = groupOfRoot[sets.find(order[position])];
  const ofPassiveModule = new Map<number, number>();
  for (let module = 0; module < tree.count; module++)
    if (!tree.type(module).reach && groupOfRoot[sets.find(module)] >= 0)
      ofPassiveModule.set(module, groupOfRoot[sets.find(module)]);
  const causes = new Map<number, Cause | undefined>();
  // The sizes overwrite the roots, to save memory in a large model.
  const sizes = roots.subarray(0, count);
  for (let group = 0; group < count; group++) {
    if (sets.weightOf(roots[group]) > 1) causes.set(group, sets.causeOf(roots[group]));
    sizes[group] = sets.weightOf(roots[group]);
  }
  // `bind` holds on to the map alone, where a closure would keep all these tables alive.
  return {
    ofPosition,
    sizes,
    ofPassiveModule,
    needsHost: sets.weightOf(hostRoot) > 0,
    causeOf: causes.get.bind(causes),
  };
}
