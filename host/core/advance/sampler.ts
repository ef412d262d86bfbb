// Has the kernel time each turn of a slice. That takes longer than most turns do, so such slices are kept short.
import { COST } from '../../../contract/exports.js';
import type { Engine } from '../start/engine.js';
import type { Sample } from './policy/measurement.js';

const CALIBRATIONS = 4;

export class Sampler {
  private table = 0;
  private started = 0;
  private waitedBefore: number[] = [];
  private clockCost = Infinity;

  constructor(private readonly engine: Engine) {}

  begin(modules: number, workers: number): void {
    const { kernel, memory } = this.engine;
    this.started = performance.now();
    this.table ||= kernel.reserveTable(4 * COST.words * modules) >>> 0;
    memory.words(this.table, COST.words * modules).fill(0);
    for (let round = 0; round < CALIBRATIONS; round++) this.clockCost = Math.min(this.clockCost, kernel.clockCost());
    this.waitedBefore = Array.from({ length: workers }, (_, worker) => kernel.timeWaited(worker));
    kernel.setCosts(this.table);
  }

  end(modules: number): Sample {
    const { clockCost, started } = this;
    const { kernel, memory } = this.engine;
    kernel.setCosts(0);
    const counts = memory.words(this.table, COST.words * modules);
    const times = new Float32Array(counts.buffer, counts.byteOffset, counts.length);
    const turnsOf = (position: number): number => counts[COST.words * position + COST.turns];
    let turns = 0;
    for (let position = 0; position < modules; position++) turns += turnsOf(position);
    return {
      started,
      turns,
      turnsOf,
      costOf: (position) => times[COST.words * position + COST.milliseconds] - clockCost * turnsOf(position),
      waits: this.waitedBefore.map((before, worker) => kernel.timeWaited(worker) - before),
    };
  }
}
