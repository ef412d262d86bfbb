// Runs slices in which each worker has its own clock. If some worker gets past a stop or a failure, the memory goes
// back to the slice's start and the run is repeated up to there, so the state between slices is always the serial one.
import { Ending } from '../../../../contract/lookahead.js';
import { actsAtEnd } from '../../end/last-steps.js';
import type { Engine } from '../../start/engine.js';
import { areInStep, findCuts } from '../../place/cut-nets.js';
import type { Cut } from '../../place/cut-nets.js';
import type { Journal } from '../../start/journal.js';
import { Pace } from '../policy/lookahead-length.js';
import { Snapshot } from './snapshot.js';
import { Tables } from './tables.js';
import type { LaneReport } from './tables.js';

/** A larger model isn't worth its copy. */
const LARGEST_SNAPSHOT = 2 ** 29;
/** Only the barrier jumps over idle phases, so it is faster where fewer than one in this many has work. */
const SPARSE = 16;
/** A slice may take this many times as long as it was planned to. */
const PATIENCE = 2;
/** After this many halts in a row, the user is told. */
const HABITUAL = 4;

export interface LookaheadOptions {
  journal: Journal;
  /** Nobody will look at the modules after a stop. */
  endIsUnseen: boolean;
  /** Runs without barriers even where the workers have to keep in step. */
  insists: boolean;
  note: (text: string) => void;
}

interface Outcome {
  /** All before this time is right. */
  limit: number;
  stopped: boolean;
  /** No worker did anything more. */
  isExact: boolean;
  lanes: LaneReport[];
}

/** Undefined, with a note, if the run needs the barrier. */
export function lookaheadFor(engine: Engine, options: LookaheadOptions): Lookahead | undefined {
  const reason = needOfBarrier(engine);
  if (reason) options.note(barrierNote(reason));
  return reason ? undefined : new Lookahead(engine, options);
}

export function needOfBarrier({ description, hasMeters }: Engine): string | undefined {
  if (description.hasMain) return "the model's own main asks for one phase at a time";
  if (description.hasScripts) return "the globals of AssemblyScript files can't be put back after running ahead";
  return hasMeters ? "a net's statistics need both of its ends to be at the same time" : undefined;
}

export class Lookahead {
  readonly pace = new Pace();
  private readonly snapshot: Snapshot;
  private tables: Tables | undefined;
  private placement: Uint8Array | undefined;
  private cuts: Cut[] = [];
  private room = { address: 0, size: 0 };
  private caution = 1;
  private isRefused = false;

  constructor(
    private readonly engine: Engine,
    private readonly options: LookaheadOptions,
  ) {
    this.snapshot = new Snapshot(engine.kernel, engine.memory);
  }

  /** Whether the next slice, for which the engine is prepared, is to run here. */
  takes(workers: number): boolean {
    if (workers === 1 || this.isRefused || !this.pace.takeTurn()) return false;
    const structure = this.engine.structure!;
    const placement = structure.schedules.placement(workers);
    if (placement !== this.placement) [this.cuts, this.tables] = [findCuts(structure, placement), undefined];
    this.placement = placement;
    if (!this.options.insists && areInStep(this.cuts, this.engine.memory)) return false;
    const isNew = !this.tables;
    const tables = this.tables ?? new Tables(structure, workers, this.cuts);
    if (this.snapshot.size(workers) + (isNew ? tables.size : 0) > LARGEST_SNAPSHOT) {
      this.options.note(barrierNote(`the model takes more than ${LARGEST_SNAPSHOT >> 20} MiB, and would need a copy`));
      this.isRefused = true;
      return false;
    }
    if (isNew) this.adopt(tables);
    return true;
  }

  /** Runs at most `most` phases, in about this time. Returns false while slices are still growing towards that. */
  runSlice(most: number, milliseconds: number, isTypical: boolean): boolean {
    const { engine, pace } = this;
    const start = engine.elapsedPhases;
    pace.repeatsAtStop = !this.isEndUnseen;
    const planned = pace.phasesIn(milliseconds);
    const end = start + Math.min(most, planned);
    const began = performance.now();
    this.options.journal.commit();
    this.snapshot.take(this.tables!.workers);
    pace.snapshotMilliseconds = performance.now() - began;
    const outcome = this.attempt(end, PATIENCE * Math.max(milliseconds, pace.milliseconds));
    const { limit, lanes } = outcome;
    const stretch = {
      phases: limit - start,
      milliseconds: performance.now() - began - pace.snapshotMilliseconds,
      outputBytes: Math.max(...lanes.map(({ outputBytes }) => outputBytes)),
    };
    pace.note(stretch, isTypical && (planned <= most || limit < end));
    this.learnFrom(outcome, stretch.phases);
    if (outcome.isExact || (outcome.stopped && this.isEndUnseen)) this.commit(outcome);
    else this.repeat(start, limit, Math.min(limit + 1, end));
    return stretch.phases < planned || !pace.isGrowing(stretch, milliseconds);
  }

  private get isEndUnseen(): boolean {
    return this.options.endIsUnseen && !actsAtEnd(this.engine);
  }

  private adopt(tables: Tables): void {
    if (tables.size > this.room.size) {
      const size = Math.max(tables.size, 2 * this.room.size);
      this.room = { address: this.engine.reserve(size, 'as it made room for lookahead'), size };
    }
    tables.place(this.room.address);
    this.tables = tables;
  }

  private attempt(end: number, patience: number): Outcome {
    const { kernel, elapsedPhases: now } = this.engine;
    const { journal } = this.options;
    const tables = this.tables!;
    tables.split(now, end, patience, this.caution);
    journal.admit = (): void => {
      if (!kernel.awaitOthers()) throw new Error('the call comes after the end of the slice');
    };
    try {
      kernel.runAhead(tables.control, end - now, tables.workers);
    } catch (error) {
      if (!kernel.giveUpLane()) throw error;
    } finally {
      journal.admit = undefined;
    }
    const { limit } = tables;
    const lanes = tables.lanes();
    const stopped = lanes.some(({ ending, clock }) => ending === Ending.Stopped && clock === limit);
    const isExact = lanes.every(({ ending, clock }) => ending <= Ending.Stopped && clock === limit);
    return { limit, stopped, isExact, lanes };
  }

  private learnFrom({ limit, stopped, lanes }: Outcome, phases: number): void {
    if (stopped) return;
    const endedBy = (kind: Ending): boolean => lanes.some(({ ending, clock }) => ending === kind && clock === limit);
    if (endedBy(Ending.Misjudged)) this.caution = Math.min(4 * this.caution, 2 ** 32 - 1);
    const isSparse = lanes.every(({ busyPhases }) => SPARSE * busyPhases < phases);
    const halted = endedBy(Ending.Halted);
    if (this.pace.judge(!isSparse && !halted) === HABITUAL && halted)
      this.options.note(barrierNote("the model keeps reading cin or cout's state, or prints much in one phase"));
  }

  private commit({ limit, stopped }: Outcome): void {
    this.tables!.join();
    this.engine.commitAhead(limit, this.tables!.workers, stopped);
  }

  /** Runs again as far as `limit`, and with barriers from there to `end`. */
  private repeat(start: number, limit: number, end: number): void {
    const { engine } = this;
    this.goBack(start);
    if (limit > start) {
      const outcome = this.attempt(limit, Infinity);
      if (outcome.isExact) this.commit(outcome);
      else this.goBack(start);
    }
    engine.deadline = Infinity;
    if (!engine.stopped && engine.elapsedPhases < end)
      engine.runSlice(end - engine.elapsedPhases, this.tables!.workers);
  }

  private goBack(time: number): void {
    this.snapshot.restore();
    this.options.journal.rewind();
    this.engine.kernel.rewind(time);
  }
}

function barrierNote(reason: string): string {
  return `note: using the barrier in place of lookahead: ${reason}`;
}
