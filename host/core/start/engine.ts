import type { Description } from '../../../contract/description.js';
import { FailureKind, SliceEnd } from '../../../contract/exports.js';
import type { KernelExports } from '../../../contract/exports.js';
import type { SavedEngine } from '../read/saved-run.js';
import { createMemory } from './create-memory.js';
import type { Environment } from '../api/environment.js';
import { LoadError } from '../api/errors.js';
import { describeFailure } from '../end/failure.js';
import { fileImports, hostImports, precededBy } from './host-imports.js';
import type { Write } from './host-imports.js';
import type { Journal } from './journal.js';
import type { Memory } from '../design/memory.js';
import type { ModelFile } from '../read/model-file.js';
import type { Share } from '../advance/peers.js';
import type { Assignment, Platform } from '../platform/platform.js';
import { Sampler } from '../advance/sampler.js';
import { settle } from '../place/structure.js';
import type { Structure } from '../place/structure.js';
import { recoverFrom } from './traps.js';

export interface EngineOptions {
  platform: Platform;
  write: Write;
  modelImports: WebAssembly.ModuleImports;
  loopLimit: number;
  seed?: number;
  env?: Environment;
  /** Takes the place of `init`. */
  saved?: SavedEngine;
  /** Stands between the model and the host, for lookahead. */
  journal?: Journal;
}

/** What a model's own `main` asks as it runs. Both can end the run, with 0 or false. */
export interface MainDriver {
  /** `done` phases have run since the last call. Returns the number of workers for the next. */
  planPhases(done: number, settleNewTop: (() => void) | undefined): number;
  runsAlone(site: number): boolean;
}

/** With a core each, workers spin for longer than a wake-up takes, or one sleep would lead to the next. */
const LONG_SPIN = 200_000;
const SHORT_SPIN = 200;

/** Worker 0's instance of a model. It turns every way in which the kernel can end into a state or an error. */
export class Engine {
  readonly description: Description;
  /** Undefined if the model called `exit` during `init`, or until its own `main` runs a Top. */
  structure: Structure | undefined;
  stopped = false;
  /** Set once the model has called `exit`. */
  exitCode: number | undefined;
  /** Set once the model has failed, or the host has thrown through it. */
  broken = false;
  /** When the present slice should end, by `performance.now()`. */
  deadline = Infinity;
  driver!: MainDriver;
  sampler!: Sampler;
  kernel!: KernelExports;
  /** Set while other processes run some of the modules. */
  share: Share | undefined;
  /** Set once some net counts its traffic, for statistics. */
  hasMeters = false;

  private heapStart = 0;
  private spins = 0;

  private constructor(
    private readonly model: ModelFile,
    readonly memory: Memory,
    private readonly platform: Platform,
  ) {
    this.description = model.description;
  }

  static async start(model: ModelFile, options: EngineOptions): Promise<Engine> {
    const { platform, write, modelImports, loopLimit, seed, saved, journal, env = {} } = options;
    const memory = createMemory(model, saved?.image);
    const engine = new Engine(model, memory, platform);
    const environment = (): Environment => platform.peers?.agreeOn(env) ?? env;
    const ownImports = hostImports(memory, platform.files, environment, write, {
      sliceIsOver: () => performance.now() >= engine.deadline,
      planPhases: (top, stack, done) => engine.planPhases(top >>> 0, stack >>> 0, done),
      runsAlone: (site) => engine.driver.runsAlone(site),
    });
    if (platform.peers) ownImports.wallClock = platform.peers.wallClock;
    // An effect outside the model can't be undone, so it waits until no earlier module in serial order can fail.
    const awaitTurn = (): void => engine.kernel.awaitEarlierModules?.();
    const host = { ...ownImports, ...precededBy(awaitTurn, fileImports(ownImports)) };
    const supplied = precededBy(awaitTurn, modelImports);
    const imports = {
      env: { memory: memory.wasm },
      host: { ...(journal?.aroundHost(host, memory) ?? host) },
      model: journal?.around(supplied) ?? supplied,
    };
    const instance = await WebAssembly.instantiate(model.module, imports).catch((error: Error): never => {
      throw new LoadError(`the model is damaged: ${error.message}`);
    });
    engine.kernel = instance.exports as unknown as KernelExports;
    engine.sampler = new Sampler(engine.kernel, memory);
    if (saved) engine.resume(loopLimit, saved);
    else engine.construct(loopLimit, seed);
    return engine;
  }

  get elapsedPhases(): number {
    return this.kernel.elapsedPhases();
  }

  isReady(index: number): boolean {
    return this.kernel.isReady(index) !== 0;
  }

  /** Makes room for another worker, and says what its thread needs. */
  addWorker(index: number): Assignment {
    if (!this.kernel.addWorker(index)) throw new LoadError(`there isn't enough memory for ${index + 1} workers`);
    return { module: this.model.module, memory: this.memory.wasm, index };
  }

  /** Does what must precede a slice on this many workers, so that it isn't timed with the slice. True if modules moved. */
  prepare(workers: number): boolean {
    const spins = workers <= this.platform.cores ? LONG_SPIN : SHORT_SPIN;
    if (spins !== this.spins) this.kernel.setSpins((this.spins = spins));
    return this.structure!.schedules.divide(workers);
  }

  /** Runs up to `phases` phases, and fewer if the clock passes `deadline`. */
  runSlice(phases: number, workers: number): void {
    if (this.share) this.share.runSlice(phases, workers);
    else this.runOwnSlice(phases, workers);
  }

  /** The same, with no regard for other processes. */
  runOwnSlice(phases: number, workers: number): void {
    let end: SliceEnd;
    try {
      end = this.kernel.runSlice(phases, workers);
    } catch (error) {
      return this.recover('', error);
    }
    if (end === SliceEnd.Failed) this.conclude('');
    else this.stopped = end === SliceEnd.Stopped;
  }

  /** Ends a slice without barriers. */
  commitAhead(time: number, workers: number, stopped: boolean): void {
    this.stopped = stopped;
    this.guard('', () => this.kernel.commitAhead(time, workers, stopped));
  }

  /** Zeroed memory for a table of the host's. */
  reserve(size: number, stage: string): number {
    let address = 0;
    this.guard(stage, () => (address = this.kernel.reserveTable(size) >>> 0));
    return address;
  }

  /** Must precede a change from outside to any module or net, and a look at where a module waits. */
  wakeAll(): void {
    this.structure?.schedules.wakeAll();
  }

  sleeps(workers: number): number {
    return workers > 1 ? this.kernel.sleeps(workers) : 0;
  }

  private resume(loopLimit: number, { phases, stopped, top, heapStart, hasMeters, structure }: SavedEngine): void {
    const { kernel, memory, description } = this;
    kernel.resume(loopLimit, phases, stopped);
    this.addWorker(0);
    kernel.becomeWorker(0, this.platform.maySleep);
    Object.assign(this, { stopped, heapStart, hasMeters });
    this.structure = settle(description, kernel, memory, { top, heapStart, saved: structure });
  }

  private construct(loopLimit: number, seed: number | undefined): void {
    const { kernel, memory, description } = this;
    kernel.initialise(loopLimit);
    if (seed !== undefined) kernel.setSeed(seed);
    this.addWorker(0);
    kernel.becomeWorker(0, this.platform.maySleep);
    this.guard('during initialisation', () => {
      this.heapStart = kernel.heapTop() >>> 0;
      const top = kernel.construct() >>> 0;
      if (!description.hasMain)
        this.structure = settle(description, kernel, memory, { top, heapStart: this.heapStart });
    });
  }

  private planPhases(top: number, stackStart: number, done: number): number {
    const settleNewTop = (): void => {
      const { description, kernel, memory, heapStart, structure: earlier } = this;
      const stack = { start: stackStart, end: kernel.stackEnd() >>> 0 };
      this.structure = settle(description, kernel, memory, { top, heapStart, stack, earlier });
    };
    // Output shows as the run goes on, however little of it there is.
    this.kernel.flush();
    return this.driver.planPhases(done, top ? settleNewTop : undefined);
  }

  /** Runs what calls the kernel. `stage` says what was going on, should it fail: `in main`. */
  guard(stage: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.recover(stage, error);
    }
  }

  /** Must follow any call of the kernel that throws. It returns only after an `exit`. */
  recover(stage: string, error: unknown): void {
    this.conclude(stage, recoverFrom(this.kernel, error));
  }

  /** Acts on the failure that counts. `error` is what worker 0 itself caught, which may have come later. */
  private conclude(stage: string, error?: unknown): void {
    const { kernel } = this;
    const kind = kernel.failureKind();
    this.stopped = this.broken = true;
    kernel.flush();
    if (kind === FailureKind.Exit) {
      this.broken = false;
      this.exitCode = kernel.failureDetail();
    } else if (kind === FailureKind.HostError && error !== undefined && !(error instanceof WebAssembly.RuntimeError)) {
      throw error;
    } else {
      const { description, memory, structure } = this;
      throw describeFailure({ description, kernel, memory, design: structure?.design, stage });
    }
  }
}
