// Sets the words and tables that make a debug build's kernel call the host, and reads where it is.
import { DEBUGGER, DEBUGGER_ADDRESS, WATCHED_WORD, type DebugInfo } from '../../../../contract/debug.js';
import type { Memory } from '../../design/memory.js';

const HIGH_WORD = 2 ** 32;

export class Controls {
  constructor(
    private readonly memory: Memory,
    private readonly info: DebugInfo,
  ) {}

  get outerSteps(): number {
    return this.count(DEBUGGER.outerSteps);
  }

  get turnSteps(): number {
    return this.count(DEBUGGER.turnSteps);
  }

  get record(): number {
    return this.word(DEBUGGER.record);
  }

  get lastPoint(): number {
    return this.word(DEBUGGER.lastPoint);
  }

  get result(): number {
    return this.word(DEBUGGER.result);
  }

  /** Another thread can set it while the model runs. */
  get interruptFlag(): Uint32Array {
    return this.memory.words(DEBUGGER_ADDRESS + DEBUGGER.isInterrupted, 1);
  }

  /** No other point calls the host, and none at all while `outerSteps` is below `quietUntil`. */
  arm(points: Iterable<number> | 'all', quietUntil = 0): void {
    const armed = this.memory.bytes(this.info.armed, this.info.points.length).fill(Number(points === 'all'));
    if (points !== 'all') for (const point of points) armed[point] = 1;
    this.memory.setU32(DEBUGGER_ADDRESS + DEBUGGER.quietUntil, quietUntil % HIGH_WORD);
    this.memory.setU32(DEBUGGER_ADDRESS + DEBUGGER.quietUntil + 4, Math.floor(quietUntil / HIGH_WORD));
  }

  /** 0 awaits none. */
  awaitReturnOf(record: number): void {
    this.memory.setU32(DEBUGGER_ADDRESS + DEBUGGER.awaitedRecord, record);
  }

  /** From now on the kernel compares these words with their present values. */
  watchWords(addresses: number[]): void {
    const { memory } = this;
    addresses.forEach((address, index) => {
      const entry = this.info.watched + index * WATCHED_WORD.size;
      memory.setU32(entry + WATCHED_WORD.address, address);
      memory.setU32(entry + WATCHED_WORD.value, memory.u32(address));
    });
    memory.setU32(DEBUGGER_ADDRESS + DEBUGGER.watchedWords, addresses.length);
  }

  private word(offset: number): number {
    return this.memory.u32(DEBUGGER_ADDRESS + offset);
  }

  private count(offset: number): number {
    return this.word(offset) + HIGH_WORD * this.word(offset + 4);
  }
}
