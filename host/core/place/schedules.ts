// Writes the kernel's tables that say which worker runs which modules: an entry for each module, in serial order within
// each worker.
import { CLOCK_ROW_SIZE, CLOCK_TABLE_ADDRESS } from '../../../contract/clocks.js';
import {
  ALARM_SIZE,
  ENTRY,
  MATES_SIZE,
  MAXIMUM_WORKERS,
  NOTE_SIZE,
  SCHEDULE_ENTRY,
  type KernelExports,
} from '../../../contract/exports.js';
import type { Design } from '../design/design.js';
import type { KernelTables } from '../read/saved-run.js';
import type { Groups } from './groups/groups.js';
import type { Placement } from './placement.js';

/** Keeps each worker's bits on cache lines of their own. */
const CACHE_LINE = 128;

const bytesForBits = (count: number): number => Math.ceil((count / 8 + 16) / CACHE_LINE) * CACHE_LINE;

export class Schedules {
  /** The placement that the entries follow. */
  present: Placement | undefined;
  private someMaySleep = false;

  /** `forKernel` numbers each position's group for the kernel, if that is to know it by another number. */
  constructor(
    private readonly kernel: KernelExports,
    readonly tables: KernelTables,
    private readonly design: Design,
    private readonly groups: Groups,
    forKernel?: Uint32Array,
  ) {
    const ofPosition = design.memory.words(tables.groups, design.order.length);
    ofPosition.set(forKernel ?? groups.ofPosition);
    // The groups use the kernel's copy from now on, which saves memory in a large model.
    if (!forKernel) groups.ofPosition = ofPosition;
  }

  static reserve(kernel: KernelExports, { description, memory, order }: Design): KernelTables {
    const modules = order.length;
    const reserve = (bytes: number): number => kernel.reserveTable(bytes) >>> 0;
    const [groups, arenas, notes, alarms] = [4, 4, NOTE_SIZE, ALARM_SIZE].map((size) => reserve(size * modules));
    const entries = reserve(4 * ENTRY.words * (modules + 1));
    const bits = reserve(2 * bytesForBits(modules) + 4 * CACHE_LINE * MAXIMUM_WORKERS);
    kernel.setTables(groups, arenas, entries, notes, alarms, reserve(MATES_SIZE * modules));
    if (description.hasClocks) memory.setU32(CLOCK_TABLE_ADDRESS, reserve(CLOCK_ROW_SIZE * modules));
    return { groups, entries, bits };
  }

  /** Must precede a change from outside to any module or net, and a look at where a module waits. */
  wakeAll(): void {
    if (this.someMaySleep) this.kernel.wakeAll(this.present!.workers);
    this.someMaySleep = false;
  }

  /** The address of each module's entry under the present placement. */
  entriesOfModules(): Uint32Array {
    const { tree, order, memory } = this.design;
    const entries = memory.words(this.tables.entries, order.length * ENTRY.words);
    const addresses = new Uint32Array(tree.count);
    for (let word = 0; word < entries.length; word += ENTRY.words)
      addresses[order[entries[word + ENTRY.position]]] = this.tables.entries + 4 * word;
    return addresses;
  }

  /** Must precede each slice. A new placement wakes every module. */
  adopt(placement: Placement): void {
    if (placement !== this.present) {
      this.wakeAll();
      this.writeEntries((this.present = placement));
    }
    this.someMaySleep = true;
  }

  private writeEntries({ workers, ofGroup: workerOfGroup }: Placement): void {
    const { tree, order, memory } = this.design;
    const { ofPosition, sizes } = this.groups;
    const entries = memory.words(this.tables.entries, order.length * ENTRY.words);
    const addressOf = (entry: number): number => this.tables.entries + 4 * ENTRY.words * entry;
    const starts = new Uint32Array(workers + 1);
    for (let group = 0; group < sizes.length; group++) starts[workerOfGroup[group] + 1] += sizes[group];
    for (let worker = 0; worker < workers; worker++) starts[worker + 1] += starts[worker];

    // Going backwards, each entry learns from the next where their run of one module type ends.
    const filledFrom = starts.slice(1);
    for (let position = order.length - 1; position >= 0; position--) {
      const worker = workerOfGroup[ofPosition[position]];
      const entry = --filledFrom[worker];
      const own = entry * ENTRY.words;
      const next = own + ENTRY.words;
      entries[own + ENTRY.address] = tree.addresses[order[position]];
      entries[own + ENTRY.position] = position;
      entries[own + ENTRY.owner] = tree.typeIndices[order[position]] | (worker << ENTRY.workerShift);
      const runEnd =
        entries[next + ENTRY.owner] === entries[own + ENTRY.owner] && entry + 1 < starts[worker + 1]
          ? entries[next + ENTRY.runEnd] & ~SCHEDULE_ENTRY.sharesState
          : addressOf(entry + 1);
      entries[own + ENTRY.runEnd] = runEnd + (sizes[ofPosition[position]] > 1 ? SCHEDULE_ENTRY.sharesState : 0);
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
