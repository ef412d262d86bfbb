// The modules that must share a rank because the run comes from a checkpoint, or will be saved to one.
import { Use } from '../../../contract/description.js';
import type { Design } from '../../core/design/design.js';
import type { Grouper } from '../../core/place/groups/grouper.js';
import { groupsOfModules, type GroupedDesign } from '../../core/place/groups/groups.js';

/** A checkpoint's groups each have an arena, so they stay whole even where their modules no longer share anything. */
export function keepSavedGroups(saved: GroupedDesign, { sets, host }: Grouper): void {
  const { groups } = saved;
  const firstOf = new Int32Array(groups.sizes.length).fill(-1);
  const hostCause = { site: 0, wayOut: "see 'sitar check --explain'", explain: (): string => 'they share state' };
  if (groups.needsHost) firstOf[0] = host;
  groupsOfModules(saved).forEach((group, module) => {
    if (group < 0) return;
    if (firstOf[group] < 0) firstOf[group] = module;
    else if (!sets.isSame(firstOf[group], module))
      sets.union(firstOf[group], module, groups.causeOf(group) ?? hostCause);
  });
}

/**
 * Each rank makes its own copy of a function's `static const std::vector`, and a checkpoint keeps one of them. That goes
 * unnoticed unless a module holds on to a pointer or an iterator into its rank's copy.
 */
export function joinUsersOfKeptStatics({ tree, order, resources }: Design, { sets }: Grouper): void {
  const keptAt = new Map<number, number>();
  for (const { reach } of tree.types) {
    for (const { resource, view } of reach?.resources ?? []) {
      const kept = reach!.views[view].uses.find(({ how }) => how & Use.keep);
      if (kept && resources[resource].hasGuard && resources[resource].holdsPointers) keptAt.set(resource, kept.site);
    }
  }
  for (const [kept, site] of keptAt) {
    const explain = (): string =>
      `a module may keep a pointer into ${resources[kept].name}, of which a checkpoint holds only one rank's copy`;
    const cause = { site, wayOut: 'make it a global, or keep an index', explain };
    const users = order.filter((module) =>
      tree.type(module).reach!.resources.some(({ resource }) => resource === kept),
    );
    for (const user of users) sets.union(users[0], user, cause);
  }
}
