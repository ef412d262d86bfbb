// One run of a model. This object owns the engine, the threads and the run's state, and takes the run through its
// steps: `start`, `place`, `advance` and `end`. Each step's work is in the folder of that name. The steps change none
// of this state: they return what has happened, or throw a `Halt`, and only this object acts on it.
import type { DebugImports } from '../../contract/debug.js';
import { DEFAULT_LOOP_LIMIT } from '../../contract/exports.js';
import { Lookahead, obstacleToLookahead } from './advance/lookahead/lookahead.js';
import { MainFollower, type FollowedRun } from './advance/main-follower.js';
import type { Attach, ObservedRun } from './advance/observer.js';
import { ObserverList } from './advance/observer-list.js';
import { callMain } from './advance/own-main.js';
import { LOCAL_READINGS, type Peers, type Readings, type Share } from './advance/peers.js';
import { SLICE_MILLISECONDS } from './advance/policy/measurement.js';
import { Slices } from './advance/slices.js';
import { RunFailure, located, placeOf } from './api/errors.js';
import { DEFAULT_SEED } from './api/limits.js';
import type { LoadOptions } from './api/options.js';
import { DeadlockFailure, type Stuck, type WaitGraph } from './api/waiting.js';
import { sightingOf } from './backtrace/stacks.js';
import { readDesign, type Addresses, type Design } from './design/design.js';
import { describeFailure } from './end/failure.js';
import { describeInterruption } from './end/interruption.js';
import { actsAtEnd, modulesWithFinals, printEnd, runDestructors, runFinals } from './end/last-steps.js';
import { findStructure, restoreStructure, type Structure } from './place/structure.js';
import { limitForExactEnd, usableWorkers, usableWorkersBeforeMain } from './place/usable-workers.js';
import type { Platform, Write } from './platform/platform.js';
import { TrackedFiles } from './platform/tracked-files.js';
import type { ModelFile } from './read/model-file.js';
import type { SavedRun } from './read/saved-run.js';
import { checkUnchanged, readSettings, type GivenSettings, type SavedSettings } from './read/settings.js';
import { ONE_WORKER, type WorkerRequest } from './read/worker-request.js';
import { Engine, Halt, type EngineOwner } from './start/engine.js';
import type { HostRecord } from './start/host-record.js';
import { Journal } from './start/journal.js';
import { modelImports } from './start/model-imports.js';
import { outputHandler } from './start/output-handler.js';
import { Team } from './start/team.js';
import { StuckFinder } from './stuck/finder.js';

/** Finding the groups of this many modules leaves several megabytes of scratch tables. */
const LARGE_MODEL = 200_000;

type AbortFlag = Pick<AbortSignal, 'aborted'>;

/** What the debugger gives each of its runs. */
interface Debugging extends DebugImports {
  /** The run that it has abandoned for this one, which takes over its memory and its open files. */
  earlier: Run | undefined;
}

export class Run implements EngineOwner, FollowedRun, ObservedRun {
  engine!: Engine;
  structure: Structure | undefined;
  seed = DEFAULT_SEED;
  isFirst = true;
  readonly files: TrackedFiles;
  readonly observers = new ObserverList();
  /** Set once the model has stopped the simulation, called `exit` or failed. */
  stopped = false;
  exitCode: number | undefined;
  /** Set once the model has failed, or the host has thrown through it. */
  hasFailed = false;
  readonly stuck: StuckFinder;
  endsWhenStuck = false;
  readonly main: MainFollower = new MainFollower(this);
  slices!: Slices;

  private readonly team: Team;
  /** Present if a slice may be run twice: with lookahead, or in a model whose nets have latency. */
  private journal: Journal | undefined;
  private request = ONE_WORKER;
  private givenSettings!: GivenSettings;
  private share: Share | undefined;
  private readonly notes = new Set<string>();

  constructor(
    private readonly platform: Platform,
    private readonly options: LoadOptions,
    private readonly record?: HostRecord,
    private readonly debugging?: Debugging,
  ) {
    this.team = new Team(platform);
    this.stuck = new StuckFinder(this, options.feedsNets ?? true);
    if (record?.isPlaying) this.observers.add(record);
    this.files = debugging?.earlier?.files ?? new TrackedFiles(platform.files);
  }

  get readings(): Readings {
    return this.share?.readings ?? LOCAL_READINGS;
  }

  get rebalancings(): number {
    return this.slices.policy.rebalancings;
  }

  /** Whether it uses the barrier although nothing rules out lookahead. */
  get couldLookAhead(): boolean {
    return this.options.schedule !== 'lookahead' && !this.needOfBarrier;
  }

  /** Threads take a while to start, so those that are sure to be wanted start before the model is read. */
  requestWorkers(request: WorkerRequest): void {
    this.request = request;
    if (request.mode !== 'auto') this.team.start(request.wanted);
  }

  async start(model: ModelFile, saved?: SavedRun, peers?: Peers): Promise<void> {
    await this.instantiate(model, saved, peers);
    await this.construct(saved, peers);
  }

  /** The first half of `start`, which runs none of the model's own code. */
  async instantiate(model: ModelFile, saved?: SavedRun, peers?: Peers): Promise<void> {
    const { options, files, record, debugging } = this;
    const { description } = model;
    const mayRepeat = options.schedule === 'lookahead' || (description.hasLatency && !peers && !debugging);
    const journal = (this.journal = mayRepeat ? new Journal() : undefined);
    const { loopLimit = DEFAULT_LOOP_LIMIT, env = {}, imports = {} } = options;
    const seed = (this.seed = saved?.seed ?? options.seed ?? DEFAULT_SEED);
    const givenSettings = (this.givenSettings = readSettings(description, options.set));
    this.isFirst = peers?.isFirst ?? true;
    if (saved && !record?.isPlaying) files.reopen(saved.files);
    const toCaller = outputHandler(this.platform, options);
    const toObservers: Write = (channel, bytes) => {
      if (!this.observers.takeOutput(channel, bytes)) toCaller(channel, bytes);
    };
    const platform = { ...this.platform, files, write: peers?.intercept(toObservers) ?? toObservers };
    const supplied = modelImports(description, imports);
    const { wanted: workers } = this.request;
    const settings = { platform, supplied, env, journal, record, loopLimit, seed, workers, saved: saved?.engine };
    const forDebugger = { earlier: debugging?.earlier?.engine, debugStop: debugging?.debugStop };
    this.engine = await Engine.start(model, { ...settings, givenSettings, ...forDebugger }, this);
    platform.onInstance?.({
      sighting: (mostCalls) => sightingOf(this.engine.kernel, mostCalls),
      describe: (sightings) => describeInterruption(this.engine, this.structure?.design, sightings),
    });
  }

  /** The second half runs `init` and finds the groups, or takes both from a checkpoint. */
  async construct(saved?: SavedRun, peers?: Peers): Promise<void> {
    const { engine, platform } = this;
    const { description } = engine;
    const designAt = (top: number): Design => readDesign(description, engine.memory, { top, heap: engine.heap });
    if (saved) {
      this.stopped = saved.engine.stopped;
      this.structure = restoreStructure(engine.kernel, designAt(saved.engine.top), saved.engine.structure);
      checkUnchanged(this.structure.design, this.givenSettings, saved.study?.settings as SavedSettings | undefined);
    } else {
      const construct = (): void => {
        const top = engine.kernel.construct() >>> 0;
        if (!description.hasMain) this.structure = findStructure(engine.kernel, designAt(top));
      };
      this.untilHalt(() => engine.call('during initialisation', construct));
    }
    this.untilHalt(() => (this.share = peers?.divide(engine, this.structure)));
    this.structure = this.share?.structure ?? this.structure;
    if ((this.structure?.design.tree.count ?? 0) >= LARGE_MODEL) await platform.collectGarbage?.();
  }

  attach(attach: Attach, saved: SavedRun | undefined): void {
    this.untilHalt(() => this.observers.add(attach(this, this.options, saved)));
  }

  /** Settles the schedule and how many workers can be used, within what the observers need, and gets their threads ready. */
  async place(): Promise<void> {
    const { engine, team, share } = this;
    const { onNote, schedule } = this.options;
    const noteBarrier = (reason: string): void => {
      if (schedule === 'lookahead') onNote?.(`note: using the barrier in place of lookahead: ${reason}`);
    };
    this.request = limitForExactEnd(this.request, engine.description, this.observers.needs.exactEnd, onNote);
    const { mode } = this.request;
    const lookahead = this.lookahead(noteBarrier);
    const settings = { mode, cores: this.platform.cores, profiles: this.observers.needs.samples === true, noteBarrier };
    this.slices = new Slices(engine, { ...settings, team, share, lookahead, needsBarrier: !!this.needOfBarrier });
    const most = this.structure ? this.adoptStructure() : usableWorkersBeforeMain(engine.description, this.request);
    void team.keep(most);
    if (mode !== 'auto') await team.assign(engine, most);
  }

  /** Runs for about one slice's time, but not beyond the phase `end`. Returns the number of workers that took part. */
  advance(end: number): number {
    return this.flushingObservers(() => (this.mustStep ? this.runSteps(end) : this.runSlice(end)));
  }

  /** Runs one phase on worker 0. */
  step(): void {
    this.flushingObservers(() => this.runStep());
  }

  /** Calls the model's own `main`, which runs its slices through the `MainFollower`. `words` are its `argv`. */
  runMain(words: string[], signal: AbortFlag | undefined, betweenSlices?: () => void): void {
    this.main.begin(signal, betweenSlices);
    const call = (): number => (this.exitCode = callMain(this.engine, words));
    if (!this.stopped) this.flushingObservers(() => this.untilHalt(call));
    this.stopped = true;
    this.main.endTop(this.engine.kernel.phasesSincePlan());
  }

  /** Runs the static destructors. If `isWhole`, the `final` blocks and the closing line come first, unless one exits. */
  end(isWhole: boolean): void {
    const { engine, share } = this;
    // A stopped run ends in the phase that stopped it, and any other at the first phase that it didn't run.
    const time = engine.now - (this.stopped ? 1 : 0);
    this.observers.close();
    if (isWhole)
      this.untilHalt(() => {
        const design = this.structure?.design;
        const modules = design && modulesWithFinals(design);
        if (modules && share) share.runFinals(modules, time);
        else if (modules) runFinals(engine, design, modules, time);
        printEnd(engine, time);
      });
    if (!share || share.gatherEnd()) this.untilHalt(() => runDestructors(engine));
  }

  /** Fails the run for a deadlock. An idle model's clock goes back to the cycle after its last change. */
  endStuck(stuck: Stuck): void {
    const { engine } = this;
    const time = 2 * stuck.time.cycle;
    // Where a polling module waits depends on the phase, which must therefore stay the same.
    if (engine.now % 2 === 1) this.step();
    this.wakeAll();
    this.stuck.clearPollTimers();
    engine.kernel.setTime(time, false);
    this.observers.rewind(time);
    if (stuck.kind === 'idle') return;
    this.observers.close();
    this.stopped = this.hasFailed = true;
    throw new DeadlockFailure(stuck);
  }

  /** In the middle of a phase, `running` is the position of the module whose turn is under way, and none may sleep. */
  waitGraph(pattern?: string, running?: number): WaitGraph {
    return this.stuck.waitGraph(pattern, running);
  }

  /** Frees the threads and the files. */
  release(): Promise<void> {
    this.files.closeAll();
    return this.team.keep(1);
  }

  /** For the debugger, whose plans change within a slice. */
  endSliceSoon(): void {
    this.engine.kernel.endSliceSoon?.();
    this.main.endSliceSoon();
  }

  wakeAll(): void {
    this.structure?.schedules.wakeAll();
  }

  readWhole<Result>(reader: (whole: Structure) => Result): Result | undefined {
    this.wakeAll();
    return this.share ? this.share.readWhole(reader) : reader(this.structure!);
  }

  readTop(top: Addresses): void {
    const { description, memory, kernel } = this.engine;
    this.structure = findStructure(kernel, readDesign(description, memory, top), this.structure?.schedules.tables);
  }

  /** Hands a new structure to the slice policy, and returns how many workers it can use. */
  adoptStructure(): number {
    const { most, byHand } = usableWorkers(this.structure!, this.request, (text, site) => this.noteOnce(text, site));
    this.slices.policy.adopt(this.structure!, most, byHand, performance.now());
    return most;
  }

  noteOwnOrder(site: number): void {
    if (this.notes.size > 0 || this.request.mode === 'auto' || this.request.wanted === 1) return;
    const wayOut = 'call runHierarchical on one Top at a time, for every phase from 0 on';
    this.noteOnce(`note: running on 1 worker: main runs modules or phases in an order of its own; ${wayOut}`, site);
  }

  describeFailure(stage: string, stack: number[]): RunFailure {
    return describeFailure(this.engine, this.structure?.design, stage, stack);
  }

  /** The one place where an exit or a failure of the model changes the run's state. A failure is thrown on. */
  private untilHalt(action: () => unknown): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      this.stopped = true;
      if ('exitCode' in error.ending) return void (this.exitCode = error.ending.exitCode);
      this.hasFailed = true;
      // The host's own error may have reached this process alone, and closing an observer can involve the others.
      if (error.ending.error instanceof RunFailure) this.observers.close();
      throw error.ending.error;
    }
  }

  private get needOfBarrier(): string | undefined {
    return obstacleToLookahead(this.engine.description) ?? this.observers.needs.barrier;
  }

  private lookahead(noteBarrier: (reason: string) => void): Lookahead | undefined {
    const { engine, structure, journal, options, needOfBarrier } = this;
    if (journal && needOfBarrier) noteBarrier(needOfBarrier);
    if (!journal || needOfBarrier || !structure) return undefined;
    const isEndSeen = (): boolean => !options.endIsUnseen || !!this.observers.needs.exactEnd || actsAtEnd(structure);
    const isForced = options.exactWorkers === true;
    const isAsked = options.schedule === 'lookahead';
    return new Lookahead(engine, structure, { journal, isAsked, isEndSeen, isForced, noteBarrier });
  }

  /** Waking other workers for a single phase would cost more than it gained. */
  private get mustStep(): boolean {
    return this.observers.nextStop(this.engine.now) === this.engine.now + 1;
  }

  private runSlice(end: number): number {
    const { now } = this.engine;
    const phases = Math.min(end, this.observers.nextStop(now)) - now;
    const slice = this.slices.begin(this.structure!, end - now);
    this.untilHalt(() => (this.stopped = this.slices.run(slice, phases)));
    this.observers.afterSlice(this.slices.end(slice, this.engine.now - now, this.stopped));
    return slice.placement.workers;
  }

  private runSteps(end: number): number {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    const mayGoOn = (): boolean => !this.stopped && !this.share?.isInterrupted && this.engine.now < end;
    do this.runStep();
    while (this.mustStep && mayGoOn() && performance.now() < deadline);
    return 1;
  }

  private runStep(): void {
    const start = this.engine.now;
    this.untilHalt(() => (this.stopped = this.slices.step(this.structure!)));
    this.observers.afterSlice({ start, phases: 1 });
  }

  private flushingObservers<Result>(action: () => Result): Result {
    try {
      return action();
    } finally {
      this.observers.flush();
    }
  }

  private noteOnce(text: string, site: number): void {
    if (!this.notes.has(text)) this.options.onNote?.(located(text, placeOf(this.engine.description, site)));
    this.notes.add(text);
  }
}
