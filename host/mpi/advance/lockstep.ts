// Runs one phase at a time on all ranks. After each they exchange their cut nets' moves, and agree on what comes next.
// A rank whose module pauses or fails joins that agreement from the middle of its phase, as a worker joins a barrier.
// Where every cut net has latency, the ranks run a window of phases between two exchanges. A stop, a failure or a pause
// within one makes them go back, run windows up to that phase, and run it by itself.
import { OBSERVED } from '../../../contract/layout.js';
import type { Engine } from '../../core/start/engine.js';
import type { World } from '../world/world.js';
import type { Leases } from './leases.js';
import { Moves, type NetExchange } from './net-exchange.js';
import { Overtaken, haltOf, outcomeOf } from './outcome.js';
import type { Records } from './records.js';
import type { AgreedRequests } from './requests.js';
import type { Streams } from './streams.js';
import type { Windows } from './windows.js';

/** What each rank reports after a phase. All get the minimum, so a flag's YES is less than its NO. */
enum Item {
  /** Where it has halted in mid-phase: see `encodeHalt`. After a window, the phase in which it has stopped or halted. */
  Halt,
  NextBusyPhase,
  SliceEnd,
  Stops,
  HasRecords,
  WantsMerge,
  IsOver,
  /** A module has called `sitar::stats::reset` or `dump`, so every rank's slice ends here. */
  Marked,
  ExitCode,
  WantsSave,
  Count,
}

const [YES, NO] = [0, 1];
const NO_HALT = Infinity;
/** It precedes all other halts. */
const WANTS_LEASE = -1;
const ALL_MODULES = 2 ** 31 - 1;

/** A module that has paused, failed or called `exit` in the middle of a phase. */
interface HaltedModule {
  position: number;
  rank: number;
  /** A failure or an `exit`, and not a pause. */
  isFinal: boolean;
}

export interface LockstepParts {
  world: World;
  engine: Engine;
  nets: NetExchange;
  records: Records;
  streams: Streams;
  /** The positions that this rank's modules have in the whole model's serial order. */
  positions: Uint32Array;
  requests: AgreedRequests;
  /** Only in a run that will be saved. */
  leases: Leases | undefined;
  /** Only if every cut net has latency. */
  windows: Windows | undefined;
}

export class Lockstep {
  /** Milliseconds in slices, and those of them in exchanges and in waiting for other ranks. */
  private elapsed = 0;
  private waited = 0;
  private readonly own = new Float64Array(Item.Count);
  private readonly agreed = new Float64Array(Item.Count);
  private now = 0;
  private stopped = false;
  private isInSlice = false;
  private isInWindow = false;
  private finalHalt: HaltedModule | undefined;

  constructor(private readonly parts: LockstepParts) {}

  get waitingShare(): number {
    return this.elapsed > 0 ? this.waited / this.elapsed : 0;
  }

  /**
   * Each rank has its own deadline, so their slices needn't end together, unless they may have `windows`. Returns whether
   * the model has stopped.
   */
  runSlice(phases: number, workers: number, deadline: number, mayDrift: boolean): boolean {
    this.now = this.parts.engine.now;
    const end = this.now + phases;
    const start = performance.now();
    this.isInSlice = true;
    try {
      if (this.tryWindows(workers, end, deadline, mayDrift && phases > 1)) return this.stopped;
      let isOver: boolean;
      do isOver = this.runPhase(workers, end, deadline);
      while (!isOver && !this.stopped && !this.parts.requests.arePending && this.now < end);
    } finally {
      this.isInSlice = false;
      this.elapsed += performance.now() - start;
    }
    return this.stopped;
  }

  /**
   * Returns once all output before this point of the module's turn is replayed, and the streams are this rank's. With a
   * negative position, it only waits for a lease.
   */
  pause(module: number): void {
    this.leaveWindow();
    if (module < 0 && !this.parts.leases!.ask(module)) return;
    if (!this.isInSlice && module < 0) return this.parts.leases!.settle();
    this.own[Item.Halt] = module < 0 ? WANTS_LEASE : this.encodeHalt(module, false);
    this.agree();
    if (this.finalHalt) throw new Overtaken();
  }

  /** Precedes whatever can't be undone. The running module then gets to it again, in a phase that is run by itself. */
  leaveWindow(): void {
    if (this.isInWindow) throw new Overtaken();
  }

  /** Runs the slice in windows, if all ranks agree to. Returns whether they have. */
  private tryWindows(workers: number, ownEnd: number, deadline: number, isAllowed: boolean): boolean {
    const { world, engine, nets, records, requests, windows } = this.parts;
    if (!windows) return false;
    const plan = new Float64Array(2);
    world.minimum(Float64Array.of(ownEnd, Number(isAllowed && windows.proposes(workers))), plan);
    const [end, areWilling] = plan;
    if (!areWilling) return false;
    let halt = this.runWindows(workers, end, Math.max(deadline, windows.begin(workers)));
    let limit = NO_HALT;
    // The second run can halt earlier than the first only if it lacks something, such as memory.
    while (halt < limit) {
      limit = halt;
      windows.goBack();
      nets.recount();
      records.drop();
      this.now = engine.now;
      halt = this.runWindows(workers, limit, Infinity);
    }
    windows.judge(limit);
    engine.call('', () => records.merge(this.now - 1, ALL_MODULES));
    if (this.now === limit && !requests.arePending) this.runPhase(workers, limit + 1, Infinity);
    return true;
  }

  /** Returns the first phase in which a rank has stopped or halted, or Infinity. */
  private runWindows(workers: number, end: number, deadline: number): number {
    const { world, engine, nets, records, requests, windows } = this.parts;
    const { own, agreed } = this;
    const { kernel } = engine;
    while (this.now < end) {
      const windowEnd = Math.min(this.now + windows!.length, end);
      own[Item.Halt] = this.runWindow(workers, windowEnd);
      const arrival = performance.now();
      const isWhole = own[Item.Halt] === NO_HALT;
      if (isWhole) kernel.forwardRecords(workers, ALL_MODULES);
      const hasMoved = nets.send(Moves.Both);
      own[Item.NextBusyPhase] = hasMoved || !isWhole ? windowEnd : kernel.nextBusyPhase(workers);
      own[Item.IsOver] = arrival >= deadline || records.areVeryMany ? YES : NO;
      own[Item.ExitCode] = requests.proposeStop();
      own[Item.WantsSave] = requests.proposeSave() ? YES : NO;
      world.minimum(own, agreed);
      nets.receive(Moves.Both);
      requests.settle(agreed[Item.ExitCode], agreed[Item.WantsSave] === YES);
      this.waited += performance.now() - arrival;
      if (agreed[Item.Halt] !== NO_HALT) return agreed[Item.Halt];
      kernel.setTime((this.now = Math.min(agreed[Item.NextBusyPhase], end)), false);
      if (agreed[Item.IsOver] === YES || requests.arePending) break;
    }
    return NO_HALT;
  }

  /** The same for this rank alone. */
  private runWindow(workers: number, end: number): number {
    const { engine } = this.parts;
    engine.kernel.beginRecording();
    let time: number | undefined;
    this.isInWindow = true;
    outcomeOf(() => (time = engine.runSlice(end - this.now, workers) ? engine.now - 1 : NO_HALT));
    this.isInWindow = false;
    return time ?? engine.now;
  }

  /** Returns whether the slice's time is up, or a mark has ended it. */
  private runPhase(workers: number, end: number, deadline: number): boolean {
    const { world, engine, nets, records, streams, requests, windows } = this.parts;
    const { own, agreed, now } = this;
    const { kernel } = engine;
    kernel.beginRecording();
    const outcome = outcomeOf(() => (this.stopped = engine.runSlice(1, workers)));
    const arrival = performance.now();
    const isOver = arrival >= deadline;
    const moves = now % 2 === 1 ? Moves.Pushes : Moves.Pulls;
    const hasMoved = nets.send(moves);
    if (!this.finalHalt) {
      kernel.forwardRecords(workers, outcome ? kernel.failureRank() : ALL_MODULES);
      own[Item.Halt] = outcome ? this.encodeHalt(kernel.failureRank(), true) : NO_HALT;
      // A move may wake a module on another rank.
      own[Item.NextBusyPhase] = hasMoved ? now + 1 : kernel.nextBusyPhase(workers);
      own[Item.SliceEnd] = end;
      own[Item.Stops] = this.stopped ? YES : NO;
      own[Item.WantsMerge] = isOver || records.areMany ? YES : NO;
      own[Item.IsOver] = isOver ? YES : NO;
      own[Item.Marked] = engine.memory.u32(OBSERVED.isMarked) ? YES : NO;
      own[Item.ExitCode] = requests.proposeStop();
      own[Item.WantsSave] = requests.proposeSave() ? YES : NO;
      this.agree();
    }
    nets.receive(moves);
    if (this.finalHalt) {
      kernel.setTime(now, true);
      throw haltOf(world.broadcastValue(outcome, this.finalHalt.rank));
    }

    this.stopped = agreed[Item.Stops] === YES;
    requests.settle(agreed[Item.ExitCode], agreed[Item.WantsSave] === YES);
    const isMarked = agreed[Item.Marked] === YES;
    if (isMarked) engine.memory.setU32(OBSERVED.isMarked, 1);
    this.now = this.stopped || isMarked ? now + 1 : Math.min(agreed[Item.NextBusyPhase], agreed[Item.SliceEnd]);
    kernel.setTime(this.now, this.stopped);
    const mayEnd = this.stopped || isMarked || requests.arePending || this.now === agreed[Item.SliceEnd];
    if (mayEnd || agreed[Item.WantsMerge] === YES) {
      streams.handTo(0);
      if (agreed[Item.HasRecords] === YES) engine.call('', () => records.merge(now, ALL_MODULES));
    }
    this.waited += performance.now() - arrival;
    return isMarked || (windows ? agreed[Item.IsOver] === YES || this.now === agreed[Item.SliceEnd] : isOver);
  }

  /** Returns when all ranks have finished the phase, when the run's end is known, or when this rank's pause is over. */
  private agree(): void {
    const { world, records, streams, leases } = this.parts;
    const { own, agreed } = this;
    for (;;) {
      own[Item.HasRecords] = records.arePending ? YES : NO;
      world.minimum(own, agreed);
      if (agreed[Item.Halt] === NO_HALT) return;
      if (agreed[Item.Halt] === WANTS_LEASE) {
        if (leases!.grant()) return;
        continue;
      }
      const halt = this.decodeHalt(agreed[Item.Halt]);
      if (agreed[Item.HasRecords] === YES) {
        streams.handTo(0);
        records.merge(this.now, halt.position);
      }
      streams.handTo(halt.isFinal ? 0 : halt.rank);
      if (halt.isFinal) this.finalHalt = halt;
      if (halt.isFinal || halt.rank === world.rank) return;
    }
  }

  /** Packs a halt into a number, such that the earliest in serial order has the smallest. */
  private encodeHalt(module: number, isFinal: boolean): number {
    const { world, positions } = this.parts;
    return 2 * ((positions[module] ?? 0) * world.size + world.rank) + Number(isFinal);
  }

  private decodeHalt(code: number): HaltedModule {
    const { size } = this.parts.world;
    const where = Math.floor(code / 2);
    return { position: Math.floor(where / size), rank: where % size, isFinal: code % 2 === 1 };
  }
}
