import { ALARM_SIZE, ENTRY, MAXIMUM_WORKERS, NOTE_SIZE } from '../../../contract/exports.js';
import type { KernelExports } from '../../../contract/exports.js';
import { stretches } from './partition/stretches.js';
import type { Design, Groups } from './groups/groups.js';

/** Keeps each worker's bits on cache lines of their own. */
const LINE = 128;

const bytesForBits = (count: number): number => Math.ceil((count / 8 + 16) / LINE) * LINE;

/** Addresses in the model's memory. They serve each Top that a model's own `main` runs. */
export interface Tables {
  groups: number;
  entries: number;
  bits: number;
}

/** The tables that say who runs what. */
export class Schedules {
  /** By the number of workers: a worker for each group. */
  private readonly placements = new Map<number, Uint8Array>();
  /** The entries follow the placement for `workers`. */
  private assigned = false;
  private workers = 0;
  private someMaySleep = false;

  constructor(
    private readonly kernel: KernelExports,
    readonly tables: Tables,
    private readonly design: Design,
    private readonly groups: Groups,
  ) {
    const ofRank = design.memory.words(tables.groups, design.order.length);
    ofRank.set(groups.ofRank);
    // One copy is enough.
    groups.ofRank = ofRank;
  }

  static reserve(kernel: KernelExports, modules: number): Tables {
    const reserve = (bytes: number): number => kernel.reserveTable(bytes) >>> 0;
    const [groups, arenas, notes, alarms] = [4, 4, NOTE_SIZE, ALARM_SIZE].map((size) => reserve(size * modules));
    const entries = reserve(4 * ENTRY.words * (modules + 1));
    const bits = reserve(2 * bytesForBits(modules) + 4 * LINE * MAXIMUM_WORKERS);
    kernel.setTables(groups, arenas, entries, notes, alarms);
    return { groups, entries, bits };
  }

  /** The most workers that can have something to do. */
  get mostWorkers(): number {
    return Math.max(1, Math.min(this.groups.sizes.length, MAXIMUM_WORKERS));
  }

  wakeAll(): void {
    if (this.someMaySleep) this.kernel.wakeAll(this.workers);
    this.someMaySleep = false;
  }

  /** Until costs are known, each worker gets as many modules as the next. */
  placement(workers: number): Uint8Array {
    if (!this.placements.has(workers)) this.place(workers, stretches(this.groups.sizes, workers));
    return this.placements.get(workers)!;
  }

  place(workers: number, workerOfGroup: Uint8Array): void {
    this.placements.set(workers, workerOfGroup);
    if (workers === this.workers) this.assigned = false;
  }

  /** By module: the address of its entry, as they are divided now. */
  entriesOfModules(): Uint32Array {
    const { tree, order, memory } = this.design;
    const entries = memory.words(this.tables.entries, order.length * ENTRY.words);
    const addresses = new Uint32Array(tree.count);
    for (let word = 0; word < entries.length; word += ENTRY.words)
      addresses[order[entries[word + ENTRY.position]]] = this.tables.entries + 4 * word;
    return addresses;
  }

  /** Readies the modules to run on this many workers, and returns whether that woke or moved any. */
  divide(workers: number): boolean {
    if (workers === this.workers && this.assigned) {
      this.someMaySleep = true;
      return false;
    }
    const hadWorkers = this.workers > 0;
    this.assign(this.placement(workers), workers);
    this.assigned = this.someMaySleep = true;
    return hadWorkers;
  }

  private assign(workerOfGroup: Uint8Array, workers: number): void {
    this.wakeAll();
    this.workers = workers;
    const { tree, order, memory } = this.design;
    const { ofRank, sizes } = this.groups;
    const entries = memory.words(this.tables.entries, order.length * ENTRY.words);
    const addressOf = (entry: number): number => this.tables.entries + 4 * ENTRY.words * entry;
    const starts = new Uint32Array(workers + 1);
    for (let group = 0; group < sizes.length; group++) starts[workerOfGroup[group] + 1] += sizes[group];
    for (let worker = 0; worker < workers; worker++) starts[worker + 1] += starts[worker];

    // Backwards, so that each entry learns from the next where their stretch ends.
    const filledFrom = starts.slice(1);
    for (let rank = order.length - 1; rank >= 0; rank--) {
      const worker = workerOfGroup[ofRank[rank]];
      const entry = --filledFrom[worker];
      const own = entry * ENTRY.words;
      const next = own + ENTRY.words;
      entries[own + ENTRY.address] = tree.addresses[order[rank]];
      entries[own + ENTRY.position] = rank;
      entries[own + ENTRY.owner] = tree.typeIndices[order[rank]] | (worker << ENTRY.workerShift);
      const runEnd =
        entries[next + ENTRY.owner] === entries[own + ENTRY.owner] && entry + 1 < starts[worker + 1]
          ? entries[next + ENTRY.runEnd] & ~1
          : addressOf(entry + 1);
      // What another module of its group changes could be anywhere.
      entries[own + ENTRY.runEnd] = runEnd + (sizes[ofRank[rank]] > 1 ? 1 : 0);
    }

    let bits = this.tables.bits;
    for (let worker = 0; worker < workers; worker++) {
      const count = starts[worker + 1] - starts[worker];
      const fullWords = bits + bytesForBits(count);
      this.kernel.setSchedule(worker, addressOf(starts[worker]), addressOf(starts[worker + 1]), bits, fullWords);
      bits = fullWords + bytesForBits(count / 64);
    }
  }
}
