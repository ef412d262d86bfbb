import type { Assignment, Platform, Thread } from './platform.js';

/** The threads beside worker 0. Counts here include worker 0. */
export class Team {
  /** How many workers can take part in a slice now. */
  ready = 1;
  private readonly threads: Thread[] = [];
  private readonly assigned: Promise<void>[] = [];

  constructor(private readonly platform: Platform) {}

  /** Threads take a while to start, so this is worth doing before there is anything for them. */
  start(workers: number): void {
    const { startThread } = this.platform;
    while (startThread && this.threads.length < workers - 1) this.threads.push(startThread());
  }

  async enlist(workers: number, assignment: (index: number) => Assignment): Promise<void> {
    this.start(workers);
    for (let index = this.assigned.length + 1; index < workers; index++)
      this.assigned.push(this.threads[index - 1].assign(assignment(index)));
    await Promise.all(this.assigned.slice(0, workers - 1));
    this.ready = Math.max(this.ready, workers);
  }

  /** Stops all threads beyond the first `workers`. */
  async keep(workers: number): Promise<void> {
    await Promise.all(this.threads.splice(workers - 1).map((thread) => thread.stop()));
  }
}
