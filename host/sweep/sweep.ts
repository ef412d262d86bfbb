// The steps of a planned sweep: building its models, running its points on several threads, and merging the results.
import fs from 'node:fs';
import os from 'node:os';
import { setImmediate as nextTask } from 'node:timers/promises';
import { checkWhole } from '../../common/whole-number.js';
import type { Diagnostic } from '../../compiler/source/diagnostic.js';
import { located } from '../core/api/errors.js';
import { shareAmong } from '../node/address-space.js';
import { digest } from '../node/digest.js';
import { importResults, writeResults, type MergeOptions, type SweepResults } from './merge.js';
import { SweepError } from './plan/errors.js';
import { pointAt, pointCount, type Point } from './plan/plan.js';
import { wholeNumbers, type Values } from './plan/values.js';
import { PointRunner } from './run/point-runner.js';
import type { PointJob } from './run/point-thread.js';
import type { StoredResult, SweepFolder } from './store/folder.js';
import type { Models } from './store/models.js';

export interface SweepProgress {
  stage: 'build' | 'run';
  /** These count the models or points that this call has to do. `done` includes `failed`. */
  done: number;
  failed: number;
  total: number;
}

export interface SweepRunOptions {
  /** The indices to run. By default, all. */
  points?: Values;
  /** How many points run at once. By default, one for each core. */
  jobs?: number;
  /** A point fails after this many seconds. */
  timeout?: number;
  /** Saves what each point prints, as `points/N.txt`. */
  keepOutput?: boolean;
  /** Folders whose files the model may read, besides the working directory. */
  allowDirs?: string[];
  /** Ends the points that are running. The call resolves as usual, and a later one resumes. */
  signal?: AbortSignal;
  onProgress?: (progress: SweepProgress) => void;
  onDiagnostic?: (diagnostic: Diagnostic) => void;
  onFailure?: (point: Point, message: string) => void;
}

export const MOST_JOBS = 4096;
export const LONGEST_TIMEOUT = 2_000_000;

export class Sweep {
  /** @internal */
  constructor(
    private readonly folder: SweepFolder,
    private readonly models: Models,
  ) {}

  get pointCount(): number {
    return pointCount(this.folder.plan);
  }

  /** Whether any point has succeeded. */
  get hasResults(): boolean {
    return this.folder.hasResults();
  }

  point(index: number): Point {
    checkWhole(SweepError, "a point's index", index, 0, this.pointCount - 1);
    return pointAt(this.folder.plan, index);
  }

  /** Undefined until the point has run. */
  result(index: number): StoredResult | undefined {
    return this.folder.result(index);
  }

  /** Builds the models that the points still to run need. Resolves to false if none of those can be built. */
  async build(options: SweepRunOptions = {}): Promise<boolean> {
    const { signal, onProgress, onDiagnostic } = options;
    const { models } = this;
    const needed = [...new Map(this.pending(options).map((point) => [point.model, point])).values()];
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
    const point = this.pending(options).find((each) => !this.models.errors.has(each.model) && this.models.wasmOf(each));
    if (!point) return;
    const runner = new PointRunner();
    const job = { ...this.jobOf(point, options), cycles: 0, outputFile: undefined };
    const reply = await runner.run(job, options.timeout, options.signal).finally(() => runner.stop());
    if (reply?.isRefusal && 'error' in reply) throw new SweepError(reply.error);
  }

  /** Runs the points that haven't yet succeeded, and stores each result as it comes. */
  async run(options: SweepRunOptions = {}): Promise<SweepProgress> {
    const { jobs = os.availableParallelism(), timeout, onProgress, onFailure } = options;
    checkWhole(SweepError, 'the number of jobs', jobs, 1, MOST_JOBS);
    if (timeout !== undefined && !(timeout > 0 && timeout <= LONGEST_TIMEOUT))
      throw new SweepError(`the timeout is more than 0 and at most ${LONGEST_TIMEOUT} seconds, not ${timeout}`);
    await this.build(options);
    const points = this.pending(options);
    const progress: SweepProgress = { stage: 'run', done: 0, failed: 0, total: points.length };
    const fatal = new AbortController();
    const signal = options.signal ? AbortSignal.any([options.signal, fatal.signal]) : fatal.signal;
    // The runners share one iterator, so each point is taken once.
    const queue = points.values();

    const work = async (runner: PointRunner): Promise<void> => {
      try {
        for (const point of queue) {
          const result = signal.aborted ? undefined : await this.runPoint(runner, point, { ...options, signal });
          if (!result) return;
          this.folder.saveResult(point.index, result);
          progress.done++;
          if ('error' in result) {
            progress.failed++;
            onFailure?.(point, result.error);
          }
          onProgress?.({ ...progress });
        }
      } catch (error) {
        fatal.abort(error);
      } finally {
        await runner.stop();
      }
    };
    onProgress?.({ ...progress });
    const { count, share } = shareAmong(Math.min(jobs, points.length));
    await Promise.all(Array.from({ length: count }, () => work(new PointRunner(share))));
    fatal.signal.throwIfAborted();
    return progress;
  }

  /** Writes `results.csv` and `report.html` from the results so far, with those in other copies of the folder. */
  merge(options: MergeOptions = {}): SweepResults {
    for (const other of options.from ?? []) importResults(this.folder, other);
    return writeResults(this.folder, options);
  }

  private pending({ points }: SweepRunOptions): Point[] {
    const { pointCount: length } = this;
    const indices =
      points === undefined
        ? Array.from({ length }, (_, index) => index)
        : wholeNumbers('the point', points, length - 1);
    return indices.filter((index) => !this.folder.hasSucceeded(index)).map((index) => this.point(index));
  }

  private async runPoint(
    runner: PointRunner,
    point: Point,
    options: SweepRunOptions,
  ): Promise<StoredResult | undefined> {
    const wrong = this.models.errors.get(point.model);
    if (wrong) return { error: located(wrong.message, wrong) };
    const job = this.jobOf(point, options);
    if (job.outputFile) fs.mkdirSync(this.folder.at('points'), { recursive: true });
    const reply = await runner.run(job, options.timeout, options.signal);
    return reply && ('error' in reply ? { error: reply.error } : { ...reply, model: digest(job.wasm) });
  }

  private jobOf(point: Point, { allowDirs = [], keepOutput }: SweepRunOptions): PointJob {
    const { cycles, warmup, nets, watch, loopLimit, env } = this.folder.plan;
    const wasm = this.models.wasmOf(point);
    if (!wasm) throw new SweepError(`the models in '${this.folder.path}' were removed during the sweep`);
    return {
      wasm,
      cycles: cycles === 'unlimited' ? Infinity : cycles,
      options: { set: point.set, seed: point.seed, statistics: { warmup, nets }, watch, loopLimit, env },
      allowDirs,
      outputFile: keepOutput ? this.folder.at('points', `${point.index}.txt`) : undefined,
    };
  }
}
