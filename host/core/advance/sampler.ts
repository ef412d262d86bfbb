import { COST } from '../../../contract/exports.js';
import type { KernelExports } from '../../../contract/exports.js';
import type { Memory } from '../design/memory.js';

const CALIBRATIONS = 4;

/** What some timed phases cost. It lasts until the next sample begins. */
export interface Sample {
  /** By `performance.now()`. */
  started: number;
  turns: number;
  /** Milliseconds in a module's turns, less the clock's own cost. Noise can make it negative. */
  costOf(rank: number): number;
  turnsOf(rank: number): number;
  /** Milliseconds that each worker spent at barriers. */
  waits: number[];
}

/** Times each turn of a slice. That takes longer than most turns do, so slices with it on are kept short. */
export class Sampler {
  private table = 0;
  private started = 0;
  private waitedBefore: number[] = [];
  private clockCost = Infinity;

  constructor(
    private readonly kernel: KernelExports,
    private readonly memory: Memory,
  ) {}

  begin(modules: number, workers: number): void {
    const { kernel } = this;
    this.started = performance.now();
    this.table ||= kernel.reserveTable(4 * COST.words * modules) >>> 0;
    this.memory.words(this.table, COST.words * modules).fill(0);
    for (let round = 0; round < CALIBRATIONS; round++) this.clockCost = Math.min(this.clockCost, kernel.clockCost());
    this.waitedBefore = Array.from({ length: workers }, (_, worker) => kernel.timeWaited(worker));
    kernel.setCosts(this.table);
  }

  end(modules: number): Sample {
    const { kernel, clockCost, started } = this;
    kernel.setCosts(0);
    const counts = this.memory.words(this.table, COST.words * modules);
    const times = new Float32Array(counts.buffer, counts.byteOffset, counts.length);
    const turnsOf = (rank: number): number => counts[COST.words * rank + COST.turns];
    let turns = 0;
    for (let rank = 0; rank < modules; rank++) turns += turnsOf(rank);
    return {
      started,
      turns,
      turnsOf,
      costOf: (rank) => times[COST.words * rank + COST.milliseconds] - clockCost * turnsOf(rank),
      waits: this.waitedBefore.map((before, worker) => kernel.timeWaited(worker) - before),
    };
  }
}
