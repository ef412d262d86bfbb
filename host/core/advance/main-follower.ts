// Follows a model's own `main`, which never returns between phases. The kernel calls this before each slice instead, so
// that such a run has the same policy and observers as any other.
import { OBSERVED } from '../../../contract/layout.js';
import { placeOf } from '../api/errors.js';
import type { Addresses } from '../design/design.js';
import type { Structure } from '../place/structure.js';
import type { Engine, MainHooks } from '../start/engine.js';
import type { ObserverList } from './observer-list.js';
import { refusalOfOwnOrder } from './own-main.js';
import { SerialPhases } from './serial-phases.js';
import type { OpenSlice, Slices } from './slices.js';

/** The kernel counts the phases of a slice in 32 bits. */
const MOST_PHASES = 2 ** 30;

/** What the follower uses of the run. */
export interface FollowedRun {
  readonly engine: Engine;
  readonly structure: Structure | undefined;
  readonly observers: ObserverList;
  readonly slices: Slices;
  readonly stopped: boolean;
  /** Makes this Top the run's `structure`. */
  readTop(top: Addresses): void;
  /** Hands that to the slice policy. */
  adoptStructure(): void;
  /** `main` runs modules without the workers, at this site. */
  noteOwnOrder(site: number): void;
}

export class MainFollower implements MainHooks {
  hasRunAlone = false;
  private signal: Pick<AbortSignal, 'aborted'> | undefined;
  private betweenSlices: (() => void) | undefined;
  /** The slice that is under way: on the workers, or run by `main` itself. */
  private slice: OpenSlice | undefined;
  private serial: SerialPhases | undefined;
  /** Of the present Top. */
  private time: number | undefined;

  constructor(private readonly run: FollowedRun) {}

  /** Must precede the call of `main`. */
  begin(signal: Pick<AbortSignal, 'aborted'> | undefined, betweenSlices: (() => void) | undefined): void {
    this.signal = signal;
    this.betweenSlices = betweenSlices;
    if (this.run.observers.needs.followsMain) this.run.engine.memory.setU32(OBSERVED.followsMain, 1);
  }

  planPhases(done: number, newTop: Addresses | undefined): { workers: number; deadline: number } | undefined {
    const { run } = this;
    if (newTop) {
      this.beginTop(newTop, done);
      run.adoptStructure();
    } else {
      this.endSlice(done);
      this.betweenSlices?.();
    }
    if (this.signal?.aborted) return undefined;
    const { memory, now } = run.engine;
    memory.setU32(OBSERVED.phasesAllowed, Math.min(run.observers.nextStop(now) - now, MOST_PHASES));
    const { placement, deadline } = (this.slice = run.slices.begin(run.structure!, Infinity));
    return { workers: placement.workers, deadline };
  }

  followTop(top: Addresses | undefined, { isNew, done, site }: { isNew: boolean; done: number; site: number }): void {
    if (!top) throw this.refusal(site);
    if (isNew) this.beginTop(top, done);
    else this.endSlice(done);
    const { time, run } = this;
    if (time === undefined) throw this.refusal(site);
    this.serial = new SerialPhases(run.engine, run.observers, time, isNew ? time : time - 1);
    this.followPhase(site);
  }

  endTop(done: number): void {
    const { engine, observers } = this.run;
    this.endSlice(done);
    this.time = this.serial?.end() ?? this.time;
    this.serial = undefined;
    if (this.time !== undefined) engine.atTime(this.time, () => observers.endTop());
    this.time = undefined;
  }

  runsAlone(site: number): boolean {
    this.hasRunAlone = true;
    if (this.run.observers.needs.followsMain) this.followPhase(site);
    this.run.noteOwnOrder(site);
    return !this.signal?.aborted;
  }

  /** The next phase that `main` runs by itself starts a new slice. */
  endSliceSoon(): void {
    this.serial?.endSoon();
  }

  private beginTop(top: Addresses, done: number): void {
    const { now } = this.run.engine;
    this.endTop(done);
    this.run.readTop(top);
    this.time = now;
    this.run.observers.beginTop();
  }

  /** `main` is about to run the present phase without the workers. */
  private followPhase(site: number): void {
    const { now } = this.run.engine;
    if (!this.serial?.allows(now)) throw this.refusal(site);
    if (this.serial.arrive(now)) this.betweenSlices?.();
  }

  private refusal(site: number): Error {
    const { observers, engine } = this.run;
    return refusalOfOwnOrder(observers.needs.followsMain!, placeOf(engine.description, site));
  }

  private endSlice(phases: number): void {
    const { slice, run } = this;
    if (!slice) return;
    this.slice = undefined;
    const ended = run.slices.end(slice, phases, run.stopped);
    run.engine.atTime((this.time = slice.time + phases), () => run.observers.afterSlice(ended));
  }
}
