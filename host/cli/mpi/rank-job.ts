// Runs one rank's part of a job, and ends it together with the other ranks.
import { messageOf } from '../../../common/errors.js';
import { FAILURE_REASONS, FailureKind } from '../../../contract/exports.js';
import { RunFailure } from '../../core/api/errors.js';
import { checkRules, parsePartition } from '../../core/read/partition-file.js';
import { MAXIMUM_RANKS } from '../../mpi/place/division.js';
import { Ranks, Unneeded } from '../../mpi/ranks.js';
import { MpiError } from '../../mpi/world/library.js';
import type { World } from '../../mpi/world/world.js';
import { EXIT, UsageError, reportLine } from '../io/report.js';
import { Requests } from '../io/requests.js';
import { Progress } from '../run/progress.js';
import {
  adviseDebugging,
  loadJob,
  platformOf,
  reportFailure,
  runLoaded,
  type RunJob,
  type RunSettings,
} from '../run/run-job.js';
import { StudyRun } from '../run/run-study.js';
import { ranksProfileText } from './ranks-profile.js';

/**
 * How long a rank that has failed waits for the others to fail too, before it has the launcher end them. Rank 0 has
 * nothing left to lose by then, but it may be slow to follow the others, as it writes the last of the output.
 */
const TIMEOUT_MILLISECONDS = { first: 2000, others: 30_000 };
/** Rank 0 must have the statistics of a failed run before the others stop waiting. */
const REPLAY_LIMITS = { copies: false, seconds: 20 };

const OUT_OF_MEMORY = FAILURE_REASONS[FailureKind.OutOfMemory];

export type Greeting = { rank: number } | { refusal: string };

/** What rank 0 tells the others: the model to run, or that it has reported an error. */
export type Order = { settings: RunSettings; wasm: Uint8Array } | { exitCode: number };

export interface RankJob extends Pick<RunJob, 'requestFlags' | 'terminal'> {
  /** On rank 0. */
  order: Order | undefined;
}

/** Returns the exit code. */
export async function runRank(world: World, { order: given, requestFlags, terminal }: RankJob): Promise<number> {
  // A broadcast would keep the other ranks' cores busy while rank 0 compiles.
  world.rendezvous(0, Infinity);
  const order = world.broadcastValue(given);
  if ('exitCode' in order) return leave(world, order.exitCode);

  const job: RunJob = { kind: 'run', ...order.settings, wasm: order.wasm, ports: [], requestFlags, terminal };
  const progress = new Progress(world.rank === 0 ? terminal : { output: false, errors: false });
  const requests = new Requests(requestFlags);
  let study: StudyRun | undefined;
  const report = async (error: unknown): Promise<number> => {
    progress.makeWay();
    const exitCode = reportAny(error, job, world.rank);
    await study?.reportPartly(error, requests);
    adviseDebugging(error, job);
    return exitCode;
  };
  let exitCode = Infinity;
  try {
    study = new StudyRun(job.study ?? {}, world.rank === 0, REPLAY_LIMITS);
    exitCode = await runShare(world, job, study, progress);
  } catch (error) {
    if (!(error instanceof Unneeded)) return leaveAfterFailure(world, () => report(error));
  }
  // A rank that has nothing left to do heeds a signal by waiting, so that rank 0 has the time to write its files.
  const firstFailed = world.rendezvous(Infinity, Infinity, () => void requests.aborted);
  return leave(world, world.rank === 0 && firstFailed === Infinity ? exitCode : Infinity);
}

async function runShare(world: World, job: RunJob, study: StudyRun, progress: Progress): Promise<number> {
  if (world.size > MAXIMUM_RANKS) throw new UsageError(`--mpi takes up to ${MAXIMUM_RANKS} ranks, not ${world.size}`);
  const isFirst = world.rank === 0;
  const partition = job.partition === undefined ? undefined : parsePartition(job.partition);
  checkRules(partition, world.size, 'rank');
  const ranks = new Ranks(world, platformOf(job), {
    partition,
    isObserved: Boolean(
      job.study?.statistics || job.study?.stall || job.study?.vcdFile || job.study?.traceFile || job.study?.coverage,
    ),
    isRestored: job.study?.restore !== undefined,
    isSaved: job.study?.checkpointFile !== undefined,
    requests: new Requests(job.requestFlags),
    note: reportLine,
  });
  const run = { job: { ...job, partition: undefined }, study, progress, signal: ranks };
  const note = (text: string): void => void (isFirst && reportLine(text));
  const simulation = await loadJob(run, ranks.platform, note, ranks);
  const exitCode = await runLoaded(simulation, run).finally(() => study.flush());
  if (job.profile) note(ranksProfileText(world, simulation.profile(), ranks.share));
  return exitCode;
}

/** A model's failure reaches all ranks, and the first reports it. One that is a rank's own leaves the rest waiting. */
async function leaveAfterFailure(world: World, report: () => Promise<number>): Promise<number> {
  const early = world.rank === 0 ? await report() : undefined;
  const firstFailed = world.rendezvous(world.rank, TIMEOUT_MILLISECONDS[world.rank === 0 ? 'first' : 'others']);
  if (firstFailed !== undefined && firstFailed < world.rank) return leave(world, Infinity);
  const exitCode = early ?? (await report());
  if (firstFailed !== undefined) return leave(world, exitCode);
  world.abort(exitCode);
  return exitCode;
}

/** A rank that doesn't know the exit code gives Infinity. */
function leave(world: World, exitCode: number): number {
  const agreed = world.rendezvous(exitCode, Infinity)!;
  world.leave();
  return agreed;
}

function reportAny(error: unknown, job: RunJob, rank: number): number {
  try {
    const exitCode = reportFailure(error, job);
    if (job.study?.checkpointFile && error instanceof RunFailure && error.reason === OUT_OF_MEMORY)
      reportLine('note: with --checkpoint, all ranks together have that much, since a checkpoint is one memory');
    return exitCode;
  } catch {
    const detail = process.env.SITAR_DEBUG && error instanceof Error ? error.stack : messageOf(error);
    reportLine(`sitar: error: ${error instanceof MpiError ? '' : `internal error on rank ${rank}: `}${detail}`);
    return EXIT.runFailed;
  }
}
