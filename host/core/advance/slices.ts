// Carries out the slice policy's decisions, and measures how they turned out. A slice runs in one of three ways: with
// barriers, with lookahead, or in step with other processes.
import type { Placement } from '../place/placement.js';
import type { Structure } from '../place/structure.js';
import type { Engine } from '../start/engine.js';
import type { Team } from '../start/team.js';
import type { Lookahead } from './lookahead/lookahead.js';
import type { Slice } from './observer.js';
import type { Share } from './peers.js';
import type { Decision, LookaheadMeasurement } from './policy/measurement.js';
import { SlicePolicy, type PolicySettings } from './policy/slice-policy.js';
import { Sampler } from './sampler.js';

export interface SlicesOptions extends Omit<PolicySettings, 'looksAhead' | 'onlyWindows'> {
  team: Team;
  lookahead: Lookahead | undefined;
  share: Share | undefined;
  /** Whether all modules must be at one time in each phase, so that ranks can't run windows. */
  needsBarrier: boolean;
}

/** A slice that has begun. */
export interface OpenSlice extends Decision {
  structure: Structure;
  /** In phases. */
  time: number;
  /** By `performance.now()`. */
  start: number;
  deadline: number;
  sleepsBefore: number;
  lookaheadResult?: LookaheadMeasurement;
}

export class Slices {
  readonly policy: SlicePolicy;
  private readonly sampler: Sampler;
  private learnedAt = 0;

  constructor(
    private readonly engine: Engine,
    private readonly options: SlicesOptions,
  ) {
    const isAsked = options.lookahead?.isAsked;
    this.policy = new SlicePolicy({ ...options, looksAhead: isAsked === true, onlyWindows: isAsked === false });
    this.sampler = new Sampler(engine);
  }

  /** Asks the policy, and gets the workers ready. That work isn't timed with the slice. */
  begin(structure: Structure, phasesLeft: number): OpenSlice {
    const { engine, learnedAt } = this;
    const { team, lookahead } = this.options;
    const decision = this.policy.decide({
      now: performance.now(),
      learnedAt,
      phasesLeft,
      readyWorkers: team.readyWorkers(engine),
      present: structure.schedules.present,
      repeatsAtStop: lookahead?.repeatsAtStop ?? false,
    });
    const { placement, wantedWorkers, milliseconds, timesTurns } = decision;
    team.sendFor(engine, wantedWorkers);
    engine.setSpinsFor(placement.workers);
    structure.schedules.adopt(placement);
    if (timesTurns) this.sampler.begin(structure.design.order.length, placement.workers);
    const [sleepsBefore, start] = [this.sleeps(placement), performance.now()];
    return { ...decision, structure, time: engine.now, start, deadline: start + milliseconds, sleepsBefore };
  }

  /** Runs at most this many phases of it, and returns whether the model has stopped. A model's own `main` does this itself. */
  run(slice: OpenSlice, mostPhases: number): boolean {
    const { lookahead, share, needsBarrier } = this.options;
    const { placement, deadline, lookahead: plan } = slice;
    const phases = Math.min(mostPhases, slice.mostPhases);
    if (share) return share.runSlice(phases, placement.workers, deadline, !needsBarrier);
    if (!plan || !lookahead?.accepts(placement)) return this.engine.runSlice(phases, placement.workers, deadline);
    const { stopped, measurement } = lookahead.runSlice(phases, plan);
    slice.lookaheadResult = measurement;
    return stopped;
  }

  /** Tells the policy how it went. */
  end(slice: OpenSlice, phases: number, stopped: boolean): Slice {
    const end = performance.now();
    const { placement, start, lookaheadResult: lookahead } = slice;
    const sample = slice.timesTurns ? this.sampler.end(slice.structure.design.order.length) : undefined;
    const sleeps = this.sleeps(placement) - slice.sleepsBefore;
    this.policy.learn({ start, end, phases, stopped, sleeps, sample, lookahead });
    this.learnedAt = performance.now();
    return { start: slice.time, phases, placement, sample, window: lookahead?.window };
  }

  /** Runs one phase on worker 0, without the policy. Returns whether the model has stopped. */
  step({ schedules }: Structure): boolean {
    schedules.adopt(this.policy.placementOnOne());
    return (this.options.share ?? this.engine).runSlice(1, 1, Infinity);
  }

  private sleeps({ workers }: Placement): number {
    return workers > 1 ? this.engine.kernel.sleeps(workers) : 0;
  }
}
