import type { Description } from '../../contract/description.js';
import { FailureKind, SliceEnd } from '../../contract/exports.js';
import type { KernelExports } from '../../contract/exports.js';
import { STATIC_DATA_START } from '../../contract/layout.js';
import { MAXIMUM_PAGES, initialPages } from '../../contract/sections.js';
import { LoadError, RunFailure, placeOf, timeAfter } from './errors.js';
import { failureReason } from './failure-text.js';
import { hostImports } from './host-imports.js';
import type { Write } from './host-imports.js';
import { InstanceTree } from './instance-tree.js';
import { Memory } from './memory.js';
import type { ModelFile } from './model-file.js';
import type { Assignment, Platform } from './platform.js';
import { Schedules } from './schedules.js';
import { serialOrder } from './serial-order.js';
import { findGroups } from './sharing/groups.js';
import type { Design, Groups } from './sharing/groups.js';
import { recoverFrom } from './traps.js';
import { Wiring } from './wiring.js';

export interface EngineOptions {
  platform: Platform;
  write: Write;
  modelImports: WebAssembly.ModuleImports;
  loopLimit: number;
}

/** What exists once Top is constructed. */
export interface Structure {
  design: Design;
  groups: Groups;
  schedules: Schedules;
}

/** With a core each, workers spin for longer than a wake-up takes, or one sleep would lead to the next. */
const LONG_SPIN = 200_000;
const SHORT_SPIN = 200;

/** Worker 0's instance of a model. It turns every way in which the kernel can end into a state or an error. */
export class Engine {
  readonly description: Description;
  /** Undefined if the model called `exit` during `init`. */
  structure: Structure | undefined;
  stopped = false;
  /** Set once the model has called `exit`. */
  exitCode: number | undefined;
  /** Set once the model has failed, or the host has thrown through it. */
  broken = false;

  private kernel!: KernelExports;
  private deadline = Infinity;
  private spins = 0;

  private constructor(
    private readonly model: ModelFile,
    private readonly memory: Memory,
    private readonly platform: Platform,
  ) {
    this.description = model.description;
  }

  static async start(model: ModelFile, { platform, write, modelImports, loopLimit }: EngineOptions): Promise<Engine> {
    const memory = createMemory(model);
    const engine = new Engine(model, memory, platform);
    const host = hostImports(memory, platform.files, write, () => performance.now() >= engine.deadline);
    const imports = { env: { memory: memory.wasm }, host: { ...host }, model: modelImports };
    const instance = await WebAssembly.instantiate(model.module, imports).catch((error: Error): never => {
      throw new LoadError(`the model is damaged: ${error.message}`);
    });
    engine.kernel = instance.exports as unknown as KernelExports;
    engine.construct(loopLimit);
    return engine;
  }

  get elapsedPhases(): number {
    return this.kernel.elapsedPhases();
  }

  /** A stop that `init` asked for is known only to worker 0, until the first phase ends. */
  get mustRunAlone(): boolean {
    return this.kernel.stopRequested() !== 0;
  }

  /** Makes room for another worker, and says what its thread needs. */
  addWorker(index: number): Assignment {
    if (!this.kernel.addWorker(index)) throw new LoadError(`there isn't enough memory for ${index + 1} workers`);
    return { module: this.model.module, memory: this.memory.wasm, index };
  }

  /** Does what must precede a slice on this many workers, so that it isn't timed with the slice. */
  prepare(workers: number): void {
    this.structure!.schedules.divide(workers);
    const spins = workers <= this.platform.cores ? LONG_SPIN : SHORT_SPIN;
    if (spins !== this.spins) this.kernel.setSpins((this.spins = spins));
  }

  /** Runs up to `phases` phases, and fewer if the clock passes `deadline`. */
  runSlice(phases: number, workers: number, deadline: number): void {
    this.deadline = deadline;
    let end: SliceEnd;
    try {
      end = this.kernel.runSlice(phases, workers);
    } catch (error) {
      return this.conclude('', recoverFrom(this.kernel, error));
    }
    if (end === SliceEnd.Failed) this.conclude('');
    else this.stopped = end === SliceEnd.Stopped;
  }

  /** Must precede a change from outside to any module or net, and a look at where a module waits. */
  wakeAll(): void {
    this.structure?.schedules.wakeAll();
  }

  sleeps(workers: number): number {
    return workers > 1 ? this.kernel.sleeps(workers) : 0;
  }

  /** A stopped run ends in the phase that stopped it, and any other at the first phase that it didn't run. */
  printEnd(): void {
    this.guard('after the run', () => this.kernel.printEnd(this.elapsedPhases - (this.stopped ? 1 : 0)));
  }

  /** `words` are its `argv`. */
  runMain(words: string[]): void {
    const { kernel, memory } = this;
    this.guard('in main', () => {
      const list = kernel.reserveTable(8 * (words.length + 1)) >>> 0;
      words.forEach((word, index) => {
        const bytes = new TextEncoder().encode(word);
        const address = kernel.reserveTable(bytes.length + 1);
        memory.bytes(address, bytes.length).set(bytes);
        memory.setU32(list + 8 * index, address);
      });
      this.exitCode = kernel.runMain(words.length, list);
      this.stopped = true;
    });
  }

  runDestructors(): void {
    this.guard('after the run', () => this.kernel.finish());
  }

  private construct(loopLimit: number): void {
    const { kernel, memory, description } = this;
    kernel.initialise(loopLimit);
    this.addWorker(0);
    kernel.becomeWorker(0, this.platform.maySleep);
    this.guard('during initialisation', () => {
      if (description.hasMain) return void kernel.construct();
      const start = kernel.heapTop() >>> 0;
      const tree = new InstanceTree(description.types, kernel.construct() >>> 0);
      const heap = { start, end: kernel.heapTop() >>> 0 };
      const wiring = new Wiring(tree, memory);
      const design = { tree, order: serialOrder(tree), wiring, resources: description.resources, memory, heap };
      const groups = findGroups(design);
      this.structure = { design, groups, schedules: new Schedules(kernel, design, groups) };
    });
  }

  private guard(stage: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.conclude(stage, recoverFrom(this.kernel, error));
    }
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
      throw this.describeFailure(kind, stage);
    }
  }

  private describeFailure(kind: FailureKind, stage: string): RunFailure {
    const { kernel } = this;
    const design = this.structure?.design;
    const module = design?.order[kernel.failureRank()];
    const instance = module === undefined ? undefined : design?.tree.name(module);
    const site = kernel.failureSite() || (module === undefined ? 0 : design!.tree.type(module).site);
    const time = timeAfter(this.elapsedPhases);
    const context = stage || `${instance ? `in ${instance} ` : ''}at time (${time.cycle},${time.phase})`;
    const reason = failureReason(kind, kernel.failureDetail() >>> 0, this.memory, design?.tree);
    return new RunFailure(reason, placeOf(this.description, site), context, time, instance);
  }
}

function createMemory({ staticData, staticSize }: ModelFile): Memory {
  try {
    const initial = initialPages(staticSize);
    const memory = new Memory(new WebAssembly.Memory({ initial, maximum: MAXIMUM_PAGES, shared: true }));
    memory.bytes(STATIC_DATA_START, staticData.length).set(staticData);
    return memory;
  } catch (error) {
    throw new LoadError(`the model's memory can't be reserved: ${(error as Error).message}`);
  }
}
