// Turns a point into jobs for a thread, with its warm start if it has one, and stores the checkpoints that come back.
import { getOrCreate } from '../../../common/get-or-create.js';
import { located } from '../../core/api/errors.js';
import { DEFAULT_SEED } from '../../core/api/limits.js';
import { readModelFile, type ModelFile } from '../../core/read/model-file.js';
import { assignmentsToSettings } from '../../core/read/settings.js';
import { digest } from '../../node/digest.js';
import { fillArguments } from '../plan/arguments.js';
import { SweepError } from '../plan/errors.js';
import { pointText, type Point } from '../plan/points.js';
import { remove, writeWhole } from '../store/files.js';
import type { SweepFolder } from '../store/folder.js';
import type { Models } from '../store/models.js';
import { failure, type StoredResult } from '../store/result.js';
import type { CheckpointFile, PointJob, PointReply } from './point-job.js';
import type { PointRunner } from './point-runner.js';

export interface JobOptions {
  /** A point fails after this many seconds. */
  timeout?: number;
  /** Saves what each point prints, as `points/N.txt`. */
  keepOutput?: boolean;
  /** Folders whose files the model may read, besides the working directory. */
  allowDirs?: string[];
  /** Suspends the points that are running. The call resolves as usual, and a later one goes on with them. */
  signal?: AbortSignal;
}

export class PointJobs {
  /** By the name of the checkpoint's file. Each is looked at, or made, once in a call. */
  private readonly warmStarts = new Map<string, Promise<PointReply | undefined>>();
  /** By the number of the build. */
  private readonly modelFiles = new Map<number, Promise<ModelFile>>();

  constructor(
    private readonly folder: SweepFolder,
    private readonly models: Models,
    private readonly options: JobOptions,
  ) {}

  /** Throws if the point's names or values are refused. */
  async check(runner: PointRunner, point: Point): Promise<void> {
    const reply = await this.send(runner, {
      ...(await this.jobOf(point)),
      purpose: 'check',
      suspended: undefined,
      outputFile: undefined,
    });
    if (reply?.kind === 'ended' && reply.isRefusal && 'error' in reply.outcome)
      throw new SweepError(reply.outcome.error);
  }

  /** Resolves to undefined if the point is interrupted. */
  async run(runner: PointRunner, point: Point): Promise<StoredResult | undefined> {
    const wrong = this.models.errors.get(point.model);
    if (wrong) return failure(located(wrong.message, wrong));
    const job = await this.jobOf(point);
    if (job.warm) {
      const warmed = await getOrCreate(this.warmStarts, job.warm.file, () => this.warmUp(runner, point, job));
      if (warmed?.kind === 'ended' && 'error' in warmed.outcome)
        return failure(`in the warm start: ${warmed.outcome.error}`);
      if (warmed?.kind !== 'warmed') return undefined;
    }
    const reply = await this.send(runner, job);
    if (reply?.kind !== 'ended') return undefined;
    return 'error' in reply.outcome ? reply.outcome : { ...reply.outcome, model: digest(job.wasm) };
  }

  /** It sets only the settings and collects no statistics, since points with any values of other members share it. */
  private async warmUp(runner: PointRunner, point: Point, job: PointJob): Promise<PointReply | undefined> {
    const { whole, part, output } = await this.warmFiles(point, job.wasm);
    const { set, seed, loopLimit, env } = job.options;
    const reply = await this.send(runner, {
      ...job,
      purpose: 'warm start',
      cycles: this.folder.plan.warmStart!,
      options: { set, setsOnlySettings: true, seed, loopLimit, env },
      outputFile: job.outputFile && output,
      suspended: this.checkpointFile(part, 'part of a warm start'),
    });
    if (reply?.kind === 'warmed' && reply.checkpoint) writeWhole(whole, () => [reply.checkpoint!]);
    if (reply && reply.kind !== 'suspended') remove(part);
    return reply;
  }

  private async send(runner: PointRunner, job: PointJob): Promise<PointReply | undefined> {
    const reply = await runner.run(job, this.options.timeout, this.options.signal);
    if (reply?.kind === 'suspended') writeWhole(job.suspended!.file, () => [reply.checkpoint]);
    return reply;
  }

  private async jobOf(point: Point): Promise<PointJob> {
    const { folder } = this;
    const { allowDirs = [], keepOutput } = this.options;
    const { cycles, warmup, warmStart, sum, nets, watch, loopLimit, env, args = [] } = folder.plan;
    const { index, set, seed = DEFAULT_SEED, placeholders } = point;
    const wasm = this.models.wasmOf(point);
    if (!wasm) throw new SweepError(`the models in '${folder.path}' were removed during the sweep`);
    return {
      purpose: 'point',
      wasm,
      cycles: cycles === 'unlimited' ? Infinity : cycles,
      options: { set, seed, statistics: { warmup, sum, nets }, watch, loopLimit, env },
      args: fillArguments(args, { ...placeholders, seed }),
      allowDirs,
      outputFile: keepOutput ? folder.at('points', `${index}.txt`) : undefined,
      suspended: this.checkpointFile(folder.suspendedFile(index), pointText({ ...point, seed })),
      warm: warmStart ? this.checkpointFile((await this.warmFiles(point, wasm)).whole, 'a warm start') : undefined,
    };
  }

  /** `init` uses the settings, so each set of their values has a warm start of its own. */
  private async warmFiles(point: Point, wasm: Uint8Array): Promise<ReturnType<SweepFolder['warmFiles']>> {
    // A model or a name that is wrong is refused by the point itself.
    const settings = await getOrCreate(this.modelFiles, point.model, () => readModelFile(wasm))
      .then(({ description }) => assignmentsToSettings(description, point.set))
      .catch(() => []);
    return this.folder.warmFiles(point, settings.length > 0 ? digest(JSON.stringify(settings)).slice(0, 16) : '');
  }

  /** A checkpoint knows its own build and seed. The first plan stands for the settings, which no extension changes. */
  private checkpointFile(file: string, contents: string): CheckpointFile {
    return { file, key: `${this.folder.lineage[0]} ${contents}` };
  }
}
