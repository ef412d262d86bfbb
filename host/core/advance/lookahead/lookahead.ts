// Runs slices in which each worker has its own clock. If some worker gets past a stop or a failure, the memory goes
// back to the slice's start and the run is repeated up to there, so the state between slices is always the serial one.
import type { Description } from '../../../../contract/description.js';
import { Ending } from '../../../../contract/lookahead.js';
import { windowOf } from '../../place/latency-cuts.js';
import type { Placement } from '../../place/placement.js';
import type { Structure } from '../../place/structure.js';
import type { Engine } from '../../start/engine.js';
import type { Journal } from '../../start/journal.js';
import type { LookaheadMeasurement, LookaheadPlan } from '../policy/measurement.js';
import { areInStep } from './slack.js';
import { LARGEST_SNAPSHOT, Snapshot } from './snapshot.js';
import { LookaheadTables, type WorkerReport } from './tables.js';

export interface LookaheadOptions {
  journal: Journal;
  /** Otherwise it runs only slices that can have windows, because every cut net has latency. */
  isAsked: boolean;
  /** Whether anybody may look at the modules after a stop. */
  isEndSeen(): boolean;
  /** Runs without barriers even where the workers have to keep in step. */
  isForced: boolean;
  /** Tells the user why the barrier is used after all. */
  noteBarrier(reason: string): void;
}

/** How an attempt at a slice has ended. */
interface Attempt {
  /** All that the workers did before this time is right. */
  limit: number;
  /** Why those that ended at that time did so. */
  endings: Ending[];
  /** No worker did anything more. */
  isExact: boolean;
  workers: WorkerReport[];
}

/** Says why a model can't run with lookahead, if it can't. */
export function obstacleToLookahead({ hasMain, hasScripts }: Description): string | undefined {
  if (hasMain) return "the model's own main asks for one phase at a time";
  return hasScripts ? "the globals of AssemblyScript files can't be put back after running ahead" : undefined;
}

export class Lookahead {
  private readonly snapshot: Snapshot;
  private tables: LookaheadTables | undefined;
  /** The memory for the tables, which those of the next placement use again. */
  private room = { address: 0, size: 0 };
  private isTooLarge = false;

  constructor(
    private readonly engine: Engine,
    private readonly structure: Structure,
    private readonly options: LookaheadOptions,
  ) {
    this.snapshot = new Snapshot(engine);
  }

  get isAsked(): boolean {
    return this.options.isAsked;
  }

  get repeatsAtStop(): boolean {
    return this.options.isEndSeen();
  }

  /** Gets ready for a slice with this placement, which the schedules must hold. False if it is better left to the barrier. */
  accepts(placement: Placement): boolean {
    const window = this.isTooLarge ? undefined : this.windowFor(placement);
    if (window === undefined) return false;
    const isKnown = this.tables?.placement === placement && this.tables.window === window;
    const fresh = isKnown ? undefined : new LookaheadTables(this.structure, placement, window);
    if (this.snapshot.size(placement.workers) + (fresh?.size ?? 0) > LARGEST_SNAPSHOT) {
      this.options.noteBarrier(`the model takes more than ${LARGEST_SNAPSHOT >> 20} MiB, and would need a copy`);
      this.isTooLarge = true;
      return false;
    }
    if (fresh) this.adopt(fresh);
    return true;
  }

  runSlice(mostPhases: number, plan: LookaheadPlan): { stopped: boolean; measurement: LookaheadMeasurement } {
    const { repeatsAtStop } = this;
    const allowedPhases = Math.min(mostPhases, plan.phases);
    const [start, began] = [this.engine.now, performance.now()];
    this.options.journal.commit();
    this.snapshot.take(this.tables!.placement.workers);
    const copied = performance.now();
    const attempt = this.attempt(start + allowedPhases, plan);
    const { limit, endings, workers } = attempt;
    const measurement = {
      allowedPhases,
      phases: limit - start,
      milliseconds: performance.now() - copied,
      snapshotMilliseconds: copied - began,
      window: this.tables!.window,
      outputBytes: Math.max(...workers.map(({ outputBytes }) => outputBytes)),
      busyPhases: Math.max(...workers.map(({ busyPhases }) => busyPhases)),
      endings,
    };
    const isKept = attempt.isExact || (endings.includes(Ending.Stopped) && !repeatsAtStop);
    const end = Math.min(limit + 1, start + allowedPhases);
    return { stopped: isKept ? this.commit(attempt) : this.repeat(start, limit, end, plan), measurement };
  }

  /** Gives 0 if each worker is to wait only when it must, and undefined if all are to wait after each phase. */
  private windowFor({ cutNets }: Placement): number | undefined {
    const { isAsked, isForced } = this.options;
    if (isAsked && !areInStep(cutNets, this.engine.memory)) return 0;
    const window = windowOf(cutNets);
    return window > 1 ? window : isAsked && isForced ? 0 : undefined;
  }

  private adopt(tables: LookaheadTables): void {
    if (tables.size > this.room.size) {
      const size = Math.max(tables.size, 2 * this.room.size);
      this.room = { address: this.engine.reserve(size, 'as it made room for lookahead'), size };
    }
    tables.writeAt(this.room.address);
    this.tables = tables;
  }

  private attempt(end: number, plan: LookaheadPlan): Attempt {
    const { kernel, now } = this.engine;
    const { journal } = this.options;
    const tables = this.tables!;
    tables.split(now, end, plan);
    journal.admit = (): void => {
      if (!kernel.awaitOthers()) throw new Error('the call comes after the end of the slice');
    };
    try {
      kernel.runAhead(tables.control, end - now, tables.placement.workers);
    } catch (error) {
      if (!kernel.giveUpLane()) throw error;
    } finally {
      journal.admit = undefined;
    }
    const { limit } = tables;
    const workers = tables.reports();
    const endings = workers.filter(({ clock }) => clock === limit).map(({ ending }) => ending);
    const isExact = endings.length === workers.length && endings.every((ending) => ending <= Ending.Stopped);
    return { limit, endings, isExact, workers };
  }

  /** Returns whether the model has stopped. */
  private commit({ limit, endings, workers }: Attempt): boolean {
    const stopped = endings.includes(Ending.Stopped);
    this.tables!.join();
    this.engine.call('', () => this.engine.kernel.commitAhead(limit, workers.length, stopped));
    return stopped;
  }

  /** Runs again as far as `limit`, and with barriers from there to `end`. Returns whether the model has stopped. */
  private repeat(start: number, limit: number, end: number, plan: LookaheadPlan): boolean {
    const { engine } = this;
    this.goBack(start);
    if (limit > start) {
      const attempt = this.attempt(limit, { ...plan, timeout: Infinity });
      if (!attempt.isExact) this.goBack(start);
      else if (this.commit(attempt)) return true;
    }
    return engine.now < end && engine.runSlice(end - engine.now, this.tables!.placement.workers);
  }

  private goBack(time: number): void {
    this.snapshot.restore();
    this.options.journal.rewind();
    this.engine.kernel.rewind(time);
  }
}
