// Runs one phase at a time on all ranks. After each they exchange their cut nets' moves, and agree on what comes next.
// A rank whose module pauses or fails joins that agreement from the middle of its phase, as a worker joins a barrier.
import type { Engine } from '../../core/start/engine.js';
import { RunFailure } from '../../core/api/errors.js';
import type { CutNets } from './net-exchange.js';
import { adoptOutcome, outcomeOf } from './outcome.js';
import type { Records } from './records.js';
import type { Streams } from './streams.js';
import type { World } from '../world/world.js';

/** What each rank reports. The least counts, so a flag is YES or NO. */
enum Item {
  /** Where it has halted in mid-phase: see `haltCode`. */
  Halt,
  NextBusyPhase,
  SliceEnd,
  Stops,
  HasRecords,
  WantsMerge,
  Interrupted,
  Count,
}

const [YES, NO] = [0, 1];
const NO_HALT = Infinity;
const ALL_MODULES = 2 ** 31 - 1;

interface Halt {
  /** In the serial order. */
  place: number;
  rank: number;
  /** A failure or an `exit`, and not a pause. */
  isFinal: boolean;
}

/** Unwinds a module that has paused, once an earlier one has failed on another rank. */
class Overtaken extends Error {}

export interface LockstepParts {
  world: World;
  engine: Engine;
  nets: CutNets;
  records: Records;
  streams: Streams;
  /** Each of this rank's modules' place in the whole serial order. */
  places: Uint32Array;
  wantsToStop(): boolean;
}

export class Lockstep {
  /** It becomes true on all ranks after the same phase. */
  isInterrupted = false;
  /** Milliseconds in slices, and those of them in exchanges and in waiting for other ranks. */
  private elapsed = 0;
  private waited = 0;
  private readonly own = new Float64Array(Item.Count);
  private readonly agreed = new Float64Array(Item.Count);
  private now = 0;
  private finalHalt: Halt | undefined;

  constructor(private readonly parts: LockstepParts) {}

  get waitingShare(): number {
    return this.elapsed > 0 ? this.waited / this.elapsed : 0;
  }

  /** Slices are each rank's own affair, so they needn't end together. */
  runSlice(phases: number, workers: number): void {
    const { engine } = this.parts;
    this.now = engine.elapsedPhases;
    const end = this.now + phases;
    const start = performance.now();
    let isOver: boolean;
    do isOver = this.runPhase(workers, end);
    while (!isOver && !engine.stopped && !this.isInterrupted && this.now < end);
    this.elapsed += performance.now() - start;
  }

  /** Returns once all output before this point of the module's turn is replayed, and the streams are this rank's. */
  pause(module: number): void {
    this.own[Item.Halt] = this.haltCode(module, false);
    this.agree();
    if (this.finalHalt) throw new Overtaken();
  }

  /** Returns whether the slice's time is up. */
  private runPhase(workers: number, end: number): boolean {
    const { engine, nets, records, streams } = this.parts;
    const { own, agreed, now } = this;
    const { kernel } = engine;
    const failure = this.runOwnModules(workers);
    const arrival = performance.now();
    const isOver = arrival >= engine.deadline;
    const pushes = now % 2 === 1;
    const hasMoved = nets.send(pushes);
    if (!this.finalHalt) {
      const isCutShort = failure !== undefined || engine.exitCode !== undefined;
      kernel.forwardRecords(workers, isCutShort ? kernel.failureRank() : ALL_MODULES);
      own[Item.Halt] = isCutShort ? this.haltCode(kernel.failureRank(), true) : NO_HALT;
      // A move may wake a module on another rank.
      own[Item.NextBusyPhase] = hasMoved ? now + 1 : kernel.nextBusyPhase(workers);
      own[Item.SliceEnd] = end;
      own[Item.Stops] = engine.stopped ? YES : NO;
      own[Item.WantsMerge] = isOver || records.areMany ? YES : NO;
      own[Item.Interrupted] = this.parts.wantsToStop() ? YES : NO;
      this.agree();
    }
    nets.receive(pushes);
    if (this.finalHalt) {
      this.endAsHalted(this.finalHalt, failure);
      return true;
    }

    engine.stopped = agreed[Item.Stops] === YES;
    this.isInterrupted = agreed[Item.Interrupted] === YES;
    this.now = engine.stopped ? now + 1 : Math.min(agreed[Item.NextBusyPhase], agreed[Item.SliceEnd]);
    kernel.setTime(this.now, engine.stopped);
    const mayEnd = engine.stopped || this.isInterrupted || this.now === agreed[Item.SliceEnd];
    if (mayEnd || agreed[Item.WantsMerge] === YES) {
      streams.handTo(0);
      if (agreed[Item.HasRecords] === YES) engine.guard('', () => records.merge(now, ALL_MODULES));
    }
    this.waited += performance.now() - arrival;
    return isOver;
  }

  private runOwnModules(workers: number): RunFailure | undefined {
    const { engine } = this.parts;
    engine.kernel.beginRecording();
    try {
      engine.runOwnSlice(1, workers);
    } catch (error) {
      if (error instanceof RunFailure) return error;
      if (!(error instanceof Overtaken)) throw error;
    }
    return undefined;
  }

  /** Returns when all ranks have finished the phase, when the run's end is known, or when this rank's pause is over. */
  private agree(): void {
    const { world, records, streams } = this.parts;
    const { own, agreed } = this;
    for (;;) {
      own[Item.HasRecords] = records.arePending ? YES : NO;
      world.minimum(own, agreed);
      if (agreed[Item.Halt] === NO_HALT) return;
      const halt = this.haltOf(agreed[Item.Halt]);
      if (agreed[Item.HasRecords] === YES) {
        streams.handTo(0);
        records.merge(this.now, halt.place);
      }
      streams.handTo(halt.isFinal ? 0 : halt.rank);
      if (halt.isFinal) this.finalHalt = halt;
      if (halt.isFinal || halt.rank === world.rank) return;
    }
  }

  /** The earliest halt in serial order has the least. */
  private haltCode(module: number, isFinal: boolean): number {
    const { world, places } = this.parts;
    return 2 * ((places[module] ?? 0) * world.size + world.rank) + Number(isFinal);
  }

  private haltOf(code: number): Halt {
    const { size } = this.parts.world;
    const where = Math.floor(code / 2);
    return { place: Math.floor(where / size), rank: where % size, isFinal: code % 2 === 1 };
  }

  /** All ranks end as the one that halted did. */
  private endAsHalted({ rank }: Halt, failure: RunFailure | undefined): void {
    const { world, engine } = this.parts;
    const outcome = world.broadcastValue(outcomeOf(engine, failure), rank);
    engine.kernel.setTime(this.now, true);
    adoptOutcome(engine, outcome);
  }
}
