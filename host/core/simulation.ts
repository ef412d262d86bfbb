import { printEnd, runDestructors, runFinals } from './end/last-steps.js';
import type { Engine } from './start/engine.js';
import { timeAfter } from './api/errors.js';
import type { Time } from './api/errors.js';
import { describeModule, waitsOf } from './design/inspect.js';
import { TOP_NAME } from './design/instance-tree.js';
import { readMember, writeMember } from './design/members.js';
import type { ModuleInfo, Wait } from './api/module-info.js';
import { findData, findModule, findNet } from './design/names.js';
import { Net } from './net.js';
import { callMain } from './advance/own-main.js';
import type { Profile } from './observers/profiler.js';
import type { Runner } from './advance/slices.js';
import type { Design } from './place/groups/groups.js';
import type { Report } from './observers/statistics/collector.js';
import { StudyError } from './study/errors.js';
import { refusalOfOwnMain } from './read/check-options.js';
import { csvText, jsonText } from './observers/statistics/report-text.js';
import { namesIn } from './observers/statistics/source.js';
import type { Study } from './observers/statistics/statistics.js';
import type { Statistics, StatisticsInterval } from './api/statistics.js';
import type { Scalar, Value } from './api/value.js';

export interface RunOptions {
  /** Ends the run early, at the end of a phase. The run then resolves as usual, and can be continued. */
  signal?: Pick<AbortSignal, 'aborted'>;
  /** Called between slices, about every 30 ms, with the number of workers that ran the last one. */
  onProgress?: (time: Time, workers: number) => void;
}

export interface MainOptions {
  /** Ends the run between two phases, as `exit(130)` would. It is only read, since the event loop can't turn. */
  signal?: Pick<AbortSignal, 'aborted'>;
  /** `argv[0]`. */
  programName?: string;
}

/** @internal */
export interface SimulationParts {
  engine: Engine;
  runner: Runner;
  /** Absent unless an option needs one. */
  study: Study | undefined;
  save(data: string | undefined): Promise<Uint8Array>;
  checkpointData: string | undefined;
  nextTask(): Promise<void>;
  /** Frees threads and files. */
  release(): Promise<void>;
}

/** A loaded model, with its `init` blocks done. */
export class Simulation {
  private readonly engine: Engine;
  private state: 'idle' | 'running' | 'finished' | 'closed' = 'idle';

  /** @internal */
  constructor(private readonly parts: SimulationParts) {
    this.engine = parts.engine;
  }

  /** The next phase to run. */
  get time(): Time {
    return timeAfter(this.engine.elapsedPhases);
  }

  /** Whether the model has stopped the simulation, called `exit` or failed. Running it then does nothing. */
  get stopped(): boolean {
    return this.engine.stopped;
  }

  /** The status that the model passed to `exit`, if it has. */
  get exitCode(): number | undefined {
    return this.engine.exitCode;
  }

  /** Whether the model has its own `main`, which `runMain` calls. It can't be stepped or looked into. */
  get hasMain(): boolean {
    return this.engine.description.hasMain === true;
  }

  /** Calls the model's own `main`, runs static destructors, and returns the exit status. */
  runMain(args: string[] = [], { signal, programName }: MainOptions = {}): number {
    if (!this.hasMain) throw new Error("can't use runMain: the model has no main of its own");
    this.beginRun('runMain');
    try {
      this.parts.runner.signal = signal;
      if (!this.engine.stopped) callMain(this.engine, args, programName);
      this.parts.runner.endSlice(this.engine.kernel.phasesSincePlan());
      runDestructors(this.engine);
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
      if (this.engine.stopped) return;
      if (this.parts.study) return this.parts.study.step();
      this.engine.prepare(1);
      this.engine.runSlice(1, 1);
    } finally {
      this.state = 'idle';
    }
  }

  /** Runs this many more cycles, or until the model stops. */
  async run(cycles: number = Infinity, options: RunOptions = {}): Promise<void> {
    await this.runToPhase(this.engine.elapsedPhases + phasesIn(cycles), options);
  }

  /** Runs up to the start of this cycle, or until the model stops. */
  async runUntil(cycle: number, options: RunOptions = {}): Promise<void> {
    await this.runToPhase(phasesIn(cycle), options);
  }

  private async runToPhase(end: number, { signal, onProgress }: RunOptions): Promise<void> {
    this.checkHasNoMain('run');
    this.beginRun('run');
    const { engine } = this;
    const { study, runner } = this.parts;
    const isOver = (): boolean => engine.stopped || engine.elapsedPhases >= end || signal?.aborted === true;
    try {
      while (!isOver()) {
        const workers = study ? study.advance(runner, end) : runner.runSlice(end - engine.elapsedPhases);
        onProgress?.(this.time, workers);
        if (!isOver()) await this.parts.nextTask();
      }
    } finally {
      this.state = 'idle';
    }
  }

  /** A net, by its own name or by that of a port on it. */
  net(name: string): Net {
    const design = this.design('net');
    const place = findNet(this.engine.description, design.tree.top, design.memory, name);
    return new Net(
      name,
      place,
      design,
      () => this.checkIdle('a net'),
      () => {
        this.engine.wakeAll();
        return this.time.cycle;
      },
    );
  }

  /** The value of a data member, or of a part of one. */
  get(name: string): Value {
    const { tree, memory } = this.design('get');
    const { description } = this.engine;
    return readMember(memory, description.dataTypes, findData(description, tree.top, name), name);
  }

  set(name: string, value: Scalar): void {
    const { tree, memory } = this.design('set');
    const { description } = this.engine;
    const place = findData(description, tree.top, name);
    this.engine.wakeAll();
    writeMember(memory, description.dataTypes[place.type], place, name, value);
  }

  /** What a module or procedure is made of. Arrays aren't expanded, so this is cheap in a model of any size. */
  inspect(name: string = TOP_NAME): ModuleInfo {
    const { description } = this.engine;
    return describeModule(description, findModule(description, this.design('inspect').tree.top, name).type);
  }

  /** The statements at which a module's behavior waits, with the parallel blocks and `run`s around them. */
  waits(name: string): Wait[] {
    const { tree, memory } = this.design('waits');
    const { description } = this.engine;
    this.engine.wakeAll();
    return waitsOf(description, memory, findModule(description, tree.top, name), name);
  }

  /** Where the time of the runs so far went. Undefined without the option `profile`, or if no Top came to run. */
  profile(): Profile | undefined {
    return this.parts.runner.profile();
  }

  /** Whether `statistics` can be asked for. */
  get hasStatistics(): boolean {
    return this.parts.study?.collector !== undefined;
  }

  /** What has been collected so far. */
  statistics(): Statistics {
    const { whole, series } = this.report('statistics');
    const spell = (report: Report): StatisticsInterval => ({
      ...report,
      rows: report
        .rows()
        .flatMap((groups) => [...groups])
        .flatMap((group) => namesIn(group).map((name) => ({ name, kind: group.kind, values: { ...group.values } }))),
    });
    return { ...spell(whole), series: series.map(spell) };
  }

  /** The same as the text of a file, in pieces, which takes far less memory for a long series. */
  statisticsText(format: 'csv' | 'json'): Iterable<string> {
    const { whole, series } = this.report('statisticsText');
    return (format === 'csv' ? csvText : jsonText)(whole, series);
  }

  /** All that the option `restore` needs to go on from here. `data` comes back as `checkpointData`. */
  async checkpoint(data?: string): Promise<Uint8Array> {
    this.checkCanCheckpoint();
    if (this.exitCode !== undefined) throw new StudyError("there can be no checkpoint after the model's exit");
    this.beginRun('checkpoint');
    this.state = 'idle';
    return this.parts.save(data);
  }

  /** What was passed to `checkpoint`, if this run was restored. */
  get checkpointData(): string | undefined {
    return this.parts.checkpointData;
  }

  /** @internal */
  checkCanCheckpoint(): void {
    if (this.hasMain) throw refusalOfOwnMain('a checkpoint');
    if (this.engine.description.hasScripts)
      throw new StudyError("a checkpoint can't save the globals of AssemblyScript files; write those functions in C++");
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
      this.parts.study?.close();
      if (this.state === 'idle' && !this.engine.broken) this.end('close', false);
    } finally {
      this.state = 'closed';
      await this.parts.release();
    }
  }

  /** Frees the threads, but runs no destructors: for a run that is to be restored from a checkpoint. */
  async suspend(): Promise<void> {
    if (this.state === 'idle') this.state = 'finished';
    await this.close();
  }

  private report(what: string): { whole: Report; series: Report[] } {
    this.checkIdle(what);
    const collector = this.parts.study?.collector;
    if (!collector) throw new Error(`can't use ${what}: none are collected; load the model with the option statistics`);
    if (this.engine.broken) throw new Error(`can't use ${what}: the simulation has failed`);
    return collector.report(this.engine.elapsedPhases);
  }

  private end(what: string, printsEnd: boolean): void {
    this.beginRun(what);
    try {
      this.parts.study?.close();
      if (printsEnd) runFinals(this.engine);
      if (printsEnd && this.exitCode === undefined) printEnd(this.engine);
      runDestructors(this.engine);
    } finally {
      this.state = 'finished';
    }
  }

  private beginRun(what: string): void {
    this.checkIdle(what);
    if (this.state === 'finished') throw new Error(`can't use ${what}: the simulation has finished`);
    if (this.engine.broken) throw new Error(`can't use ${what}: the simulation has failed`);
    this.state = 'running';
  }

  private checkHasNoMain(what: string): void {
    if (this.hasMain) throw new Error(`can't use ${what}: the model's own main drives it; use runMain`);
  }

  private checkIdle(what: string): void {
    if (this.state === 'running') throw new Error(`can't use ${what} while the simulation is running`);
    if (this.state === 'closed') throw new Error(`can't use ${what}: the simulation is closed`);
  }

  private design(what: string): Design {
    this.checkIdle(what);
    this.checkHasNoMain(what);
    if (!this.engine.structure) throw new Error(`can't use ${what}: the model called exit during initialisation`);
    return this.engine.structure.design;
  }
}

function phasesIn(cycles: number): number {
  if (cycles === Infinity || (Number.isInteger(cycles) && cycles >= 0)) return 2 * cycles;
  throw new RangeError(`the number of cycles must be a whole number or Infinity, not ${cycles}`);
}
