import type { Description } from '../../../../contract/description.js';
import { placeOf } from '../../api/errors.js';
import type { SourcePlace } from '../../api/errors.js';
import type { Design } from '../../design/design.js';
import type { Groups } from './groups.js';

/** Modules that run on one worker. */
export interface GroupExplanation {
  /** Their hierarchical names, in serial order. */
  modules: string[];
  /** The first thing that was found to bind two of them. There may be more. */
  reason: string;
  place: SourcePlace | undefined;
  wayOut: string;
}

/** An `Engine` is one. */
export interface LoadedModel {
  description: Description;
  structure: { design: Design; groups: Groups } | undefined;
}

/** Every group of two or more modules. */
export function explainGroups({ description, structure }: LoadedModel): GroupExplanation[] {
  if (!structure) return [];
  const { design, groups } = structure;
  const explained = new Map<number, GroupExplanation>();
  design.order.forEach((module, rank) => {
    const group = groups.ofRank[rank];
    if (groups.sizes[group] < 2) return;
    let explanation = explained.get(group);
    if (!explanation) {
      const cause = groups.causeOf(group)!;
      explanation = {
        modules: [],
        reason: cause.explain(),
        place: placeOf(description, cause.site),
        wayOut: cause.wayOut,
      };
      explained.set(group, explanation);
    }
    explanation.modules.push(design.tree.name(module));
  });
  return [...explained.values()];
}
