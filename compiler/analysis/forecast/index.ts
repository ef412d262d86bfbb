// Forecasts each port's earliest use, from each state of its module's threads. Lookahead lets the other end run that
// far.
import type { Forecast } from '../../../contract/description.js';
import type { ClassDecl } from '../../cpp/program/entities.js';
import type { CheckedModel, ModuleClass } from '../../model/checked-model.js';
import type { TranslatedThread } from '../../translate/translation.js';
import { analyseBehavior, type Behavior } from '../behaviors.js';
import type { Place } from '../memory/places.js';
import type { Summaries } from '../memory/summaries.js';
import { BudgetExceeded } from '../memory/abstract-memory.js';
import { EITHER } from '../phases/phase-set.js';
import type { Waits } from '../phases/waits.js';
import { fieldNamed } from '../pieces.js';
import { extentOf } from '../type-facts.js';
import { FAR, Steps, type Runner, type Step } from './steps.js';

/** By the port's name. */
export type Forecasts = ReadonlyMap<string, Forecast[]>;

/** A port can be used only in every other phase, so a shorter lead says no more than the worker's clock does. */
const LEAST_USEFUL_LEAD = 2;

export function forecastPorts(
  { classes }: CheckedModel,
  behaviors: ReadonlyMap<ModuleClass, Behavior>,
  summaries: Summaries,
  waits: Waits,
): Map<ModuleClass, Forecasts> {
  const byDecl = new Map<ClassDecl, ModuleClass>(classes.map((item) => [item.decl, item]));
  const forecasts = new Map<ModuleClass, Forecasts>();
  try {
    for (const [module, { phases }] of behaviors)
      if (!phases.some(({ isIrregular }) => isIrregular))
        forecasts.set(module, forecastModule(module, new Steps(module, byDecl, waits), summaries));
  } catch (error) {
    // Forecasts only make a run faster, so it can do without them.
    if (!(error instanceof BudgetExceeded)) throw error;
  }
  return forecasts;
}

function forecastModule(module: ModuleClass, steps: Steps, summaries: Summaries): Forecasts {
  const forecasts = new Map<string, Forecast[]>();
  const ports = module.summary.components.filter(({ kind, isMapped }) => /^(in|out)port$/.test(kind) && !isMapped);
  const hasTimer = steps.runners.some(({ owner }) => owner.summary.threads.some(({ timed }) => timed.length > 0));
  const totalDelay = steps.all.reduce((total, { delay }) => total + delay, 0);
  if (ports.length === 0 || (!hasTimer && totalDelay <= LEAST_USEFUL_LEAD)) return forecasts;

  const uses = new Map(steps.all.map((step) => [step, portUseOf(step, module, summaries)]));
  for (const { name } of ports) {
    const { offset, type } = fieldNamed(module.decl, name);
    const distances = steps.distancesTo((step) => uses.get(step)?.(offset, extentOf(type)) ?? false);
    const threads = steps.runners.flatMap((runner) =>
      runner.owner.summary.threads.map((thread) => forecastThread(thread, runner, distances)),
    );
    const isUseful = ({ leads, timed }: Forecast): boolean =>
      timed.length > 0 || leads.some((lead) => lead >= LEAST_USEFUL_LEAD && lead < FAR);
    if (threads.some(isUseful)) forecasts.set(name, threads);
  }
  return forecasts;
}

/** Says whether a step may use the ports in some bytes of the module. A port behind a pointer could be any of them. */
function portUseOf(
  { piece }: Step,
  module: ModuleClass,
  summaries: Summaries,
): ((offset: number, size: number) => boolean) | undefined {
  if (!piece) return undefined;
  const { owner, offset } = piece.runner;
  const alone = { decl: owner.decl, offset, pieces: new Map([[piece.decl, EITHER]]) };
  const { self, footprint } = analyseBehavior(module, [alone], summaries);
  const used: Place[] = [...footprint.accessed('port').keys()];
  return (start, size) => used.some((place) => place.region !== self || place.overlaps(self.base.part(start, size)));
}

/** Between turns, a thread that hasn't started, or has ended, can't use a port before another thread moves on. */
function forecastThread(thread: TranslatedThread, runner: Runner, distances: Map<Step, number>): Forecast {
  const { state, timer, timed, waits } = thread;
  const leads = Array.from([...waits, undefined], (at, index) => {
    const wait = at && runner.waits.get(at);
    if (!wait) return FAR;
    if (!wait.isDelay) return distances.get(wait.step) ?? 0;
    // A short wait has a state for each phase.
    const remaining = waits.lastIndexOf(at) - index;
    return Math.min(FAR, remaining + (distances.get(wait.step.next[0]) ?? 0));
  });
  const { decl } = runner.owner;
  const { offset, type } = fieldNamed(decl, state);
  return {
    state: runner.offset + offset,
    stateSize: extentOf(type),
    ...(timed.length > 0 && { timer: runner.offset + fieldNamed(decl, timer).offset }),
    timed,
    leads,
  };
}
