// Computes a module type's footprint: the effects of all the pieces of its behavior, each in the phases where it can
// run.
import { hasEffect } from '../cpp/program/effects.js';
import type { ClassDecl } from '../cpp/program/entities.js';
import type { CheckedModel, ModuleClass } from '../model/checked-model.js';
import { Footprint } from './memory/footprint.js';
import { NOWHERE, Region } from './memory/places.js';
import type { Summaries } from './memory/summaries.js';
import { Summary } from './memory/summary.js';
import { provePhases, type BehaviorPhases } from './phases/behavior.js';
import { EITHER } from './phases/phase-set.js';
import type { Waits } from './phases/waits.js';

/** What is known about a module with a behavior, and its procedures. */
export interface Behavior {
  /** The region that stands for the running module. */
  self: Region;
  phases: BehaviorPhases[];
  /** The effects of one turn, before pointers are resolved. The footprint is computed from it. */
  turn: Summary;
  footprint: Footprint;
  /** It converts pointers to bytes or numbers, or uses pointers that were made from such data. */
  exposesAddresses?: boolean;
}

export function analyseBehaviors(
  { classes }: CheckedModel,
  summaries: Summaries,
  waits: Waits,
  mayBePaused: boolean,
): Map<ModuleClass, Behavior> {
  const byDecl = new Map<ClassDecl, ModuleClass>(classes.map((item) => [item.decl, item]));
  const modules = classes.filter(({ summary }) => summary.kind === 'module' && summary.behavior);
  return new Map(
    modules.map((module) => [
      module,
      analyseBehavior(module, provePhases(module, byDecl, waits, mayBePaused), summaries),
    ]),
  );
}

/**
 * The footprint of each `final` block. These run serially, so they never put modules in one group. They are analysed
 * because they could still print an address, or read an `errno`, that depends on the number of workers.
 */
export function analyseFinals({ classes }: CheckedModel, summaries: Summaries): Behavior[] {
  return classes.flatMap((module) => {
    const { decl, final } = module;
    return final ? [analyseBehavior(module, [{ decl, offset: 0, pieces: new Map([[final, EITHER]]) }], summaries)] : [];
  });
}

export function analyseBehavior(module: ModuleClass, phases: BehaviorPhases[], summaries: Summaries): Behavior {
  const { memory } = summaries;
  const { at } = module.summary;
  const self = new Region('module');
  self.moduleType = module.decl.type;
  const turn = new Summary(memory, undefined);
  for (const { decl, offset, pieces, stopsSimulation } of phases) {
    const owner = offset === 0 ? self.base : self.base.part(offset, decl.size);
    for (const field of decl.bases[0].decl.fields)
      if (hasEffect(field, 'ends_behavior')) turn.access([owner.part(field.offset, 1)], 'write', at);
    if (stopsSimulation) turn.access(memory.service('stop'), 'write', stopsSimulation);
    for (const [piece, when] of pieces) turn.apply(summaries.of(piece), [[owner]], NOWHERE, when, piece.at);
  }
  return { self, phases, turn, footprint: new Footprint(memory, turn, at) };
}
