// Narrows a structure to one rank's modules, so that the schedules, the slice policy and the profiler need know nothing
// of other ranks.
import { ENTRY, type KernelExports } from '../../../contract/exports.js';
import type { Groups } from '../../core/place/groups/groups.js';
import { Schedules } from '../../core/place/schedules.js';
import type { Structure } from '../../core/place/structure.js';

/** `positions` are those of the rank's modules in the whole model's serial order. */
export function ownStructure(
  { design, groups, schedules }: Structure,
  positions: Uint32Array,
  kernel: KernelExports,
): Structure {
  const { memory, order } = design;
  // The whole model's numbers move out of the kernel's table, which is about to be overwritten.
  const ofWhole = (groups.ofPosition = groups.ofPosition.slice());
  const wholeGroups = Uint32Array.from(new Set(positions.map((position) => groups.ofPosition[position]))).sort();
  const ownNumbers = new Uint32Array(groups.sizes.length);
  wholeGroups.forEach((group, number) => (ownNumbers[group] = number));
  const ownDesign = { ...design, order: positions.map((position) => design.order[position]) };
  const { causeOf } = groups;
  const passive = [...groups.ofPassiveModule].filter(([, group]) => wholeGroups[ownNumbers[group]] === group);
  const ownGroups: Groups = {
    ofPosition: positions.map((position) => ownNumbers[groups.ofPosition[position]]),
    sizes: wholeGroups.map((group) => groups.sizes[group]),
    ofPassiveModule: new Map(passive.map(([module, group]) => [module, ownNumbers[group]])),
    needsHost: groups.needsHost && wholeGroups[0] === 0,
    causeOf: (group) => causeOf(wholeGroups[group]),
  };
  // The kernel finds a group's arena by its number, which must be the same as in a checkpoint.
  const forKernel = positions.map((position) => ofWhole[position]);
  // A restored net may still name an entry that this rank doesn't use.
  memory.words(schedules.tables.entries, ENTRY.words * order.length).fill(0);
  return {
    design: ownDesign,
    groups: ownGroups,
    schedules: new Schedules(kernel, schedules.tables, ownDesign, ownGroups, forKernel),
  };
}
