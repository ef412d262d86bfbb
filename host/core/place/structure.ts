// Finds the groups of a newly constructed Top, or takes them from a checkpoint, and makes the scheduler's tables.
import type { KernelExports } from '../../../contract/exports.js';
import type { Design } from '../design/design.js';
import type { KernelTables, SavedEngine } from '../read/saved-run.js';
import { findGroups, largestGroup, type Groups } from './groups/groups.js';
import { Schedules } from './schedules.js';

export interface Structure {
  design: Design;
  groups: Groups;
  schedules: Schedules;
}

/** `tables` are those of an earlier Top that the model's own `main` has run, and are used again. */
export function findStructure(kernel: KernelExports, design: Design, tables?: KernelTables): Structure {
  const groups = findGroups(design);
  tables ??= Schedules.reserve(kernel, design);
  return { design, groups, schedules: new Schedules(kernel, tables, design, groups) };
}

export function saveStructure({ groups, schedules }: Structure): SavedEngine['structure'] {
  const { sizes, needsHost } = groups;
  const { group = 0, cause: found } = largestGroup(groups) ?? {};
  const cause = found && { group, site: found.site, wayOut: found.wayOut, text: found.explain() };
  return { tables: schedules.tables, sizes, passengers: [...groups.ofPassiveModule], needsHost, cause };
}

export function restoreStructure(kernel: KernelExports, design: Design, saved: SavedEngine['structure']): Structure {
  const { tables, sizes, passengers, needsHost, cause } = saved;
  const groups: Groups = {
    ofPosition: design.memory.words(tables.groups, design.order.length),
    sizes,
    ofPassiveModule: new Map(passengers),
    needsHost,
    causeOf: (group) => {
      if (group === cause?.group) return { ...cause, explain: () => cause.text };
      return sizes[group] > 1
        ? { site: 0, wayOut: "see 'sitar check --explain'", explain: () => 'they share state' }
        : undefined;
    },
  };
  return { design, groups, schedules: new Schedules(kernel, tables, design, groups) };
}
