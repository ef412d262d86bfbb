// The public face of a run. It checks that each call is allowed in the run's present state, and passes it on.
import type { Coverage } from './api/coverage.js';
import { StudyError, timeAfter, type Time } from './api/errors.js';
import { DEFAULT_PROGRAM_NAME } from './api/limits.js';
import type { ModuleInfo, Wait } from './api/module-info.js';
import type { Profile } from './api/profile.js';
import type { Statistics } from './api/statistics.js';
import type { Scalar, Value } from './api/value.js';
import type { Stuck, WaitGraph } from './api/waiting.js';
import type { Design } from './design/design.js';
import { describeModule, waitsOf } from './design/inspect.js';
import { TOP_NAME } from './design/instance-tree.js';
import { readMember, writeMember } from './design/members.js';
import { findData, findModule } from './design/names.js';
import { Net } from './net.js';
import { Checkpoints } from './observers/checkpoints.js';
import { CoverageCounters } from './observers/coverage/counters.js';
import { Profiler } from './observers/profiler.js';
import type { Reports } from './observers/statistics/collector.js';
import { csvText, jsonText, statisticsOf } from './observers/statistics/report-text.js';
import { StatisticsObserver } from './observers/statistics/statistics.js';
import { StuckWatch } from './observers/stuck-watch.js';
import type { Run } from './run.js';

export interface RunOptions {
  /** Ends the run early, at the end of a phase. The run then resolves as usual, and can be continued. */
  signal?: Pick<AbortSignal, 'aborted'>;
  /** Called between slices, about every 30 ms, with the number of workers that ran the last one. */
  onProgress?: (time: Time, workers: number) => void;
  /**
   * Ends the run once nothing can change again, with the time set to the cycle after the last change. If that is a
   * deadlock, it rejects with a `DeadlockFailure`.
   */
  untilStuck?: boolean;
}

export interface MainOptions {
  /** Ends the run between two phases, as `exit(130)` would. It is only read, since the event loop can't turn. */
  signal?: Pick<AbortSignal, 'aborted'>;
  /** Called between two phases, about every 30 ms. It may ask for the statistics so far. */
  onProgress?: (time: Time) => void;
  /** `argv[0]`. */
  programName?: string;
}

/** A loaded model, with its `init` blocks done. */
export class Simulation {
  private state: 'idle' | 'running' | 'reporting' | 'finished' | 'closed' = 'idle';

  /** @internal */
  constructor(
    private readonly current: Run,
    private readonly nextTask: () => Promise<void>,
  ) {}

  /** The next phase to run. */
  get time(): Time {
    return timeAfter(this.current.engine.now);
  }

  /** Whether the model has stopped the simulation, called `exit` or failed. Running it then does nothing. */
  get stopped(): boolean {
    return this.current.stopped;
  }

  /** The status that the model passed to `exit`, if it has. */
  get exitCode(): number | undefined {
    return this.current.exitCode;
  }

  /** Whether the model has its own `main`, which `runMain` calls. It can't be stepped or looked into. */
  get hasMain(): boolean {
    return this.current.engine.description.hasMain === true;
  }

  /** Calls the model's own `main`, runs static destructors, and returns the exit status. */
  runMain(args: string[] = [], { signal, onProgress, programName = DEFAULT_PROGRAM_NAME }: MainOptions = {}): number {
    if (!this.hasMain) throw new Error("can't use runMain: the model has no main of its own");
    this.beginRun('runMain');
    try {
      this.current.runMain([programName, ...args], signal, () => {
        this.state = 'reporting';
        onProgress?.(this.time);
        this.state = 'running';
      });
      this.current.end(false);
    } finally {
      this.state = 'finished';
    }
    return this.exitCode ?? 0;
  }

  /** Runs one phase, on the caller's thread. */
  step(): void {
    this.checkHasNoMain('step');
    this.beginRun('step');
    try {
      if (!this.stopped) this.current.step();
    } finally {
      this.state = 'idle';
    }
  }

  /** Runs this many more cycles, or until the model stops. */
  async run(cycles: number = Infinity, options: RunOptions = {}): Promise<void> {
    await this.runToPhase(this.current.engine.now + phasesIn(cycles), options);
  }

  /** Runs up to the start of this cycle, or until the model stops. */
  async runUntil(cycle: number, options: RunOptions = {}): Promise<void> {
    await this.runToPhase(phasesIn(cycle), options);
  }

  private async runToPhase(end: number, { signal, onProgress, untilStuck = false }: RunOptions): Promise<void> {
    this.checkHasNoMain('run');
    this.beginRun('run');
    const { current, watch } = this;
    const hasEnded = (): boolean => this.stopped || current.engine.now >= end || (untilStuck && !!watch.found);
    const isOver = (): boolean => hasEnded() || signal?.aborted === true;
    current.endsWhenStuck = untilStuck;
    try {
      while (!isOver()) {
        const workers = this.current.advance(end);
        onProgress?.(this.time, workers);
        if (!isOver()) await this.nextTask();
      }
      if (untilStuck && watch.found) current.endStuck(watch.found);
    } finally {
      current.endsWhenStuck = false;
      this.state = 'idle';
      if (untilStuck) current.observers.flush();
    }
  }

  /** A net, by its own name or by that of a port on it. */
  net(name: string): Net {
    const checkIdle = (): void => this.checkIdle('a net');
    return new Net(name, this.design('net'), checkIdle, () => this.beforeChange(), this.current.engine.kernel);
  }

  /** The value of a data member, or of a part of one. */
  get(name: string): Value {
    const design = this.design('get');
    return readMember(design, findData(design, name), name);
  }

  set(name: string, value: Scalar): void {
    const design = this.design('set');
    const place = findData(design, name);
    this.beforeChange();
    writeMember(design, place, name, value);
  }

  /** What a module or procedure is made of. Arrays aren't expanded, so this is cheap in a model of any size. */
  inspect(name: string = TOP_NAME): ModuleInfo {
    const design = this.design('inspect');
    return describeModule(design.description, findModule(design, name).type);
  }

  /** The statements at which a module's behavior waits, with the parallel blocks and `run`s around them. */
  waits(name: string): Wait[] {
    const design = this.design('waits');
    this.current.wakeAll();
    return waitsOf(design, findModule(design, name), name);
  }

  /** Who waits where, on which nets, and for whom. A pattern chooses modules, with all that is in them. */
  waitGraph(pattern?: string): WaitGraph {
    this.design('waitGraph');
    return this.current.waitGraph(pattern);
  }

  /** Tries to prove that nothing can change again, unless the caller changes something. */
  stuck(): Stuck | undefined {
    this.checkIdle('stuck');
    if (!this.stopped) this.watch.look();
    return this.watch.found;
  }

  /** @internal What the runs so far have proved. */
  get provedStuck(): Stuck | undefined {
    return this.watch.found;
  }

  /** Where the time of the runs so far went. Undefined without the option `profile`, or if no Top came to run. */
  profile(): Profile | undefined {
    const { current } = this;
    return (
      current.structure &&
      this.current.observers.find(Profiler)?.report(current.structure, current.rebalancings, current.couldLookAhead)
    );
  }

  /** Whether `statistics` can be asked for. */
  get hasStatistics(): boolean {
    return this.current.observers.find(StatisticsObserver) !== undefined;
  }

  /** @internal Whether a `final` block or a destructor has added a dump to the statistics. */
  get hasLateDumps(): boolean {
    return this.current.observers.find(StatisticsObserver)?.hasLateDumps ?? false;
  }

  /** What has been collected so far. */
  statistics(): Statistics {
    return statisticsOf(this.reports('statistics'));
  }

  /** The same as the text of a file, in pieces, which takes far less memory for a long series. */
  statisticsText(format: 'csv' | 'json', { partial = false } = {}): Iterable<string> {
    return (format === 'csv' ? csvText : jsonText)(this.reports('statisticsText'), partial);
  }

  /** How often each line, function and branch has run so far. It can be asked for after a failure, and after the end. */
  coverage(): Coverage {
    if (this.state === 'running') throw new Error("can't use coverage while the simulation is running");
    const counters = this.current.observers.find(CoverageCounters);
    if (!counters?.isAsked) throw new Error("can't use coverage: load the model with the option coverage");
    return counters.report();
  }

  /** @internal Whether more than one worker or rank has counted. */
  get isCoverageShared(): boolean {
    return this.current.observers.find(CoverageCounters)?.isShared ?? false;
  }

  /** All that the option `restore` needs to go on from here. `data` comes back as `checkpointData`. */
  async checkpoint(data?: string): Promise<Uint8Array> {
    this.checkCanCheckpoint();
    if (this.exitCode !== undefined) throw new StudyError("there can be no checkpoint after the model's exit");
    this.beginRun('checkpoint');
    this.state = 'idle';
    return this.current.observers.find(Checkpoints)!.take(data);
  }

  /** What was passed to `checkpoint`, if this run was restored. */
  get checkpointData(): string | undefined {
    return this.current.observers.find(Checkpoints)!.restoredData;
  }

  /** @internal How many bytes a checkpoint would have to look at. */
  get memorySize(): number {
    const { engine } = this.current;
    return engine.workerBlocks().reduce((size, { start, end }) => size - (end - start), engine.heap.end);
  }

  /** @internal */
  get canCheckpoint(): boolean {
    return !this.hasMain && !this.current.engine.description.hasScripts;
  }

  /** @internal */
  checkCanCheckpoint(): void {
    this.current.observers.find(Checkpoints)!.checkModel();
  }

  /** Ends the run as `sitar run` does: runs the `final` blocks, prints "Simulation stopped at time …", and runs static destructors. */
  finish(): void {
    this.end('finish', this.exitCode === undefined);
  }

  /** Runs static destructors, unless `finish` has, and frees the threads. Closing again does nothing. */
  async close(): Promise<void> {
    if (this.state === 'closed') return;
    this.checkIdle('close');
    try {
      if (this.state === 'idle' && !this.current.hasFailed) this.end('close', false);
      else this.current.observers.close();
    } finally {
      this.state = 'closed';
      await this.current.release();
    }
  }

  /** Frees the threads, but runs no destructors: for a run that is to be restored from a checkpoint. */
  async suspend(): Promise<void> {
    if (this.state === 'idle') this.state = 'finished';
    await this.close();
  }

  private get watch(): StuckWatch {
    return this.current.observers.find(StuckWatch)!;
  }

  private beforeChange(): void {
    this.current.wakeAll();
    this.current.stuck.noteChange();
    this.watch.found = undefined;
  }

  private reports(what: string): Reports {
    if (this.state !== 'reporting') this.checkIdle(what);
    const statistics = this.current.observers.find(StatisticsObserver);
    if (!statistics)
      throw new Error(`can't use ${what}: none are collected; load the model with the option statistics`);
    if (this.current.hasFailed) throw new Error(`can't use ${what}: the simulation has failed`);
    return statistics.report();
  }

  private end(what: string, isWhole: boolean): void {
    this.beginRun(what);
    try {
      this.current.end(isWhole);
    } finally {
      this.state = 'finished';
    }
  }

  private beginRun(what: string): void {
    this.checkIdle(what);
    if (this.state === 'finished') throw new Error(`can't use ${what}: the simulation has finished`);
    if (this.current.hasFailed) throw new Error(`can't use ${what}: the simulation has failed`);
    this.state = 'running';
  }

  private checkHasNoMain(what: string): void {
    if (this.hasMain) throw new Error(`can't use ${what}: the model's own main drives it; use runMain`);
  }

  private checkIdle(what: string): void {
    if (this.state === 'running' || this.state === 'reporting')
      throw new Error(`can't use ${what} while the simulation is running`);
    if (this.state === 'closed') throw new Error(`can't use ${what}: the simulation is closed`);
  }

  private design(what: string): Design {
    this.checkIdle(what);
    this.checkHasNoMain(what);
    if (!this.current.structure) throw new Error(`can't use ${what}: the model called exit during initialisation`);
    return this.current.structure.design;
  }
}

function phasesIn(cycles: number): number {
  if (cycles === Infinity || (Number.isInteger(cycles) && cycles >= 0)) return 2 * cycles;
  throw new RangeError(`the number of cycles must be a whole number or Infinity, not ${cycles}`);
}
