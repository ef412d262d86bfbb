// Takes the model's calls of `sitar::stats::reset` and `dump`, which arrive as output does, and so in serial order.
import { MARK, MARKS_CHANNEL, OBSERVED } from '../../../../contract/layout.js';
import type { ObservedRun } from '../../advance/observer.js';

/** A dump's label, or undefined for a reset. */
export type Call = string | undefined;

export class Marks {
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });

  /** `pending` is the text that has arrived and hasn't been taken. Under MPI, only rank 0 gets it. */
  constructor(
    private readonly run: ObservedRun,
    public pending = '',
  ) {}

  /** All ranks agree on this. */
  get areWaiting(): boolean {
    return this.run.engine.memory.u32(OBSERVED.isMarked) !== 0;
  }

  listen(): void {
    if (this.run.engine.description.marksStatistics) this.run.engine.memory.setU32(OBSERVED.takesMarks, 1);
  }

  takeOutput(channel: number, bytes: Uint8Array): boolean {
    // A decoder refuses shared memory.
    if (channel === MARKS_CHANNEL) this.pending += this.decoder.decode(bytes.slice(), { stream: true });
    return channel === MARKS_CHANNEL;
  }

  /** The calls that this process has had since the last time. */
  take(): Call[] {
    const texts = this.pending.split('\0');
    this.pending = texts.pop()!;
    this.run.engine.memory.setU32(OBSERVED.isMarked, 0);
    return texts.map((text) => (text.charCodeAt(0) === MARK.dump ? text.slice(1) : undefined));
  }
}
