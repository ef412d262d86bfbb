// Lists the groups of two or more modules, with the reason for each, for `sitar check --explain`.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { placeOf, type SourcePlace } from '../../api/errors.js';
import type { GroupedDesign } from './groups.js';
import type { Cause } from './union-find.js';

/** Modules that run on one worker. */
export interface GroupExplanation {
  /** Their hierarchical names, in serial order. */
  modules: string[];
  /** The first thing that two of them were found to share. There may be more. */
  reason: string;
  place: SourcePlace | undefined;
  wayOut: string;
}

export function explainGroups({ design, groups }: GroupedDesign): GroupExplanation[] {
  const explained = new Map<number, GroupExplanation>();
  const startWith = ({ explain, site, wayOut }: Cause): GroupExplanation => ({
    modules: [],
    reason: explain(),
    place: placeOf(design.description, site),
    wayOut,
  });
  design.order.forEach((module, position) => {
    const group = groups.ofPosition[position];
    if (groups.sizes[group] < 2) return;
    getOrCreate(explained, group, () => startWith(groups.causeOf(group)!)).modules.push(design.tree.name(module));
  });
  return [...explained.values()];
}
