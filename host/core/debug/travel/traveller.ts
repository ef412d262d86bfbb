// Runs the model along the legs of a journey. To go back, it abandons the run and starts another from a snapshot. That
// one gets the host's recorded answers in place of files and input, and its output is dropped, until it has caught up.
import { BEGINNING, isBefore, type Moment } from '../model/moment.js';
import type { Observer } from '../../advance/observer.js';
import { OwnOrderRefusal } from '../../advance/own-main.js';
import { DebugError } from '../../api/debugging.js';
import { RunFailure } from '../../api/errors.js';
import type { LoadOptions } from '../../api/options.js';
import type { WaitGraph } from '../../api/waiting.js';
import type { Extent } from '../../design/memory.js';
import { Checkpoints } from '../../observers/checkpoints.js';
import { OBSERVERS } from '../../observers/index.js';
import type { Platform } from '../../platform/platform.js';
import type { ModelFile } from '../../read/model-file.js';
import { Run } from '../../run.js';
import { Simulation } from '../../simulation.js';
import { HostRecord } from '../../start/host-record.js';
import type { Breakpoints } from '../model/breakpoints.js';
import { Controls } from '../model/controls.js';
import { View, type DebugDescription } from '../model/view.js';
import { History, ORIGIN, type Snapshot } from './history.js';
import type { Journey, Leg, Sight } from './leg.js';
import { PassedOutput } from './passed-output.js';

export interface DebugOptions extends Omit<LoadOptions, 'onOutput' | 'onErrorOutput' | 'imports' | 'restore'> {
  /** The run ends at the start of this cycle. */
  cycles: number;
  /** For a model's own `main`. */
  args: string[];
  /** Called when the last phase has run, or the model's own `main` has returned. By default it runs the `final` blocks. */
  finish?: (simulation: Simulation) => void;
}

/** What the traveller needs of the thread that sends the commands. */
export interface Interrupts {
  readonly isInterrupted: boolean;
  /** Setting this word to 1 makes the running model look at `isInterrupted`. */
  shareFlag(flag: Uint32Array): void;
}

/** Snapshots take at most one part in this many of the time. */
const SNAPSHOT_SPACING = 12;
/** No slice is longer than this part of the time so far, so that a short run has snapshots too. */
const SLICES_PER_RUN = 256;
const MOST_RECORDED_BYTES = 2 ** 30;

/** Unwinds a run that is abandoned. */
class Departure extends Error {}

export class Traveller implements Observer {
  readonly history = new History();
  readonly description: DebugDescription;
  needs = { followsMain: 'the debugger' as string | undefined };
  /** The run ends at the start of this cycle. */
  lastCycle: number;
  private readonly record = new HostRecord({ goesOn: true, mostBytes: MOST_RECORDED_BYTES });
  private readonly output = new PassedOutput();
  private readonly options: LoadOptions;
  private journey!: Journey<void>;
  private leg: Leg | undefined;
  private run!: Run;
  private controls!: Controls;
  private tops = 0;
  /** The present leg has already seen all up to here. */
  private seen = BEGINNING;
  private hasEnded = false;
  private snapshots = { last: ORIGIN, cost: 0, millisecondsSince: 0, resumedAt: 0 };

  constructor(
    private readonly platform: Platform,
    private readonly model: ModelFile,
    private readonly given: DebugOptions,
    private readonly breakpoints: Breakpoints,
    private readonly interrupts: Interrupts,
  ) {
    this.description = model.description as DebugDescription;
    this.lastCycle = this.description.hasMain ? Infinity : given.cycles;
    const serial = { ...given, workers: 1, schedule: 'barrier' as const, onBytes: given.onBytes ?? platform.write };
    this.options = this.output.around(serial, () => this.record.isAsking);
  }

  /** Where the locals lie. */
  get stack(): Extent {
    return this.run.engine.workerBlocks()[0];
  }

  /** Throws if the run can't be repeated. */
  checkCanGoBack(): void {
    if (!this.record.isComplete)
      throw new DebugError("the model has read or written too much for its run to be repeated, so it can't go back");
  }

  /** Resolves when the journey is over. Its first leg must start from `ORIGIN`. */
  async follow(journey: Journey<void>): Promise<void> {
    this.journey = journey;
    this.leg = journey.next().value!;
    while (this.leg) {
      try {
        await this.repeatFrom(this.leg.from!);
      } catch (error) {
        if (error instanceof OwnOrderRefusal && this.needs.followsMain) this.stopFollowingMain();
        else if (!(error instanceof Departure)) throw error;
      }
    }
    if (!this.hasEnded) this.output.skipToEnd();
    this.run.observers.close();
    await this.run.release();
  }

  /** For a model that has become idle. It takes effect when the run is next repeated. */
  endAt(cycle: number): void {
    this.lastCycle = cycle;
    this.history.dropAfter(2 * cycle);
  }

  waitGraph(pattern: string | undefined): WaitGraph {
    const position = this.run.engine.kernel.runningPosition!();
    return this.run.waitGraph(pattern, position < 0 ? undefined : position);
  }

  /** Makes the model fit to be looked at, and lets out what it has printed. */
  settle(): void {
    const { engine, observers, structure } = this.run;
    if (structure) engine.kernel.rouse!();
    engine.kernel.flush();
    observers.flush();
  }

  nextStop(now: number): number {
    const wanted = [this.leg?.until?.time, this.leg?.seesTime].map((time = -1) => (time > now ? time : Infinity));
    return Math.min(...wanted, now + Math.max(2, Math.floor(now / SLICES_PER_RUN)));
  }

  beginTop(): void {
    this.tops++;
    this.afterSlice();
  }

  afterSlice(): void {
    const { engine, stopped } = this.run;
    if (stopped) return;
    const moment = { outerSteps: this.controls.outerSteps, time: engine.now, position: -1, turnSteps: 0 };
    if (!this.description.hasMain && !this.description.hasScripts) this.considerSnapshot(moment);
    // The module that the leg is heading for may have been awake only because of a breakpoint.
    if (moment.time === this.leg!.until?.time) this.run.wakeAll();
    const isLast = moment.time === 2 * this.lastCycle;
    const stuck = this.leg!.looksForStuck ? this.run.stuck[isLast ? 'find' : 'findWhenDue']() : undefined;
    if (!this.see({ ...this.sightAt(moment), stuck })) this.arm();
  }

  private async repeatFrom({ saved, answers, output }: Snapshot): Promise<never> {
    const earlier = this.run as Run | undefined;
    const run = new Run(this.platform, this.options, this.record, { earlier, debugStop: (at) => this.atPoint(at) });
    this.record.playFrom(answers);
    this.output.rewind(output);
    this.output.isMuted = saved !== undefined;
    this.tops = 0;
    const ending = await this.runToEnd(
      (this.run = run),
      saved && { ...saved, study: structuredClone(saved.study) },
    ).catch((error: unknown): Sight['ending'] => {
      if (!(error instanceof RunFailure)) throw error;
      return { reason: 'failure', message: error.message };
    });
    this.hasEnded = true;
    const end = { ...BEGINNING, outerSteps: this.controls.outerSteps + 1 };
    for (;;) this.see({ ...this.sightAt(end), ending });
  }

  private async runToEnd(run: Run, saved: Snapshot['saved']): Promise<Sight['ending']> {
    const { args, finish } = this.given;
    await run.instantiate(this.model, saved);
    this.controls = new Controls(run.engine.memory, this.description.debug);
    this.interrupts.shareFlag(this.controls.interruptFlag);
    this.beginLeg();
    await run.construct(saved);
    for (const attach of [...OBSERVERS, (): Observer => this]) run.attach(attach, saved);
    await run.place();
    run.observers.flush();
    this.output.isMuted = false;
    const simulation = new Simulation(run, this.platform.nextTask);
    if (simulation.hasMain) {
      simulation.runMain(args);
    } else {
      this.afterSlice();
      await simulation.runUntil(this.lastCycle);
    }
    if (finish) finish(simulation);
    else if (!simulation.hasMain) simulation.finish();
    return { reason: 'end', exitCode: simulation.exitCode ?? 0 };
  }

  /** Its modules then have no names, and its time no cycles to go to. */
  private stopFollowingMain(): void {
    this.needs = { followsMain: undefined };
    this.leg = { ...this.leg, from: ORIGIN };
  }

  private atPoint(point: number): void {
    const { controls, breakpoints } = this;
    const { seesBreakpoints } = this.leg!;
    const position = this.run.engine.kernel.runningPosition!();
    const sight = this.sightAt({
      outerSteps: controls.outerSteps,
      time: position < 0 ? -1 : this.run.engine.now,
      position,
      turnSteps: controls.turnSteps,
      ...(point ? { point } : { returning: controls.record }),
    });
    if (!point) sight.result = controls.result;
    if (seesBreakpoints) sight.hit = breakpoints.changeAt(sight.view, controls) ?? breakpoints.hitAt(point, sight.view);
    if (!this.see(sight) && sight.hit?.change) this.arm();
  }

  private sightAt(moment: Moment): Sight {
    const { engine, structure } = this.run;
    const view = new View(this.description, engine.memory, structure?.design, engine.now, this.controls.record);
    return { moment, view, tops: this.tops };
  }

  /** If the leg ends here, the journey goes on to its next, which may take as long as the user does. Returns whether it has. */
  private see(sight: Sight): boolean {
    const { until, visit } = this.leg!;
    if (isBefore(sight.moment, this.seen)) return false;
    this.seen = sight.moment;
    const { isInterrupted } = this.interrupts;
    const isOver = visit?.(sight) || (until && !isBefore(sight.moment, until));
    if (!isOver && !sight.ending && !sight.stuck && !isInterrupted) return false;
    this.countTime();
    const next = this.journey.next({ ...sight, isInterrupted: isInterrupted && !sight.ending });
    this.leg = next.done ? undefined : next.value;
    if (!this.leg || this.leg.from) {
      this.seen = BEGINNING;
      throw new Departure();
    }
    this.settle();
    // The slice was planned for the last leg.
    this.run.endSliceSoon();
    this.beginLeg();
    return true;
  }

  private beginLeg(): void {
    const { controls, leg } = this;
    if (leg!.seesBreakpoints) this.breakpoints.rememberValues(this.sightAt(BEGINNING).view, controls);
    else controls.watchWords([]);
    // In this order, a request that comes meanwhile isn't lost.
    controls.interruptFlag[0] = 0;
    if (this.interrupts.isInterrupted) controls.interruptFlag[0] = 1;
    this.arm();
    this.snapshots.resumedAt = performance.now();
  }

  private arm(): void {
    const { until, seesBreakpoints, seesPointsOf, seesReturnOf } = this.leg!;
    // The target's point may be passed millions of times before its phase.
    const target = this.description.hasMain || this.run.engine.now >= (until?.time ?? 0) ? until : undefined;
    const asked = seesPointsOf !== undefined ? 'all' : seesBreakpoints ? this.breakpoints.points : [];
    const isQuiet = seesPointsOf === undefined && (!seesBreakpoints || this.breakpoints.areNone);
    const point = target?.point ?? [];
    const points = asked === 'all' || point === 'any' ? 'all' : asked.concat(point);
    this.controls.arm(points, isQuiet ? until?.outerSteps : 0);
    this.controls.awaitReturnOf(seesReturnOf ?? target?.returning ?? 0);
  }

  private countTime(): void {
    const { snapshots } = this;
    const now = performance.now();
    snapshots.millisecondsSince += now - snapshots.resumedAt;
    snapshots.resumedAt = now;
  }

  private considerSnapshot(moment: Moment): void {
    const { run, history, snapshots } = this;
    const last = history.upTo(moment.time);
    this.countTime();
    if (last !== snapshots.last) Object.assign(snapshots, { last, millisecondsSince: 0 });
    // A motion backwards comes to the same place twice, and the user often goes on from there.
    const spacing = moment.time === this.leg!.until?.time ? 1 : SNAPSHOT_SPACING;
    const isDue = last === ORIGIN || snapshots.millisecondsSince > spacing * snapshots.cost;
    if (!isDue || last.moment.time === moment.time) return;
    run.observers.flush();
    const state = run.readWhole((structure) => run.observers.find(Checkpoints)!.stateOf(structure))!;
    // The files stay as the furthest run has left them.
    // An observer goes on changing what it has saved.
    const saved = { ...state, study: structuredClone(state.study), files: { open: [], input: 0 } };
    history.add({ moment, saved, answers: this.record.position, output: this.output.counts });
    snapshots.cost = performance.now() - snapshots.resumedAt;
  }
}
