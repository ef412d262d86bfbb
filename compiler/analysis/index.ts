// The whole-program analysis, which proves that modules are independent so that they can run on different workers. For
// each module type it finds the phases in which each piece of the behavior can run (phases/), and the memory and ports
// that those pieces can access (memory/). The result is one footprint per type. The host matches the footprints against
// the real pointers after `init`. The other files here look for obstacles, which keep the whole model on one worker,
// and for accesses that can safely be ignored. docs/internals/analysis.md walks through an example.
import type { Variable } from '../cpp/program/entities.js';
import type { Expr } from '../cpp/program/tree.js';
import type { CheckedModel, ModuleClass } from '../model/checked-model.js';
import type { Reporter } from '../source/compile-error.js';
import type { Location } from '../source/source-file.js';
import { allowForGrowth, findUnsafeExit, groupByExposedAddresses, unreadFlags } from './across-modules.js';
import { findVisibleAddress } from './addresses.js';
import { analyseBehaviors, analyseFinals, type Behavior } from './behaviors.js';
import { analyseEndings, analyseMainAndExit, type Ending } from './endings.js';
import { forecastPorts, type Forecasts } from './forecast/index.js';
import { PlacedFormulas, checkFormulasOnlyRead, findFormulas } from './formulas.js';
import type { Footprint } from './memory/footprint.js';
import { Summaries } from './memory/summaries.js';
import { obstacleFrom, type Obstacle, type PortCall } from './memory/summary.js';
import { AbstractMemory } from './memory/abstract-memory.js';
import { NEVER, only, type Phase } from './phases/phase-set.js';
import { Waits } from './phases/waits.js';
import { findScratchGlobals } from './scratch.js';
import { classifyStatics, type Statics } from './statics.js';
import { libraryStreamBuffer, findUserCodeFacts } from './user-code-facts.js';
import { Unwinding } from './unwinding.js';
import { Usage } from './usage.js';
import { warnWidePointers } from './warn-pointers.js';
import { warnOutOfPhase, warnUncheckedPulls } from './warn-ports.js';

export interface Analysis {
  statics: Statics;
  /** With `trustPhases`: the calls whose phase isn't proved, and the phase that each must be checked to run in. */
  phaseChecks: ReadonlyMap<Expr, Phase>;
  /**
   * With `copiesGlobals`: the globals of which each worker needs its own copy. A copy's initial value is never read.
   */
  perWorkerGlobals: ReadonlySet<Variable>;
  behaviors: ReadonlyMap<ModuleClass, Behavior>;
  /**
   * The modules that have code to run at the end of the run. It is absent with an obstacle or the model's own `main`.
   */
  endings?: ReadonlyMap<ModuleClass, Ending>;
  /** A formula that `endings` doesn't cover. */
  unplacedFormula?: Location;
  forecasts: ReadonlyMap<ModuleClass, Forecasts>;
  /** The globals and services that modules can share and still run on different workers. */
  ignored: ReadonlySet<Variable>;
  /** Why the whole model must run on one worker. */
  obstacle: Obstacle | undefined;
  /** The model's own `main` may give the modules something new between two phases, or cut a phase short. */
  mainMayFeed: boolean;
  /** It is absent if the model has no handler and no `longjmp`. */
  unwinding: Unwinding | undefined;
  memory: AbstractMemory;
}

export interface AnalysisOptions {
  trustPhases?: boolean;
  /** The back end honours `perWorkerGlobals`. */
  copiesGlobals?: boolean;
}

export function analyse(model: CheckedModel, reporter: Reporter, options: AnalysisOptions = {}): Analysis {
  const { at } = model.classes.at(0)?.summary ?? model.entries.construct;
  const statics = classifyStatics(model);
  const memory = new AbstractMemory(statics, new Usage(model), libraryStreamBuffer(model), at);
  warnUncheckedPulls(model, reporter);
  warnWidePointers(model, reporter);
  const unwinding = model.exceptions && new Unwinding(model, model.exceptions);
  try {
    return analyseSharing(model, memory, unwinding, reporter, options);
  } catch (error) {
    const obstacle = obstacleFrom(error, at);
    const none = new Set<Variable>();
    return {
      statics,
      phaseChecks: new Map(),
      perWorkerGlobals: none,
      behaviors: new Map(),
      forecasts: new Map(),
      ignored: none,
      obstacle,
      mainMayFeed: model.entries.main !== undefined,
      unwinding,
      memory,
    };
  }
}

function analyseSharing(
  model: CheckedModel,
  memory: AbstractMemory,
  unwinding: Unwinding | undefined,
  reporter: Reporter,
  options: AnalysisOptions,
): Analysis {
  const { trustPhases = false, copiesGlobals = false } = options;
  const summaries = new Summaries(model, memory, trustPhases);
  const formulas = findFormulas(model, reporter);
  checkFormulasOnlyRead(formulas, summaries, reporter);
  const placed = new PlacedFormulas(model, formulas);
  const facts = findUserCodeFacts(model, summaries);
  const waits = new Waits(model, memory.usage);
  const behaviors = analyseBehaviors(model, summaries, waits, facts.mayBePaused);
  const all = [...behaviors.values()];
  const finals = analyseFinals(model, summaries);
  const outside = [...finals, ...(all.length > 0 && !facts.obstacle ? analyseMainAndExit(model, summaries) : [])];
  if (model.entries.main) all.forEach(allowForGrowth);
  const obstacle =
    unwinding?.interruption ??
    facts.obstacle ??
    all.map(({ footprint }) => footprint.obstacle).find(Boolean) ??
    findVisibleAddress(model, memory, footprintsOf(all), footprintsOf(outside)) ??
    findUnsafeExit(all, model, memory, facts) ??
    groupByExposedAddresses(all, model, summaries);
  const scratch =
    copiesGlobals && !obstacle ? findScratchGlobals(model, all, summaries.targets, memory.usage) : new Set<Variable>();
  const portCalls = portCallsOf(all);
  const unproved = [...portCalls].filter(([, { allowed, phases }]) => phases & ~only(allowed));
  warnOutOfPhase(portCalls, reporter);
  return {
    statics: memory.statics,
    phaseChecks: new Map(trustPhases ? unproved.map(([node, { allowed }]) => [node, allowed]) : []),
    perWorkerGlobals: scratch,
    behaviors,
    endings:
      obstacle || model.entries.main ? undefined : analyseEndings(model, behaviors, finals, summaries, facts, placed),
    unplacedFormula: formulas.length > 0 ? placed.unplaced : undefined,
    ignored: new Set([
      memory.services.exit,
      memory.services.counts,
      ...scratch,
      ...unreadFlags(all, outside, model, memory),
    ]),
    obstacle,
    mainMayFeed: facts.mainMayFeed || unwinding?.interruption !== undefined,
    unwinding,
    memory,
    // This comes last, because it may use up the budget, and the model is still correct without it.
    forecasts: obstacle ? new Map() : forecastPorts(model, behaviors, summaries, waits),
  };
}

const footprintsOf = (code: { footprint: Footprint }[]): Footprint[] => code.map(({ footprint }) => footprint);

/** Each call of a port's method in the user's code, with all the phases in which any module can make it. */
function portCallsOf(behaviors: Behavior[]): Map<Expr, PortCall> {
  const calls = new Map<Expr, PortCall>();
  for (const { footprint } of behaviors)
    for (const [node, { allowed, phases }] of footprint.portCalls)
      if (!node.at.file.isLibrary) calls.set(node, { allowed, phases: phases | (calls.get(node)?.phases ?? NEVER) });
  return calls;
}
