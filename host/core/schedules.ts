import { ENTRY, MAXIMUM_WORKERS, RUN } from '../../contract/exports.js';
import type { KernelExports } from '../../contract/exports.js';
import type { Memory } from './memory.js';
import { partition } from './partition.js';
import type { Design, Groups } from './sharing/groups.js';

/** The tables in the model's memory that say who runs what. */
export class Schedules {
  private readonly memory: Memory;
  private readonly entriesAddress: number;
  private readonly runsAddress: number;
  private workers = 0;

  constructor(
    private readonly kernel: KernelExports,
    private readonly design: Design,
    private readonly groups: Groups,
  ) {
    const reserve = (words: number): number => kernel.reserveTable(4 * words) >>> 0;
    const modules = design.order.length;
    this.memory = design.memory;
    this.entriesAddress = reserve(modules * ENTRY.words);
    this.runsAddress = reserve(modules * RUN.words);
    const groupTable = reserve(modules);
    this.memory.words(groupTable, modules).set(groups.ofRank);
    kernel.setGroups(groupTable, reserve(groups.sizes.length));
  }

  /** The most workers that can have something to do. */
  get mostWorkers(): number {
    return Math.max(1, Math.min(this.groups.sizes.length, MAXIMUM_WORKERS));
  }

  /** Divides the modules among this many workers. */
  divide(workers: number): void {
    if (workers === this.workers) return;
    this.workers = workers;
    const { tree, order } = this.design;
    const { ofRank, sizes } = this.groups;
    const workerOfGroup = partition(sizes, workers);
    const entries = this.memory.words(this.entriesAddress, order.length * ENTRY.words);
    const runs = this.memory.words(this.runsAddress, order.length * RUN.words);

    // Each worker has room for as many entries and runs as it has modules.
    const starts = new Uint32Array(workers + 1);
    sizes.forEach((size, group) => (starts[workerOfGroup[group] + 1] += size));
    for (let worker = 0; worker < workers; worker++) starts[worker + 1] += starts[worker];
    const [nextEntry, nextRun] = [starts.slice(), starts.slice()];

    for (let rank = 0; rank < order.length; rank++) {
      const worker = workerOfGroup[ofRank[rank]];
      const type = tree.typeIndices[order[rank]];
      const entry = nextEntry[worker]++ * ENTRY.words;
      entries[entry + ENTRY.address] = tree.addresses[order[rank]];
      entries[entry + ENTRY.rank] = rank;
      let run = (nextRun[worker] - 1) * RUN.words;
      if (nextRun[worker] === starts[worker] || runs[run + RUN.type] !== type) {
        run = nextRun[worker]++ * RUN.words;
        runs[run + RUN.type] = type;
        runs[run + RUN.from] = this.entriesAddress + 4 * entry;
      }
      runs[run + RUN.to] = this.entriesAddress + 4 * (entry + ENTRY.words);
    }

    const addressOfRun = (run: number): number => this.runsAddress + 4 * run * RUN.words;
    for (let worker = 0; worker < workers; worker++)
      this.kernel.setSchedule(worker, addressOfRun(starts[worker]), addressOfRun(nextRun[worker]));
  }
}
