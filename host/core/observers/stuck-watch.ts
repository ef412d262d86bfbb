// Looks between slices for the proof that the model is stuck, for the option `onStuck` and for a run `untilStuck`.
import type { Attach, ObservedRun, Observer } from '../advance/observer.js';
import { LOCAL_READINGS } from '../advance/peers.js';
import type { Stuck } from '../api/waiting.js';

/** Ranks look at times that they agree on: this many phases apart at first, and then this share of the time so far. */
const LEAST_GAP = 1024;
const GAP_SHARE = 1 / 8;

export const attachStuckWatch: Attach = (run, { onStuck }) => new StuckWatch(run, onStuck);

export class StuckWatch implements Observer {
  /** What has been proved, until something other than a module changes the model. */
  found: Stuck | undefined;
  private nextLook: number;

  constructor(
    private readonly run: ObservedRun,
    private readonly onStuck: ((stuck: Stuck) => void) | undefined,
  ) {
    this.nextLook = run.engine.now + LEAST_GAP;
  }

  nextStop(): number {
    return this.isDivided && this.isLooking ? this.nextLook : Infinity;
  }

  afterSlice(): void {
    const { engine, stuck, stopped } = this.run;
    if (!this.isLooking || stopped) return;
    if (!this.isDivided) return this.take(stuck.findWhenDue());
    if (engine.now < this.nextLook) return;
    this.nextLook = engine.now + Math.max(LEAST_GAP, Math.floor(GAP_SHARE * engine.now));
    this.take(stuck.find());
  }

  beginTop(): void {
    this.found = undefined;
    this.run.stuck.forgetChanges();
  }

  endTop(): void {
    if (this.isLooking && !this.run.hasFailed) this.look();
  }

  gather(): void {
    this.run.stuck.shareChanges();
  }

  /** Looks whatever it costs, so that a run's report doesn't depend on its speed. */
  look(): void {
    if (!this.found) this.take(this.run.stuck.find());
  }

  private get isDivided(): boolean {
    return this.run.readings !== LOCAL_READINGS;
  }

  private get isLooking(): boolean {
    return !this.found && (this.onStuck !== undefined || this.run.endsWhenStuck) && this.run.stuck.isPossible;
  }

  private take(stuck: Stuck | undefined): void {
    this.found = stuck;
    if (!stuck) return;
    const { endsWhenStuck, engine } = this.run;
    // A failure tells of a deadlock that ends the run, and it is no news that a model without a behavior is idle.
    const isNews = stuck.kind === 'deadlock' ? !endsWhenStuck : engine.description.types.some(({ reach }) => reach);
    if (isNews) this.onStuck?.(stuck);
  }
}
