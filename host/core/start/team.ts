import type { Assignment, Platform, Thread } from '../platform/platform.js';

/** The model's side of a worker. An `Engine` is one. */
export interface Workplace {
  addWorker(index: number): Assignment;
  isReady(index: number): boolean;
}

/** The threads beside worker 0. Counts here include worker 0. */
export class Team {
  workplace!: Workplace;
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
  async enlist(workers: number): Promise<void> {
    this.asked = workers;
    this.start(workers);
    for (let index = this.assigned.length + 1; index < workers; index++)
      this.assigned.push(this.threads[index - 1].assign(this.workplace.addWorker(index)));
    await Promise.all(this.assigned.slice(0, workers - 1));
  }

  /** Whether they can now; if not, they are sent for. It needs no event loop, which a model's own main never lets turn. */
  recruit(workers: number): boolean {
    // If a thread can't start, the run goes on with those that it has.
    if (workers > this.asked) this.enlist(workers).catch(() => {});
    while (this.ready <= this.assigned.length && this.workplace.isReady(this.ready)) this.ready++;
    return workers <= this.ready;
  }

  /** Stops all threads beyond the first `workers`. */
  async keep(workers: number): Promise<void> {
    await Promise.all(this.threads.splice(workers - 1).map((thread) => thread.stop()));
  }
}
