// Runs points one at a time on a thread, and replaces the thread when a point crashes it or has to be stopped.
import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { messageOf } from '../../../common/errors.js';
import type { AddressSpace } from '../../core/platform/platform.js';
import { startScript } from '../../node/threads.js';
import type { PointJob, PointReply } from './point-thread.js';

/** V8 is slow to free a finished model's memory, and ending the thread frees it all, so threads are replaced often. */
const POINTS_PER_THREAD = 50;
const MOST_GROWTH_BYTES = 512 << 20;

export class PointRunner {
  private thread: Worker | undefined;
  private points = 0;
  private memoryAtStart = 0;

  /** `share` is this runner's part of a limited address space, from `shareAmong`. */
  constructor(private readonly share?: AddressSpace) {}

  /** Resolves to undefined if `signal` ended the point. */
  async run(job: PointJob, seconds: number | undefined, signal?: AbortSignal): Promise<PointReply | undefined> {
    if (signal?.aborted) return undefined;
    if (!this.thread) {
      this.thread = startScript('./point-thread.cjs').on('error', () => {});
      [this.points, this.memoryAtStart] = [0, process.memoryUsage.rss()];
    }
    const timeout = seconds ? AbortSignal.timeout(Math.ceil(1000 * seconds)) : undefined;
    const either = AbortSignal.any([signal, timeout].filter((each) => each !== undefined));
    try {
      this.thread.postMessage({ ...job, share: this.share } satisfies PointJob);
      const [reply] = (await once(this.thread, 'message', { signal: either })) as [PointReply];
      const hasGrown = process.memoryUsage.rss() > this.memoryAtStart + MOST_GROWTH_BYTES;
      // A point's memory takes the whole share.
      if (++this.points >= POINTS_PER_THREAD || hasGrown || this.share) await this.stop();
      return reply;
    } catch (error) {
      const reason = timeout?.aborted ? `it took more than ${seconds} s` : `its thread failed: ${messageOf(error)}`;
      const reply = signal?.aborted ? undefined : { error: reason };
      await this.stop();
      return reply;
    }
  }

  async stop(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    await thread?.terminate();
  }
}
