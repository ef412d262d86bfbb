// Starts and stops the threads of workers 1 and up. Counts of workers here include worker 0.
import type { Platform, Thread } from '../platform/platform.js';
import type { Engine } from './engine.js';

export class Team {
  private ready = 1;
  private asked = 1;
  private readonly threads: Thread[] = [];
  private readonly assigned: Promise<void>[] = [];

  constructor(private readonly platform: Platform) {}

  /** Threads take a while to start, so this is worth doing before there is anything for them. */
  start(workers: number): void {
    const { startThread } = this.platform;
    while (startThread && this.threads.length < workers - 1) this.threads.push(startThread());
  }

  /** Resolves when this many workers can take part in a slice. */
  async assign(engine: Engine, workers: number): Promise<void> {
    this.asked = workers;
    this.start(workers);
    for (let index = this.assigned.length + 1; index < workers; index++)
      this.assigned.push(this.threads[index - 1].assign(engine.addWorker(index)));
    await Promise.all(this.assigned.slice(0, workers - 1));
  }

  /** Does the same in the background. If a thread can't start, the run goes on with those that it has. */
  sendFor(engine: Engine, workers: number): void {
    if (workers > this.asked) this.assign(engine, workers).catch(() => {});
  }

  /** It asks the kernel, because a model's own main never lets the event loop turn. */
  readyWorkers({ kernel }: Engine): number {
    while (this.ready <= this.assigned.length && kernel.isReady(this.ready)) this.ready++;
    return this.ready;
  }

  /** Stops all threads beyond the first `workers`. */
  async keep(workers: number): Promise<void> {
    await Promise.all(this.threads.splice(workers - 1).map((thread) => thread.stop()));
  }
}
