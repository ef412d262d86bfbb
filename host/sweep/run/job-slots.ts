// Runs a queue's points side by side, each on a runner of its own, until none is left or something goes wrong.
import { EventEmitter, once } from 'node:events';
import { shareAmong } from '../../node/address-space.js';
import type { Point } from '../plan/points.js';
import type { PointQueue } from './point-queue.js';
import { PointRunner } from './point-runner.js';

/** An error in `work` aborts `stop`, which ends the other points. It is thrown once they have ended. */
export async function fillJobSlots(
  queue: PointQueue,
  jobs: number,
  stop: AbortController,
  work: (runner: PointRunner, point: Point) => Promise<void>,
): Promise<void> {
  const { count, share } = shareAmong(jobs);
  const idle: PointRunner[] = [];
  const errors: unknown[] = [];
  const slots = new EventEmitter();
  let running = 0;

  async function start(runner: PointRunner, point: Point): Promise<void> {
    running++;
    await work(runner, point).catch((error: unknown) => {
      errors.push(error);
      stop.abort();
    });
    running--;
    idle.push(runner);
    slots.emit('free');
  }

  for (;;) {
    const point = running < count && !stop.signal.aborted ? queue.take() : undefined;
    if (point) void start(idle.pop() ?? new PointRunner(share), point);
    else if (running > 0) await once(slots, 'free');
    else break;
  }
  await Promise.all(idle.map((runner) => runner.stop()));
  if (errors.length > 0) throw errors[0];
}
