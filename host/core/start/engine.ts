// Worker 0's instance of a model. It calls the kernel, and turns every way in which such a call can be cut short into
// a `Halt`. It keeps nothing of the run's state, which belongs to its owner.
import { counted } from '../../../common/counted.js';
import { COUNTER_SIZE } from '../../../contract/coverage.js';
import type { DebugExports, DebugImports } from '../../../contract/debug.js';
import type { Description } from '../../../contract/description.js';
import { FailureKind, MAXIMUM_WORKERS, SliceEnd, WORKER_BLOCK, type KernelExports } from '../../../contract/exports.js';
import type { LatencyExports } from '../../../contract/latency.js';
import { LoadError, type RunFailure } from '../api/errors.js';
import type { Addresses } from '../design/design.js';
import type { Extent, Memory } from '../design/memory.js';
import type { Assignment, Platform } from '../platform/platform.js';
import type { ModelFile } from '../read/model-file.js';
import type { Image, SavedEngine } from '../read/saved-run.js';
import { createMemory, fillMemory } from './image.js';
import { linkImports, type ImportOptions } from './imports.js';
import { newStackRecord, offsetsIn, recordedStack, withWholeStacks } from '../backtrace/stacks.js';
import { recoverFrom } from './traps.js';

/** With a core each, workers spin for longer than a wake-up takes, or one sleep would lead to the next. */
const LONG_SPIN = 200_000;
const SHORT_SPIN = 200;

/** Thrown when the model has called `exit` or failed, or when the host has thrown an error through it. */
export class Halt extends Error {
  constructor(readonly ending: { exitCode: number } | { error: unknown }) {
    super('the model has halted');
  }
}

/** What the kernel tells the host of a model's own `main`. */
export interface MainHooks {
  /**
   * A model's own `main` has run `done` phases since the last call, and is about to run more, perhaps of a new Top.
   * Returning undefined ends the run.
   */
  planPhases(done: number, newTop: Addresses | undefined): { workers: number; deadline: number } | undefined;
  /** `main` is about to run modules of a Top by itself. `top` is undefined if they are in none that can be followed. */
  followTop(top: Addresses | undefined, facts: { isNew: boolean; done: number; site: number }): void;
  /** `main` has run `done` more phases of its Top, and is about to destroy it. */
  endTop(done: number): void;
  /** `main` is about to run a module by itself, at this site. Returning false ends the run. */
  runsAlone(site: number): boolean;
}

/** What the engine asks of the object that owns it. */
export interface EngineOwner {
  readonly main: MainHooks;
  /** `stage` is what was passed to `call`, and `stack` is that of the worker that has failed. */
  describeFailure(stage: string, stack: number[]): RunFailure;
}

export interface EngineOptions extends ImportOptions {
  loopLimit: number;
  seed: number;
  /** The most that the run may use. */
  workers: number;
  /** Takes the place of the static data, and of `construct`. */
  saved: SavedEngine | undefined;
  /** An engine of the same model that is no longer used. The new one takes over its memory. */
  earlier?: Engine;
  debugStop?: DebugImports['debugStop'];
}

export class Engine {
  readonly description: Description;
  kernel!: KernelExports & Partial<DebugExports & LatencyExports>;
  private heapStart = 0;
  /** When the present slice should end, by `performance.now()`. */
  private deadline = Infinity;
  private spins = 0;
  /** By the worker's index. Worker 0 has none. */
  private readonly stackRecords: Uint32Array[] = [];

  private constructor(
    readonly model: ModelFile,
    readonly memory: Memory,
    /** Says how much memory the model has and why, if that is less than wasm allows. */
    readonly shortage: string | undefined,
    private readonly platform: Platform,
    private readonly owner: EngineOwner,
  ) {
    this.description = model.description;
  }

  /** Instantiates the model, but runs none of its own code. */
  static async start(model: ModelFile, options: EngineOptions, owner: EngineOwner): Promise<Engine> {
    const { platform, loopLimit, seed, workers, saved, earlier, debugStop = (): void => {} } = options;
    const { memory, shortage } =
      earlier?.refill(saved?.image) ?? createMemory(model, saved?.image, platform.addressSpace, workers);
    const engine = new Engine(model, memory, shortage, platform, owner);
    const imports = linkImports(engine.memory, options, {
      sliceIsOver: () => performance.now() >= engine.deadline,
      planPhases: (top, stack, done) => engine.planPhases(top >>> 0, stack >>> 0, done),
      followTop(top, isNew, stack, done, site) {
        engine.kernel.flush();
        owner.main.followTop(engine.addressesOf(top >>> 0, stack >>> 0), { isNew: isNew !== 0, done, site });
      },
      endTop(done) {
        engine.kernel.flush();
        owner.main.endTop(done);
      },
      runsAlone: (site) => owner.main.runsAlone(site),
      debugStop,
      awaitEarlierModules: () => engine.kernel.awaitEarlierModules?.(),
    });
    const instance = await WebAssembly.instantiate(model.module, imports).catch((error: Error): never => {
      throw new LoadError(`the model is damaged: ${error.message}`);
    });
    const kernel = (engine.kernel = instance.exports as unknown as KernelExports);
    if (saved) {
      kernel.resume(loopLimit, saved.phases, saved.stopped);
    } else {
      kernel.initialise(loopLimit);
      kernel.setSeed(seed);
    }
    engine.makeRoomFor(0);
    kernel.becomeWorker(0, platform.maySleep);
    engine.heapStart = saved?.heapStart ?? engine.heap.end;
    return engine;
  }

  /** The time, in phases. */
  get now(): number {
    return this.kernel.elapsedPhases();
  }

  /** The part of the memory that the model's code may have allocated so far. */
  get heap(): Extent {
    return { start: this.heapStart, end: this.kernel.heapTop() >>> 0 };
  }

  /** Each worker's stack and buffers, in order of address. */
  workerBlocks(): Extent[] {
    const { kernel } = this;
    const size = (kernel.stackEnd() - kernel.workerBlock(0)) >>> 0;
    const starts = Array.from({ length: MAXIMUM_WORKERS }, (_, index) => kernel.workerBlock(index) >>> 0);
    return starts.filter((start) => start > 0).map((start) => ({ start, end: start + size }));
  }

  /** In a build for coverage: the counters of worker 0, and then those of the others that have been added. */
  counterTables(): Extent[] {
    const { kernel, description } = this;
    if (!description.coverage) return [];
    const size = COUNTER_SIZE * description.coverage.counters;
    const starts = Array.from({ length: MAXIMUM_WORKERS }, (_, index) => kernel.counterTable!(index) >>> 0);
    return starts.filter((start) => start > 0).map((start) => ({ start, end: start + size }));
  }

  /** Makes room for another worker, and says what its thread needs. */
  addWorker(index: number): Assignment {
    this.makeRoomFor(index);
    const stack = (this.stackRecords[index] = newStackRecord());
    return { module: this.model.module, memory: this.memory.wasm, index, stack };
  }

  private makeRoomFor(index: number): void {
    if (!this.kernel.addWorker(index)) {
      const reason = `there isn't enough memory for ${counted(index + 1, 'worker')}`;
      throw new LoadError(this.shortage ? `${reason}: ${this.shortage}` : reason);
    }
  }

  /** Sets how long this many workers spin at a barrier before they sleep. */
  setSpinsFor(workers: number): void {
    const spins = workers <= this.platform.cores ? LONG_SPIN : SHORT_SPIN;
    if (spins !== this.spins) this.kernel.setSpins((this.spins = spins));
  }

  /** Runs up to `phases` phases, and fewer if the clock passes `deadline`. Returns whether the model has stopped. */
  runSlice(phases: number, workers: number, deadline = Infinity): boolean {
    this.deadline = deadline;
    const end = this.call('', () => this.kernel.runSlice(phases, workers));
    if (end === SliceEnd.Failed) throw this.halt('');
    return end === SliceEnd.Stopped;
  }

  /** Runs an action with the clock at `time`. Under a model's own `main`, it otherwise stays at the phase that ran last. */
  atTime(time: number, action: () => void): void {
    const before = this.kernel.swapTime?.(time);
    try {
      action();
    } finally {
      this.kernel.swapTime?.(before!);
    }
  }

  /** Gives zeroed memory for a table of the host's. */
  reserve(size: number, stage: string): number {
    return this.call(stage, () => this.kernel.reserveTable(size) >>> 0);
  }

  /** Runs an action that calls the kernel. Should that fail outside a module's turn, `stage` says when: `in main`. */
  call<Result>(stage: string | (() => string), action: () => Result): Result {
    try {
      return withWholeStacks(action);
    } catch (error) {
      throw this.halt(typeof stage === 'string' ? stage : stage(), recoverFrom(this.kernel, error));
    }
  }

  /** Makes the memory as a new one would be. Stacks and buffers stay as they are, since they are written before they are read. */
  private refill(image: Image | undefined): this {
    const { end } = this.heap;
    let start = 0;
    for (const block of [...this.workerBlocks(), undefined]) {
      this.memory.words(start, ((block ? block.start + WORKER_BLOCK.records : end) - start) / 4).fill(0);
      start = block?.end ?? end;
    }
    fillMemory(this.memory, this.model, image);
    return this;
  }

  private addressesOf(top: number, stackStart: number): Addresses | undefined {
    return top ? { top, heap: this.heap, stack: { start: stackStart, end: this.kernel.stackEnd() >>> 0 } } : undefined;
  }

  private planPhases(top: number, stackStart: number, done: number): number {
    const { kernel } = this;
    // Output shows as the run goes on, however little of it there is.
    kernel.flush();
    const plan = this.owner.main.planPhases(done, this.addressesOf(top, stackStart));
    this.deadline = plan?.deadline ?? Infinity;
    return plan?.workers ?? 0;
  }

  /** The kernel knows which failure came first in serial order. `error`, which worker 0 caught, may be a later one. */
  private halt(stage: string, error?: unknown): Halt {
    const { kernel } = this;
    const kind = kernel.failureKind();
    try {
      kernel.flush();
    } catch (another) {
      return new Halt({ error: another });
    }
    if (kind === FailureKind.Exit) return new Halt({ exitCode: kernel.failureDetail() });
    const isHosts =
      kind === FailureKind.HostError && error !== undefined && !(error instanceof WebAssembly.RuntimeError);
    if (isHosts) return new Halt({ error });
    const record = this.stackRecords[kernel.failureWorker?.() ?? 0];
    return new Halt({ error: this.owner.describeFailure(stage, record ? recordedStack(record) : offsetsIn(error)) });
  }
}
