// What can be touched by the code that runs at the end. It needs no worker's order, but a run in several processes
// must bring it what it reads.
import { hasEffect } from '../cpp/program/effects.js';
import type { Variable } from '../cpp/program/entities.js';
import { hasTrait } from '../cpp/program/layout.js';
import { innermostElement } from '../cpp/program/types.js';
import type { CheckedModel, ModuleClass } from '../model/checked-model.js';
import type { Location } from '../source/source-file.js';
import { findUnsafeExit } from './across-modules.js';
import type { Behavior } from './behaviors.js';
import type { Access } from './memory/effects.js';
import { Footprint } from './memory/footprint.js';
import { widenAll, NOWHERE, Region } from './memory/places.js';
import type { Summaries } from './memory/summaries.js';
import { Summary, type Obstacle } from './memory/summary.js';
import { BudgetExceeded } from './memory/abstract-memory.js';
import { EITHER } from './phases/phase-set.js';
import type { UserCodeFacts } from './user-code-facts.js';

/** A module's behavior and its ending as one, since the ending follows the pointers that the behavior has stored. */
export interface Ending {
  behavior?: Behavior;
  /** Why the end needs all modules in one process. */
  obstacle?: Obstacle;
}

export function analyseEndings(
  model: CheckedModel,
  behaviors: ReadonlyMap<ModuleClass, Behavior>,
  finals: Behavior[],
  summaries: Summaries,
  facts: UserCodeFacts,
): Map<ModuleClass, Ending> {
  const [top] = model.classes;
  const endings = new Map<ModuleClass, Ending>();
  if (!top) return endings;
  const finalOf = new Map(finals.map((final) => [final.self.moduleType, final]));
  try {
    for (const module of model.classes) {
      const final = finalOf.get(module.decl.type);
      const exitCode = module === top ? exitCodeOf(model, summaries) : undefined;
      if (final || exitCode)
        endings.set(module, endingOf(module, { behavior: behaviors.get(module), final, exitCode }, summaries));
    }
  } catch (error) {
    if (!(error instanceof BudgetExceeded || error instanceof RangeError)) throw error;
    const reason = 'has more pointers than the analysis can follow';
    endings.set(top, { obstacle: { reason, wayOut: 'use indices for some', at: top.summary.at } });
  }
  // An `exit` runs the exit handlers there and then, and Top is where they belong.
  const belowTop = finals.filter((final) => final !== finalOf.get(top.decl.type));
  const obstacle = findUnsafeExit(belowTop, model, summaries.memory, facts) ?? changedStopFlag(finals, summaries);
  if (obstacle) endings.set(top, { obstacle });
  return endings;
}

/** Like the final blocks, they run alone, and matter among workers only for what could show their number. */
export function analyseMainAndExit(model: CheckedModel, summaries: Summaries): { footprint: Footprint }[] {
  const { main } = model.entries;
  const entries = [exitCodeOf(model, summaries), main && summaries.of(main)].filter((entry) => entry !== undefined);
  return entries.map((entry) => ({ footprint: new Footprint(summaries.memory, entry, model.classes[0].summary.at) }));
}

/** Each process has a flag of its own, and they are alike only until the blocks begin. */
function changedStopFlag(finals: Behavior[], { memory }: Summaries): Obstacle | undefined {
  const firstUse = (access: Access): Location | undefined =>
    finals
      .flatMap(({ footprint }) => [...footprint.accessed(access)])
      .find(([{ region }]) => region.variable === memory.services.stop)?.[1];
  const at = firstUse('read') && firstUse('write');
  return at && { reason: 'stops the simulation, and asks whether it has stopped', wayOut: 'stop it in a behavior', at };
}

/** The two copies of a cut net are alike at the end, in either phase, for as long as no token is moved. */
function classifyFinalPortUses(footprint: Footprint, final: Behavior | undefined, { targets }: Summaries): void {
  if (!final) return;
  const calls = [...final.footprint.portCalls.keys()];
  const mayMoveByPointer = [...targets.addressTaken()].some((decl) => hasEffect(decl, 'moves_token'));
  if (!mayMoveByPointer && calls.every((node) => node.kind === 'call' && !hasEffect(node.callee, 'moves_token'))) {
    footprint.effects.accesses.delete('wrongInPhase0');
    footprint.effects.accesses.delete('wrongInPhase1');
  } else {
    for (const [place, at] of footprint.accessed('port')) footprint.effects.access(place, 'wrongInPhase0', at);
  }
}

function endingOf(
  module: ModuleClass,
  { behavior, final, exitCode }: { behavior?: Behavior; final?: Behavior; exitCode?: Summary },
  summaries: Summaries,
): Ending {
  const { memory } = summaries;
  const { at } = module.summary;
  const self = behavior?.self ?? Object.assign(new Region('module'), { moduleType: module.decl.type });
  const turn = new Summary(memory, undefined);
  for (const part of [behavior?.turn, exitCode]) if (part) turn.apply(part, [], NOWHERE, EITHER, at);
  if (module.final) turn.apply(summaries.of(module.final), [[self.base]], NOWHERE, EITHER, module.final.at);
  const footprint = new Footprint(memory, turn, at);
  classifyFinalPortUses(footprint, final, summaries);
  const exposesAddresses = behavior?.exposesAddresses;
  if (exposesAddresses) for (const [place, site] of footprint.accessed('exposed')) footprint.escaping.set(place, site);
  const loose = [...footprint.accessed('read'), ...footprint.accessed('write')].find(
    ([{ region }]) => region.kind === 'unknown',
  );
  const obstacle = loose && {
    reason: 'may use a pointer that was made from bytes or a number',
    wayOut: 'keep the pointer as a pointer',
    at: loose[1],
  };
  return {
    behavior: { self, phases: [], turn, footprint, exposesAddresses },
    obstacle: footprint.obstacle ?? obstacle,
  };
}

/** The globals' destructors and the handlers of `atexit`, as far as they run code of the user's. */
function exitCodeOf(model: CheckedModel, summaries: Summaries): Summary | undefined {
  const { memory } = summaries;
  const exitCode = new Summary(memory, undefined);
  for (const variable of model.globals) if (!variable.at.file.isLibrary) addDestruction(exitCode, variable, summaries);
  if ([...model.functions].some((decl) => hasEffect(decl, 'registers_handler'))) {
    for (const decl of summaries.targets.addressTaken())
      if (decl.type.parameters.length === 0 && !decl.isMethod && decl.definition)
        exitCode.apply(summaries.of(decl), [], NOWHERE, EITHER, decl.at);
  }
  if (exitCode.callees.size === 0) return undefined;
  // A behavior that registers something must do so where the list is run.
  exitCode.access(memory.service('exitHandlers'), 'read', model.classes[0].summary.at);
  return exitCode;
}

function addDestruction(exitCode: Summary, variable: Variable, summaries: Summaries): void {
  const { type, at } = variable;
  // A reference may keep a temporary alive.
  const element = innermostElement(type.kind === 'reference' ? type.target : type);
  if (element.kind !== 'class' || hasTrait(element, 'hasTrivialDestructor')) return;
  const { destructor } = element.decl;
  if (!destructor?.definition || !runsUserCode(summaries.of(destructor))) return;
  const storage = summaries.memory.global(variable);
  const object = type.kind === 'reference' ? exitCode.load(storage, element.decl.type) : storage;
  exitCode.apply(summaries.of(destructor), [element === type ? object : widenAll(object)], NOWHERE, EITHER, at);
}

function runsUserCode(start: Summary): boolean {
  const reached = new Set([start]);
  for (const { callees } of reached) for (const callee of callees.keys()) reached.add(callee);
  return [...reached].some(({ decl }) => decl && !decl.at.file.isLibrary && !decl.generated);
}
