// Lists the groups of two or more modules, with the reason for each, for `sitar check --explain`.
import { placeOf, type SourcePlace } from '../../api/errors.js';
import type { GroupedDesign } from './groups.js';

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
  design.order.forEach((module, position) => {
    const group = groups.ofPosition[position];
    if (groups.sizes[group] < 2) return;
    let explanation = explained.get(group);
    if (!explanation) {
      const cause = groups.causeOf(group)!;
      explanation = {
        modules: [],
        reason: cause.explain(),
        place: placeOf(design.description, cause.site),
        wayOut: cause.wayOut,
      };
      explained.set(group, explanation);
    }
    explanation.modules.push(design.tree.name(module));
  });
  return [...explained.values()];
}
