// The debugger's motions, each as a journey of legs. A run can only go forwards, so a motion backwards repeats the
// stretch since the last snapshot to find its target, and then repeats it once more to stop there.
import { DebugError, type Motion, type Stop } from '../../api/debugging.js';
import type { Breakpoints, Hit } from '../model/breakpoints.js';
import { BEGINNING, isBefore, isBetweenPhases, type Moment } from '../model/moment.js';
import { callerOf } from '../model/stack.js';
import { ORIGIN } from './history.js';
import { KnownHits, type FoundHit } from './known-hits.js';
import type { Journey, Leg, Sight } from './leg.js';
import { Step, lineOf } from './stepping.js';
import type { Traveller } from './traveller.js';

/** Where a motion has ended, and why. */
export interface Arrival {
  sight: Sight;
  cause: Partial<Hit> & Pick<Stop, 'reason' | 'exitCode'>;
  /** After `finish`: what the function has returned. */
  result?: { type: number; address: number };
}

const REACH_GROWTH = 32;

class Interrupted extends Error {
  constructor(readonly sight: Sight) {
    super('the motion is interrupted');
  }
}

export class Motions {
  readonly knownHits = new KnownHits();
  here!: Arrival;
  /** Where the model is first paused: after `init`, or at the first line of its own `main`. */
  private start: Moment | undefined;
  /** How far back the present motion's last search has looked. */
  private reach = 1;

  constructor(
    private readonly traveller: Traveller,
    private readonly breakpoints: Breakpoints,
  ) {}

  /** If it throws a `DebugError`, the model hasn't moved. */
  *make(motion: Motion): Journey<void> {
    this.reach = 1;
    try {
      this.here = yield* this.journeyOf(motion);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      this.here = { sight: error.sight, cause: { reason: 'interrupt' } };
    }
  }

  private journeyOf(motion: Motion): Journey<Arrival> {
    switch (motion.kind) {
      case 'start':
        return this.toStart();
      case 'continue':
        return this.continue();
      case 'next':
      case 'step':
        return this.step(new Step(this.here.sight, motion.kind === 'step'));
      case 'finish':
        return this.finish(motion.frame ?? 0);
      case 'goto':
        return this.toCycle(motion.cycle);
      case 'reverse-continue':
        return this.reverseContinue();
      case 'reverse-next':
      case 'reverse-step':
        return this.reverseStep(new Step(this.here.sight, motion.kind === 'reverse-step'));
    }
  }

  private *toStart(): Journey<Arrival> {
    const { history, description } = this.traveller;
    const isInMain = ({ view }: Sight): boolean => view.frames.at(-1)?.debugFunction.name === 'main';
    const sight = yield* this.travel(
      description.hasMain
        ? { from: ORIGIN, seesPointsOf: 'all', visit: isInMain }
        : { from: history.upTo(0), visit: ({ moment }) => isBetweenPhases(moment) },
    );
    if (!sight.ending) this.start = sight.moment;
    return arrival(sight, 'start');
  }

  private *continue(): Journey<Arrival> {
    const { sight: start, cause } = this.here;
    // The model is first paused after `init`, so that it can be looked at, but breakpoints in `init` must stop it too.
    if (cause.reason === 'start' && start.moment.outerSteps > 0 && !this.breakpoints.areNone) {
      const visit = ({ hit }: Sight): boolean => hit?.reason === 'breakpoint';
      const sight = yield* this.travel({ from: ORIGIN, until: start.moment, seesBreakpoints: true, visit });
      if (visit(sight)) return arrival(sight, 'breakpoint');
    }
    return yield* this.forwards({});
  }

  private step(step: Step): Journey<Arrival> {
    return this.forwards({ seesPointsOf: step.seesPointsOf, visit: (sight) => step.endsAt(sight) });
  }

  private *finish(index: number): Journey<Arrival> {
    const { frames, module } = this.here.sight.view;
    if (!(index + 1 in frames)) throw new DebugError("'finish' needs a caller, and this is the outermost frame");
    const { outermost, isBehavior, debugFunction } = frames[index];
    const type = debugFunction.result;
    // A procedure's function returns at each wait, so the procedure has ended only when its caller goes on.
    if (isBehavior) {
      const view = this.here.sight.view.from(frames[index + 1].record);
      return yield* this.step(new Step({ ...this.here.sight, view }, false));
    }
    const visit = ({ moment, view }: Sight): boolean => moment.returning === outermost && view.module === module;
    const { sight, cause } = yield* this.forwards({ seesReturnOf: outermost, visit });
    if (cause.reason !== 'step') return { sight, cause };
    const view = sight.view.from(callerOf(sight.view.memory, outermost));
    const result = type !== undefined && sight.result ? { type, address: sight.result } : undefined;
    return { sight: { ...sight, view }, cause, result };
  }

  /** It passes over breakpoints. Under a model's own `main`, the cycle is one of the present Top's. */
  private *toCycle(cycle: number): Journey<Arrival> {
    const { history, lastCycle } = this.traveller;
    const { moment, view, tops, ending } = this.here.sight;
    if (cycle > lastCycle) throw new DebugError(`the run ends at cycle ${lastCycle}; for a longer one, give --cycles`);
    const time = 2 * cycle;
    const isAhead = !ending && (view.design === undefined || view.now < time);
    const nearest = history.upTo(time);
    const from = isAhead && !isBefore(moment, nearest.moment) ? undefined : nearest;
    const visit = (sight: Sight): boolean =>
      isBetweenPhases(sight.moment) && sight.tops >= tops && sight.view.now >= time;
    return arrival(yield* this.travel({ from, seesTime: time, visit }), 'goto');
  }

  private *reverseContinue(): Journey<Arrival> {
    const { knownHits } = this;
    const { moment: now } = this.here.sight;
    while (!this.breakpoints.areNone) {
      const known = knownHits.lastBefore(now);
      if ('hit' in known) return yield* this.backTo(known.moment, known.hit);
      if (!isBefore(BEGINNING, known)) break;
      const hits: FoundHit[] = [];
      const from = yield* this.search(known, {}, ({ moment, hit }) => void (hit && hits.push({ moment, hit })));
      knownHits.add(from, known, hits);
    }
    return yield* this.toBeginning();
  }

  private *reverseStep(step: Step): Journey<Arrival> {
    for (let bound = this.here.sight.moment; isBefore(BEGINNING, bound);) {
      let found: { moment: Moment; line: string; cause: Arrival['cause'] } | undefined;
      let isOnFoundLine = false;
      const end = bound;
      bound = yield* this.search(end, { seesPointsOf: step.seesPointsOf }, (sight) => {
        const { moment, hit } = sight;
        if (!isBefore(moment, end) || !(hit ?? step.covers(sight))) return;
        const line = lineOf(sight);
        // The step goes to the first point of a line.
        isOnFoundLine &&= line === found?.line;
        if (hit ?? (!isOnFoundLine && !step.isOnFirstLine(sight))) {
          found = { moment, line, cause: hit ?? { reason: 'step' } };
          isOnFoundLine = true;
        }
      });
      if (found) return yield* this.backTo(found.moment, found.cause);
    }
    return yield* this.toBeginning();
  }

  /** From within `init`, the start would lie ahead. */
  private *toBeginning(): Journey<Arrival> {
    const { start, here } = this;
    if (start && !isBefore(here.sight.moment, start)) return yield* this.toStart();
    return arrival(yield* this.travel({ from: ORIGIN, seesPointsOf: 'all', visit: () => true }), 'step');
  }

  /**
   * Repeats a stretch that ends at `bound`, and gives the moment at which it starts. Looking at points is far slower than
   * passing them, so the first stretch of a motion is short, and each further one is longer.
   */
  private *search(bound: Moment, leg: Leg, note: (sight: Sight) => void): Journey<Moment> {
    const snapshot = this.traveller.history.before(bound);
    const until = this.momentBefore(bound, (this.reach *= REACH_GROWTH));
    const start = isBefore(snapshot.moment, until) ? yield* this.travel({ from: snapshot, until }) : undefined;
    if (start && !isBefore(start.moment, bound)) return bound;
    const visit = (sight: Sight): boolean => {
      if (!isBefore(bound, sight.moment)) note(sight);
      return false;
    };
    yield* this.travel({ ...leg, from: start ? undefined : snapshot, until: bound, seesBreakpoints: true, visit });
    return (start ?? snapshot).moment;
  }

  /** The distance is in phases, or in the steps of a model's own `main`. */
  private momentBefore({ outerSteps, time }: Moment, distance: number): Moment {
    const { start, here } = this;
    if (!start || this.traveller.description.hasMain || outerSteps < start.outerSteps)
      return { ...BEGINNING, outerSteps: outerSteps - distance, point: 'any' };
    const earlier = (time < 0 ? here.sight.view.now : time) - distance;
    return earlier > 0 ? { ...start, time: earlier } : BEGINNING;
  }

  private *backTo(until: Moment, cause: Arrival['cause']): Journey<Arrival> {
    return { sight: yield* this.travel({ from: this.traveller.history.before(until), until }), cause };
  }

  /** It also ends at a breakpoint, and at a deadlock. A run that has an end can go on from a deadlock to that end. */
  private *forwards({ visit, ...leg }: Leg): Journey<Arrival> {
    const { lastCycle, description } = this.traveller;
    const { sight: from, cause } = this.here;
    if (from.ending)
      throw new DebugError(`the run has ${from.ending.reason === 'end' ? 'ended' : 'failed'}; it can only go back`);
    const isEndless = lastCycle === Infinity && !description.hasMain;
    const endsHere = (sight: Sight): boolean => sight.hit !== undefined || visit?.(sight) === true;
    const onwards = { ...leg, seesBreakpoints: true, reportsHit: true, visit: endsHere };
    let sight = yield* this.travel({ ...onwards, looksForStuck: isEndless || cause.reason !== 'deadlock' });
    if (sight.stuck?.kind === 'idle' && !isEndless) sight = yield* this.travel(onwards);
    const { moment, hit, stuck } = sight;
    this.knownHits.add(from.moment, moment, hit ? [{ moment, hit }] : []);
    if (!stuck) return arrival(sight, 'step');
    const message = [stuck.summary, ...stuck.details].join('\n');
    const time = 2 * stuck.time.cycle;
    if (stuck.kind === 'idle') {
      this.traveller.endAt(stuck.time.cycle);
      const end = arrival(yield* this.travel({ ...onwards, from: this.traveller.history.upTo(time) }), 'step');
      return { ...end, cause: { message, ...end.cause } };
    }
    // The proof comes some time after the last change. Under a model's own main, going back would take too long.
    const until = { ...moment, time: Math.max(time, from.view.now + Number(!isBetweenPhases(from.moment))) };
    const deadlock = { reason: 'deadlock', message } as const;
    return description.hasMain ? { sight, cause: deadlock } : yield* this.backTo(until, deadlock);
  }

  private *travel(leg: Leg): Journey<Sight> {
    if (leg.from) this.traveller.checkCanGoBack();
    const sight = yield leg;
    if (sight.isInterrupted && !(leg.reportsHit && sight.hit)) throw new Interrupted(sight);
    return sight;
  }
}

function arrival(sight: Sight, reason: Stop['reason']): Arrival {
  return { sight, cause: sight.ending ?? sight.hit ?? { reason } };
}
