// Finds what the code at the end of a run can access: `final` blocks, the destructors of globals, and `atexit`
// handlers. That code runs serially, so threads need nothing from this. An MPI run does, because it must keep the code
// on the same rank as the data that it reads. The same goes for formulas, which are evaluated between two phases.
import { hasEffect } from '../cpp/program/effects.js';
import type { Variable } from '../cpp/program/entities.js';
import { hasTrait } from '../cpp/program/layout.js';
import { innermostElement } from '../cpp/program/types.js';
import type { CheckedModel, ModuleClass } from '../model/checked-model.js';
import { findUnsafeExit, firstInAny } from './across-modules.js';
import type { Behavior } from './behaviors.js';
import type { PlacedFormulas } from './formulas.js';
import { Footprint } from './memory/footprint.js';
import { widenAll, NOWHERE, Region, type Place } from './memory/places.js';
import type { Summaries } from './memory/summaries.js';
import { obstacleFrom, Summary, type Obstacle } from './memory/summary.js';
import { EITHER } from './phases/phase-set.js';
import type { UserCodeFacts } from './user-code-facts.js';

/**
 * A module's behavior and its final code are analysed together, since the latter follows pointers that the former
 * stores.
 */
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
  formulas: PlacedFormulas,
): Map<ModuleClass, Ending> {
  const [top] = model.classes;
  const endings = new Map<ModuleClass, Ending>();
  if (!top) return endings;
  const finalOf = new Map(finals.map((final) => [final.self.moduleType, final]));
  try {
    for (const module of model.classes) {
      const final = finalOf.get(module.decl.type);
      const exitCode = module === top ? exitCodeOf(model, summaries) : undefined;
      if (final || exitCode || formulas.areIn(module))
        endings.set(
          module,
          endingOf(module, { behavior: behaviors.get(module), final, exitCode }, formulas, summaries),
        );
    }
  } catch (error) {
    endings.set(top, { obstacle: obstacleFrom(error, top.summary.at) });
  }
  // `exit` runs the exit handlers at once. They count as Top's code, so only Top's `final` block can safely call it.
  const belowTop = finals.filter((final) => final !== finalOf.get(top.decl.type));
  const obstacle =
    findUnsafeExit(belowTop, model, summaries.memory, facts) ??
    changedStopFlag(finals, summaries) ??
    extendedOutput([...behaviors.values(), ...(belowTop.length > 0 ? finals : [])], facts);
  if (obstacle) endings.set(top, { obstacle });
  return endings;
}

/** The footprints of the exit handlers and the model's own `main`. They serve the same purpose as `analyseFinals`. */
export function analyseMainAndExit(model: CheckedModel, summaries: Summaries): { footprint: Footprint }[] {
  const { main } = model.entries;
  const entries = [exitCodeOf(model, summaries), main && summaries.of(main)].filter((entry) => entry !== undefined);
  return entries.map((entry) => ({ footprint: new Footprint(summaries.memory, entry, model.classes[0].summary.at) }));
}

/** Each rank has its own stop flag, so a `final` block wouldn't see a change made by one on another rank. */
function changedStopFlag(finals: Behavior[], { memory }: Summaries): Obstacle | undefined {
  const isFlag = ({ region }: Place): boolean => region.variable === memory.services.stop;
  const at = firstInAny(finals, ['read'], isFlag) && firstInAny(finals, ['write'], isFlag);
  return at && { reason: 'stops the simulation, and asks whether it has stopped', wayOut: 'stop it in a behavior', at };
}

/** The ranks pass the bytes of `cout` to each other, but not what those point to. A lone `final` block of Top's is safe. */
function extendedOutput(code: Behavior[], { extendersOfOutput }: UserCodeFacts): Obstacle | undefined {
  if (extendersOfOutput.size === 0) return undefined;
  const at = [...reachedFrom(code.map(({ turn }) => turn))]
    .map(({ decl }) => decl && extendersOfOutput.get(decl))
    .find(Boolean);
  const wayOut = 'do that in init, or format the text in an ostringstream';
  return at && { reason: 'may have given cout or cerr a locale, or used its iword, since init', wayOut, at };
}

/**
 * Both ranks' copies of a cut net are equal at the end. So a `final` block may look at a port in either phase, unless
 * it also pushes or pulls, in which case all its uses of ports count as out of phase.
 */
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
  formulas: PlacedFormulas,
  summaries: Summaries,
): Ending {
  const { memory } = summaries;
  const { at } = module.summary;
  const self = behavior?.self ?? Object.assign(new Region('module'), { moduleType: module.decl.type });
  const turn = new Summary(memory, undefined);
  for (const part of [behavior?.turn, exitCode]) if (part) turn.apply(part, [], NOWHERE, EITHER, at);
  if (module.final) turn.apply(summaries.of(module.final), [[self.base]], NOWHERE, EITHER, module.final.at);
  formulas.addReads(turn, module, self, summaries);
  const footprint = new Footprint(memory, turn, at);
  classifyFinalPortUses(footprint, final, summaries);
  const exposesAddresses = behavior?.exposesAddresses;
  if (exposesAddresses) for (const [place, site] of footprint.accessed('exposed')) footprint.escaping.set(place, site);
  const unknownUse = [...footprint.accessed('read'), ...footprint.accessed('write')].find(
    ([{ region }]) => region.kind === 'unknown',
  );
  const obstacle = unknownUse && {
    reason: 'may use a pointer that was made from bytes or a number',
    wayOut: 'keep the pointer as a pointer',
    at: unknownUse[1],
  };
  return {
    behavior: { self, phases: [], turn, footprint, exposesAddresses },
    obstacle: footprint.obstacle ?? obstacle,
  };
}

/** A summary of the `atexit` handlers, and of those destructors of globals that run some of the user's code. */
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
  // This read keeps a behavior that registers a handler on the rank that will run it.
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

function reachedFrom(starts: Summary[]): Set<Summary> {
  const reached = new Set(starts);
  for (const { callees } of reached) for (const callee of callees.keys()) reached.add(callee);
  return reached;
}

function runsUserCode(start: Summary): boolean {
  return [...reachedFrom([start])].some(({ decl }) => decl && !decl.at.file.isLibrary && !decl.generated);
}
