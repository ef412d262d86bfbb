// Brings all ranks' output records to rank 0, which replays them in serial order.
import { RECORD, recordWords } from '../../../contract/processes.js';
import type { Engine } from '../../core/start/engine.js';
import type { World } from '../world/world.js';

/** In words. A rank that has recorded this much asks for a merge. */
const BATCH = 1 << 16;
/** The same where each merge ends a slice of windows, and so costs a copy of the memory. */
const LARGE_BATCH = 1 << 22;
/** In words: what rank 0 replays at a time. It is well above the largest record. */
const STAGE = 1 << 15;

/** Records in serial order. */
class Queue {
  words = new Uint32Array(BATCH);
  front = 0;
  end = 0;

  get isEmpty(): boolean {
    return this.front === this.end;
  }

  /** Of the first record. */
  get time(): number {
    return this.words[this.front + RECORD.time] + 2 ** 32 * this.words[this.front + RECORD.time + 1];
  }

  get position(): number {
    return this.words[this.front + RECORD.position];
  }

  /** Returns where they start. */
  add(bytes: Uint8Array): number {
    const added = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
    if (this.isEmpty) this.front = this.end = 0;
    if (this.end + added.length > this.words.length) {
      const kept = this.words.subarray(this.front, this.end);
      this.words = new Uint32Array(2 * (kept.length + added.length));
      this.words.set(kept);
      [this.front, this.end] = [0, kept.length];
    }
    this.words.set(added, this.end);
    return (this.end += added.length) - added.length;
  }

  takeAll(): Uint32Array {
    const all = this.words.subarray(this.front, this.end);
    this.front = this.end;
    return all;
  }
}

export class Records {
  private readonly own = new Queue();
  /** On rank 0, a queue for each rank. Records that follow a halted module wait here. */
  private readonly arrived: Queue[];
  private readonly stageAddress: number;

  /** `positions` are those that this rank's modules have in the whole model's serial order. */
  constructor(
    private readonly world: World,
    private readonly engine: Engine,
    private readonly positions: Uint32Array,
  ) {
    this.arrived = Array.from({ length: world.rank === 0 ? world.size : 0 }, () => new Queue());
    this.stageAddress = engine.reserve(4 * STAGE, 'as it made room for output');
  }

  /** Whether this rank holds any that aren't replayed. */
  get arePending(): boolean {
    return !this.own.isEmpty || this.arrived.some(({ isEmpty }) => !isEmpty);
  }

  get areMany(): boolean {
    return this.own.end - this.own.front >= BATCH;
  }

  get areVeryMany(): boolean {
    return this.own.end - this.own.front >= LARGE_BATCH;
  }

  /** Forgets this rank's records since the last merge. */
  drop(): void {
    this.own.takeAll();
  }

  add(bytes: Uint8Array): void {
    const start = this.own.add(bytes);
    const { words, end } = this.own;
    for (let at = start; at < end; at += recordWords(words[at + RECORD.size]))
      words[at + RECORD.position] = this.positions[words[at + RECORD.position]];
  }

  /** Collective. Replays all up to the module at `lastPosition` in the phase `lastTime`. */
  merge(lastTime: number, lastPosition: number): void {
    this.world.gather(this.own.takeAll()).forEach((bytes, rank) => this.arrived[rank].add(bytes));
    if (this.world.rank > 0) return;
    const stage = this.engine.memory.words(this.stageAddress, STAGE);
    let staged = 0;
    for (let queue; (queue = this.earliest(lastTime, lastPosition));) {
      const { words, time, position } = queue;
      do {
        const length = recordWords(words[queue.front + RECORD.size]);
        if (staged + length > STAGE) {
          this.replay(staged);
          staged = 0;
        }
        for (let word = 0; word < length; word++) stage[staged++] = words[queue.front + word];
        queue.front += length;
      } while (!queue.isEmpty && queue.position === position && queue.time === time);
    }
    this.replay(staged);
  }

  private earliest(time: number, position: number): Queue | undefined {
    let found: Queue | undefined;
    for (const queue of this.arrived) {
      if (queue.isEmpty || queue.time > time || (queue.time === time && queue.position > position)) continue;
      found = queue;
      ({ time, position } = queue);
    }
    return found;
  }

  private replay(words: number): void {
    this.engine.kernel.replayRecords(this.stageAddress, this.stageAddress + 4 * words);
  }
}
