import { ALARM_SIZE, ENTRY, MAXIMUM_WORKERS, NOTE_SIZE } from '../../contract/exports.js';
import type { KernelExports } from '../../contract/exports.js';
import { partition } from './partition.js';
import type { Design, Groups } from './sharing/groups.js';

/** Keeps each worker's bits on cache lines of their own. */
const LINE = 128;

const bytesForBits = (count: number): number => Math.ceil((count / 8 + 16) / LINE) * LINE;

/** The tables in the model's memory that say who runs what. */
export class Schedules {
  private readonly entriesAddress: number;
  private readonly bitsAddress: number;
  private workers = 0;
  private someMaySleep = false;

  constructor(
    private readonly kernel: KernelExports,
    private readonly design: Design,
    private readonly groups: Groups,
  ) {
    const reserve = (bytes: number): number => kernel.reserveTable(bytes) >>> 0;
    const modules = design.order.length;
    const groupTable = reserve(4 * modules);
    design.memory.words(groupTable, modules).set(groups.ofRank);
    this.entriesAddress = reserve(4 * ENTRY.words * (modules + 1));
    this.bitsAddress = reserve(2 * bytesForBits(modules) + 4 * LINE * this.mostWorkers);
    const [notes, alarms] = [NOTE_SIZE, ALARM_SIZE].map((size) => reserve(size * modules));
    kernel.setTables(groupTable, reserve(4 * groups.sizes.length), this.entriesAddress, notes, alarms);
  }

  /** The most workers that can have something to do. */
  get mostWorkers(): number {
    return Math.max(1, Math.min(this.groups.sizes.length, MAXIMUM_WORKERS));
  }

  wakeAll(): void {
    if (this.someMaySleep) this.kernel.wakeAll(this.workers);
    this.someMaySleep = false;
  }

  /** Readies the modules to run on this many workers. */
  divide(workers: number): void {
    if (workers !== this.workers) this.assign(partition(this.groups.sizes, workers), workers);
    this.someMaySleep = true;
  }

  private assign(workerOfGroup: Uint8Array, workers: number): void {
    this.wakeAll();
    this.workers = workers;
    const { tree, order, memory } = this.design;
    const { ofRank, sizes } = this.groups;
    const entries = memory.words(this.entriesAddress, order.length * ENTRY.words);
    const addressOf = (entry: number): number => this.entriesAddress + 4 * ENTRY.words * entry;
    const starts = new Uint32Array(workers + 1);
    sizes.forEach((size, group) => (starts[workerOfGroup[group] + 1] += size));
    for (let worker = 0; worker < workers; worker++) starts[worker + 1] += starts[worker];

    // Backwards, so that each entry learns from the next where their stretch ends.
    const filledFrom = starts.slice(1);
    for (let rank = order.length - 1; rank >= 0; rank--) {
      const worker = workerOfGroup[ofRank[rank]];
      const entry = --filledFrom[worker];
      const [own, next] = [entry * ENTRY.words, (entry + 1) * ENTRY.words];
      entries[own + ENTRY.address] = tree.addresses[order[rank]];
      entries[own + ENTRY.rank] = rank;
      entries[own + ENTRY.owner] = tree.typeIndices[order[rank]] | (worker << ENTRY.workerShift);
      const runEnd =
        entries[next + ENTRY.owner] === entries[own + ENTRY.owner] && entry + 1 < starts[worker + 1]
          ? entries[next + ENTRY.runEnd] & ~1
          : addressOf(entry + 1);
      // What another module of its group changes could be anywhere.
      entries[own + ENTRY.runEnd] = runEnd + (sizes[ofRank[rank]] > 1 ? 1 : 0);
    }

    let bits = this.bitsAddress;
    for (let worker = 0; worker < workers; worker++) {
      const count = starts[worker + 1] - starts[worker];
      const fullWords = bits + bytesForBits(count);
      this.kernel.setSchedule(worker, addressOf(starts[worker]), addressOf(starts[worker + 1]), bits, fullWords);
      bits = fullWords + bytesForBits(count / 64);
    }
  }
}
