import type { Worker } from 'node:worker_threads';
import { startScript } from '../../node/threads.js';
import type { PointJob, PointReply } from './point-thread.js';

/** V8 is slow to free a finished model's memory, and a thread's end frees it all. */
const POINTS_PER_THREAD = 50;
const MOST_GROWTH = 512 << 20;

/** One core's share of a sweep: a thread, which is replaced whenever a point takes it down. */
export class PointRunner {
  private thread: Worker | undefined;
  private points = 0;
  private memoryAtStart = 0;

  /** Undefined if `signal` ended the point. */
  async run(job: PointJob, seconds: number | undefined, signal?: AbortSignal): Promise<PointReply | undefined> {
    if (signal?.aborted) return undefined;
    if (!this.thread) {
      this.thread = startScript('./point-thread.cjs').on('error', () => {});
      [this.points, this.memoryAtStart] = [0, process.memoryUsage.rss()];
    }
    const { thread } = this;
    let isSound = false;
    const reply = await new Promise<PointReply | undefined>((resolve) => {
      const settle = (value: PointReply | undefined): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', onAbort);
        thread.off('message', onMessage).off('error', onError);
        resolve(value);
      };
      const onAbort = (): void => settle(undefined);
      const onError = ({ message }: Error): void => settle({ error: `its thread failed: ${message}` });
      const onMessage = (value: PointReply): void => {
        isSound = true;
        settle(value);
      };
      const timer = seconds && setTimeout(() => settle({ error: `it took more than ${seconds} s` }), 1000 * seconds);
      signal?.addEventListener('abort', onAbort);
      thread.on('message', onMessage).on('error', onError).postMessage(job);
    });
    const isWorn = ++this.points >= POINTS_PER_THREAD || process.memoryUsage.rss() > this.memoryAtStart + MOST_GROWTH;
    if (!isSound || isWorn) await this.stop();
    return reply;
  }

  async stop(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    await thread?.terminate();
  }
}
