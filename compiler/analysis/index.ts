import type { Variable } from '../cpp/check/symbols/entities.js';
import type { Expr } from '../cpp/check/tree.js';
import type { CheckedModel, ModuleClass } from '../model/checked-model.js';
import type { Reporter } from '../source/compile-error.js';
import { allowForGrowth, bindExits, bindLooseAddresses, unreadFlags } from './across-modules.js';
import { findVisibleAddress } from './addresses.js';
import { analyseBehaviors, analyseFinals, type Behavior } from './behaviors.js';
import { analyseEndings, analyseMainAndExit, type Ending } from './endings.js';
import { forecastPorts, type Forecasts } from './forecast/index.js';
import type { Footprint } from './memory/footprint.js';
import { Summaries } from './memory/summaries.js';
import type { Obstacle, PortCall } from './memory/summary.js';
import { TooIntricate, World } from './memory/world.js';
import { NEVER, only, type Phase } from './phases/phase-set.js';
import { Waits } from './phases/waits.js';
import { findScratchGlobals } from './scratch.js';
import { judgeStatics, type Statics } from './statics.js';
import { libraryStreamBuffer, survey } from './survey.js';
import { Unwinding } from './unwinding.js';
import { Usage } from './usage.js';
import { warnWidePointers } from './warn-pointers.js';
import { warnOutOfPhase, warnUncheckedPulls } from './warn-ports.js';

export interface Analysis {
  statics: Statics;
  /** With `trustPhases`: the calls whose phase isn't proved, and the phase that each must be checked to run in. */
  phaseChecks: ReadonlyMap<Expr, Phase>;
  /** With `copiesGlobals`: those that each worker must have a copy of. A copy's first value doesn't matter. */
  perWorkerGlobals: ReadonlySet<Variable>;
  behaviors: ReadonlyMap<ModuleClass, Behavior>;
  /** Of the modules that have something to run at the end. Absent if there is an obstacle. */
  endings?: ReadonlyMap<ModuleClass, Ending>;
  forecasts: ReadonlyMap<ModuleClass, Forecasts>;
  /** Globals and services whose use binds nobody. */
  ignored: ReadonlySet<Variable>;
  /** Why the whole model must run on one worker. */
  obstacle: Obstacle | undefined;
  /** Absent if nothing is ever caught, and nothing jumps. */
  unwinding: Unwinding | undefined;
  world: World;
}

export interface AnalysisOptions {
  trustPhases?: boolean;
  /** The back end honours `perWorkerGlobals`. */
  copiesGlobals?: boolean;
}

/** Finds what each behavior can touch, and when. docs/reference/sharing.md gives the rules. */
export function analyse(model: CheckedModel, reporter: Reporter, options: AnalysisOptions = {}): Analysis {
  const { at } = model.classes.at(0)?.summary ?? model.entries.construct;
  const statics = judgeStatics(model);
  const world = new World(statics, new Usage(model), libraryStreamBuffer(model), at);
  warnUncheckedPulls(model, reporter);
  warnWidePointers(model, reporter);
  const unwinding = model.exceptions && new Unwinding(model, model.exceptions);
  try {
    return analyseSharing(model, world, unwinding, reporter, options);
  } catch (error) {
    if (!(error instanceof TooIntricate || error instanceof RangeError)) throw error;
    const obstacle = { reason: 'has more pointers than the analysis can follow', wayOut: 'use indices for some', at };
    const none = new Set<Variable>();
    return {
      statics,
      phaseChecks: new Map(),
      perWorkerGlobals: none,
      behaviors: new Map(),
      forecasts: new Map(),
      ignored: none,
      obstacle,
      unwinding,
      world,
    };
  }
}

function analyseSharing(
  model: CheckedModel,
  world: World,
  unwinding: Unwinding | undefined,
  reporter: Reporter,
  options: AnalysisOptions,
): Analysis {
  const { trustPhases = false, copiesGlobals = false } = options;
  const summaries = new Summaries(model, world, trustPhases);
  const found = survey(model, summaries);
  const waits = new Waits(model, world.usage);
  const behaviors = analyseBehaviors(model, summaries, waits, found.mayBePaused);
  const all = [...behaviors.values()];
  const finals = analyseFinals(model, summaries);
  const outside = [...finals, ...(all.length > 0 && !found.obstacle ? analyseMainAndExit(model, summaries) : [])];
  if (model.entries.main) all.forEach(allowForGrowth);
  const obstacle =
    unwinding?.interruption ??
    found.obstacle ??
    all.map(({ footprint }) => footprint.obstacle).find(Boolean) ??
    findVisibleAddress(model, world, footprintsOf(all), footprintsOf(outside)) ??
    bindExits(all, model, world, found) ??
    bindLooseAddresses(all, model, summaries);
  const scratch =
    copiesGlobals && !obstacle ? findScratchGlobals(model, all, summaries.targets, world.usage) : new Set<Variable>();
  const portCalls = portCallsOf(all);
  const unproved = [...portCalls].filter(([, { allowed, phases }]) => phases & ~only(allowed));
  warnOutOfPhase(portCalls, reporter);
  return {
    statics: world.statics,
    phaseChecks: new Map(trustPhases ? unproved.map(([node, { allowed }]) => [node, allowed]) : []),
    perWorkerGlobals: scratch,
    behaviors,
    endings: obstacle || model.entries.main ? undefined : analyseEndings(model, behaviors, finals, summaries, found),
    ignored: new Set([
      world.services.exit,
      world.services.counts,
      ...scratch,
      ...unreadFlags(all, outside, model, world),
    ]),
    obstacle,
    unwinding,
    world,
    // Last, since it may use up the analysis's budget.
    forecasts: obstacle ? new Map() : forecastPorts(model, behaviors, summaries, waits),
  };
}

const footprintsOf = (code: { footprint: Footprint }[]): Footprint[] => code.map(({ footprint }) => footprint);

/** The user's calls of ports, with every phase in which any module can make them. */
function portCallsOf(behaviors: Behavior[]): Map<Expr, PortCall> {
  const calls = new Map<Expr, PortCall>();
  for (const { footprint } of behaviors)
    for (const [node, { allowed, phases }] of footprint.portCalls)
      if (!node.at.file.isLibrary) calls.set(node, { allowed, phases: phases | (calls.get(node)?.phases ?? NEVER) });
  return calls;
}
