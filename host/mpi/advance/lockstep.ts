// Runs one phase at a time on all ranks. After each they exchange their cut nets' moves, and agree on what comes next.
// A rank whose module pauses or fails joins that agreement from the middle of its phase, as a worker joins a barrier.
import { OBSERVED } from '../../../contract/layout.js';
import type { Engine } from '../../core/start/engine.js';
import type { World } from '../world/world.js';
import type { Leases } from './leases.js';
import type { NetExchange } from './net-exchange.js';
import { Overtaken, haltOf, outcomeOf } from './outcome.js';
import type { Records } from './records.js';
import type { AgreedRequests } from './requests.js';
import type { Streams } from './streams.js';

/** What each rank reports after a phase. All get the minimum, so a flag's YES is less than its NO. */
enum Item {
  /** Where it has halted in mid-phase: see `encodeHalt`. */
  Halt,
  NextBusyPhase,
  SliceEnd,
  Stops,
  HasRecords,
  WantsMerge,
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
  private finalHalt: HaltedModule | undefined;

  constructor(private readonly parts: LockstepParts) {}

  get waitingShare(): number {
    return this.elapsed > 0 ? this.waited / this.elapsed : 0;
  }

  /** Each rank has its own deadline, so their slices needn't end together. Returns whether the model has stopped. */
  runSlice(phases: number, workers: number, deadline: number): boolean {
    this.now = this.parts.engine.now;
    const end = this.now + phases;
    const start = performance.now();
    this.isInSlice = true;
    try {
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
    if (module < 0 && !this.parts.leases!.ask(module)) return;
    if (!this.isInSlice && module < 0) return this.parts.leases!.settle();
    this.own[Item.Halt] = module < 0 ? WANTS_LEASE : this.encodeHalt(module, false);
    this.agree();
    if (this.finalHalt) throw new Overtaken();
  }

  /** Returns whether the slice's time is up, or a mark has ended it. */
  private runPhase(workers: number, end: number, deadline: number): boolean {
    const { world, engine, nets, records, streams, requests } = this.parts;
    const { own, agreed, now } = this;
    const { kernel } = engine;
    kernel.beginRecording();
    const outcome = outcomeOf(() => (this.stopped = engine.runSlice(1, workers)));
    const arrival = performance.now();
    const isOver = arrival >= deadline;
    const pushes = now % 2 === 1;
    const hasMoved = nets.send(pushes);
    if (!this.finalHalt) {
      kernel.forwardRecords(workers, outcome ? kernel.failureRank() : ALL_MODULES);
      own[Item.Halt] = outcome ? this.encodeHalt(kernel.failureRank(), true) : NO_HALT;
      // A move may wake a module on another rank.
      own[Item.NextBusyPhase] = hasMoved ? now + 1 : kernel.nextBusyPhase(workers);
      own[Item.SliceEnd] = end;
      own[Item.Stops] = this.stopped ? YES : NO;
      own[Item.WantsMerge] = isOver || records.areMany ? YES : NO;
      own[Item.Marked] = engine.memory.u32(OBSERVED.isMarked) ? YES : NO;
      own[Item.ExitCode] = requests.proposeStop();
      own[Item.WantsSave] = requests.proposeSave() ? YES : NO;
      this.agree();
    }
    nets.receive(pushes);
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
    return isOver || isMarked;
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
