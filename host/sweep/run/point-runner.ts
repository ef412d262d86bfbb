// Runs points one at a time on a thread, and replaces the thread when a point crashes it or has to be stopped.
import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { messageOf } from '../../../common/errors.js';
import type { AddressSpace } from '../../core/platform/platform.js';
import { startScript } from '../../node/threads.js';
import { failure } from '../store/result.js';
import { STAGE, WORD, type PointJob, type PointMessage, type PointReply } from './point-job.js';

/** V8 is slow to free a finished model's memory, and ending the thread frees it all, so threads are replaced often. */
const POINTS_PER_THREAD = 50;
const MOST_GROWTH_BYTES = 512 << 20;
/** An interrupted point that takes longer than this to end its phase is given up. */
const GRACE_MILLISECONDS = 2000;

export class PointRunner {
  private thread: Worker | undefined;
  private points = 0;
  private memoryAtStart = 0;

  /** `share` is this runner's part of a limited address space, from `shareAmong`. */
  constructor(private readonly share?: AddressSpace) {}

  /** If `signal` ends the point, it resolves to the point's checkpoint, or to undefined if there is none. */
  async run(job: PointJob, seconds: number | undefined, signal?: AbortSignal): Promise<PointReply | undefined> {
    if (signal?.aborted) return undefined;
    if (!this.thread) {
      this.thread = startScript('./point-thread.cjs').on('error', () => {});
      [this.points, this.memoryAtStart] = [0, process.memoryUsage.rss()];
    }
    const words = new Int32Array(new SharedArrayBuffer(4 * Object.keys(WORD).length));
    const patience = new AbortController();
    const timers = seconds ? [setTimeout(() => patience.abort(), 1000 * seconds)] : [];
    const interrupt = (): void => {
      Atomics.store(words, WORD.isInterrupted, 1);
      const abortUnless = (...stages: number[]): void => {
        if (!stages.includes(Atomics.load(words, WORD.stage))) patience.abort();
      };
      abortUnless(STAGE.saveable, STAGE.saving);
      timers.push(setTimeout(() => abortUnless(STAGE.saving), GRACE_MILLISECONDS));
    };
    signal?.addEventListener('abort', interrupt);
    try {
      this.thread.postMessage({ job, words, share: this.share } satisfies PointMessage);
      const [reply] = (await once(this.thread, 'message', { signal: patience.signal })) as [PointReply];
      const hasGrown = process.memoryUsage.rss() > this.memoryAtStart + MOST_GROWTH_BYTES;
      // A point's memory takes the whole share.
      if (++this.points >= POINTS_PER_THREAD || hasGrown || this.share) await this.stop();
      return reply;
    } catch (error) {
      const reason = patience.signal.aborted
        ? `it took more than ${seconds} s`
        : `its thread failed: ${messageOf(error)}`;
      const reply = signal?.aborted ? undefined : ({ kind: 'ended', outcome: failure(reason) } as const);
      await this.stop();
      return reply;
    } finally {
      signal?.removeEventListener('abort', interrupt);
      timers.forEach(clearTimeout);
    }
  }

  async stop(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    await thread?.terminate();
  }
}
