// The steps of a planned sweep: building its models, running its points on several threads, and merging the results.
import { setMaxListeners } from 'node:events';
import os from 'node:os';
import { setImmediate as nextTask } from 'node:timers/promises';
import { checkWhole } from '../../common/whole-number.js';
import type { Diagnostic } from '../../compiler/source/diagnostic.js';
import { located } from '../core/api/errors.js';
import { verdictOn } from './analysis.js';
import { importResults, writeResults, type MergeOptions, type SweepResults } from './merge.js';
import { SweepError } from './plan/errors.js';
import type { Point } from './plan/points.js';
import { wholeNumbers, type Values } from './plan/values.js';
import { fillJobSlots } from './run/job-slots.js';
import { PointJobs, type JobOptions } from './run/point-jobs.js';
import { PointQueue } from './run/point-queue.js';
import { PointRunner } from './run/point-runner.js';
import type { SweepFolder } from './store/folder.js';
import type { Models } from './store/models.js';
import type { StoredResult } from './store/result.js';
import { checkStoredInputs, discardChanged } from './store/stored-inputs.js';

export interface SweepProgress {
  stage: 'build' | 'run';
  /** These count the models or points that this call has to do. `done` includes `failed`. A precision raises `total`. */
  done: number;
  failed: number;
  total: number;
}

export interface SweepRunOptions extends JobOptions {
  /** The indices to run. By default, all. */
  points?: Values;
  /** How many points run at once. By default, one for each core. */
  jobs?: number;
  /** Runs the points again that read a file which has changed since. Without it, such a change is refused. */
  rerunChanged?: boolean;
  onProgress?: (progress: SweepProgress) => void;
  onDiagnostic?: (diagnostic: Diagnostic) => void;
  onFailure?: (point: Point, message: string) => void;
}

export const MOST_JOBS = 4096;
export const LONGEST_TIMEOUT = 2_000_000;
/** Each task of an array job would otherwise read every result. A merge compares them all. */
const RESULTS_COMPARED_FOR_SOME_POINTS = 50;

export class Sweep {
  /** @internal */
  constructor(
    private readonly folder: SweepFolder,
    private readonly models: Models,
  ) {}

  /** This includes the seeds that a precision doesn't need, and points that the lists once had. */
  get pointCount(): number {
    return this.folder.points.count;
  }

  /** Whether any point has succeeded. */
  get hasResults(): boolean {
    return this.folder.hasResults();
  }

  point(index: number): Point {
    checkWhole(SweepError, "a point's index", index, 0, this.pointCount - 1);
    return this.folder.points.at(index);
  }

  /** Undefined until the point has run. */
  result(index: number): StoredResult | undefined {
    return this.folder.result(index);
  }

  /** The indices of the points that count. With a precision, these are the seeds that the results so far call for. */
  wantedPoints(): number[] {
    const { folder } = this;
    return Array.from(
      { length: folder.points.grid.combinationCount },
      (_, each) => verdictOn(folder, each).wanted,
    ).flat();
  }

  /** Builds the models that the points still to run need. Resolves to false if none of those can be built. */
  async build(options: SweepRunOptions = {}): Promise<boolean> {
    const { signal, onProgress, onDiagnostic } = options;
    const { models } = this;
    const needed = [...new Map(this.queue(options).points.map((point) => [point.model, point])).values()];
    const missing = needed.filter((point) => !models.wasmOf(point) && !models.errors.has(point.model));
    const seen = new Set<string>();
    for (const [done, point] of missing.entries()) {
      onProgress?.({ stage: 'build', done, failed: models.errors.size, total: missing.length });
      // The compiler never yields to the event loop, so an interruption is only seen between builds.
      await nextTask();
      if (signal?.aborted) break;
      for (const diagnostic of await models.build(point)) {
        const text = located(diagnostic.message, diagnostic);
        if (!seen.has(text)) onDiagnostic?.(diagnostic);
        seen.add(text);
      }
    }
    return needed.length === 0 || needed.some(({ model }) => !models.errors.has(model));
  }

  /** Sets up one point without running it, so that a wrong name is refused once, and not by every point. */
  async check(options: SweepRunOptions = {}): Promise<void> {
    if (this.hasResults) return;
    const point = this.queue(options).points.find(
      (each) => !this.models.errors.has(each.model) && this.models.wasmOf(each),
    );
    if (!point) return;
    const runner = new PointRunner();
    await new PointJobs(this.folder, this.models, options).check(runner, point).finally(() => runner.stop());
  }

  /** Runs the points that haven't yet succeeded, and stores each result as it comes. */
  async run(options: SweepRunOptions = {}): Promise<SweepProgress> {
    const { jobs = os.availableParallelism(), timeout, allowDirs = [], signal, onProgress, onFailure } = options;
    checkWhole(SweepError, 'the number of jobs', jobs, 1, MOST_JOBS);
    if (timeout !== undefined && !(timeout > 0 && timeout <= LONGEST_TIMEOUT))
      throw new SweepError(`the timeout is more than 0 and at most ${LONGEST_TIMEOUT} seconds, not ${timeout}`);
    const { folder } = this;
    if (options.rerunChanged) discardChanged(folder, allowDirs);
    const most = options.points === undefined ? Infinity : RESULTS_COMPARED_FOR_SOME_POINTS;
    const ledger = checkStoredInputs(folder, allowDirs, most);
    await this.build(options);
    const queue = this.queue(options);
    const progress: SweepProgress = { stage: 'run', done: 0, failed: 0, total: queue.points.length };
    const stop = new AbortController();
    setMaxListeners(jobs, stop.signal);
    const pointJobs = new PointJobs(folder, this.models, { ...options, signal: stop.signal });

    const work = async (runner: PointRunner, point: Point): Promise<void> => {
      const result = await pointJobs.run(runner, point);
      if (!result) return;
      if ('rows' in result) ledger.add(point.index, result.inputs);
      folder.saveResult(point.index, result);
      queue.finish(point);
      progress.done++;
      progress.total = queue.points.length;
      if ('error' in result) {
        progress.failed++;
        onFailure?.(point, result.error);
      }
      onProgress?.({ ...progress });
    };
    onProgress?.({ ...progress });
    if (signal?.aborted) return progress;
    const interrupt = (): void => stop.abort();
    signal?.addEventListener('abort', interrupt);
    // A precision may bring more points.
    const slots = Math.min(jobs, folder.aims.precision ? this.pointCount : progress.total);
    await fillJobSlots(queue, slots, stop, work).finally(() => signal?.removeEventListener('abort', interrupt));
    return progress;
  }

  /** Writes the CSV, the report and its plots from the results so far, with those in other copies of the folder. */
  merge(options: MergeOptions = {}): SweepResults {
    for (const other of options.from ?? []) importResults(this.folder, other);
    return writeResults(this.folder, options);
  }

  private queue({ points }: SweepRunOptions): PointQueue {
    const { folder } = this;
    const chosen = points === undefined ? undefined : wholeNumbers('the point', points, this.pointCount - 1);
    return new PointQueue(folder, (combination) => verdictOn(folder, combination), chosen);
  }
}
