// The part of a run on the model's thread: it loads the model, runs it, and reports a failure.
import { readCount } from '../../../common/whole-number.js';
import type { MessagePort } from 'node:worker_threads';
import type { Diagnostic } from '../../../compiler/source/diagnostic.js';
import type { Peers } from '../../core/advance/peers.js';
import { LoadError, PartitionError, RunFailure, StudyError } from '../../core/api/errors.js';
import type { LoadOptions } from '../../core/api/options.js';
import { DeadlockFailure } from '../../core/api/waiting.js';
import type { Explanation, InitOptions } from '../../core/dry-run.js';
import { loadOn } from '../../core/load.js';
import type { Platform } from '../../core/platform/platform.js';
import type { Simulation } from '../../core/simulation.js';
import { offerAnswers } from '../../node/answers.js';
import { OutputError } from '../../node/files/descriptors.js';
import { explain, nodePlatform } from '../../node/load.js';
import { startThread, threadAt } from '../../node/threads.js';
import type { DebugWords } from '../failure/debug-command.js';
import { stallReporter, stuckText } from '../failure/stuck-report.js';
import { debugAdvice, diagnosticOf, failureText, interruptionText } from '../failure/failure-text.js';
import { EXIT, UsageError, reportLine, reportOutputError } from '../io/report.js';
import { Requests, type RunRequests } from '../io/requests.js';
import { profileText } from '../profile/text.js';
import { Progress, type Terminal } from './progress.js';
import { StudyRun } from './run-study.js';
import type { StudySettings } from './study-options.js';

export interface RunSettings extends Pick<LoadOptions, 'exactWorkers' | 'schedule' | 'partition' | 'profile' | 'env'> {
  /** Of the model's file and the partition's, for messages. */
  name: string;
  partitionFile?: string;
  cycles: number;
  workers: number | 'auto';
  loopLimit: number;
  /** In milliseconds from the start of the process. */
  timeLimit?: number;
  allowDirs: string[];
  /** For the model's own `main`. */
  args: string[];
  programName?: string;
  /** Without a main, the first of `args` is the number of cycles, as for the reference's executable. */
  takesCyclesFromArgs?: boolean;
  study?: StudySettings;
  /** For `debugCommand`. Absent if the debugger can't repeat the run. */
  debugWords?: DebugWords;
}

export interface RunJob extends RunSettings {
  kind: 'run';
  wasm: Uint8Array;
  /** Of threads that are already starting. */
  ports: MessagePort[];
  /** For `Requests`. */
  requestFlags: Int32Array;
  terminal: Terminal;
}

/** A job under way. */
export interface Run {
  job: RunJob;
  study: StudyRun;
  progress: Progress;
  signal: RunRequests;
}

export interface ExplainJob {
  kind: 'explain';
  name: string;
  wasm: Uint8Array;
  options: InitOptions;
}

/** Runs a model to its end, and returns the exit code. The process ends next, so nothing is closed. */
export async function runJob(job: RunJob): Promise<number> {
  const progress = new Progress(job.terminal);
  const signal = new Requests(job.requestFlags);
  let study: StudyRun | undefined;
  try {
    study = new StudyRun(job.study ?? {});
    const run = { job, study, progress, signal };
    const simulation = await loadJob(run, platformOf(job));
    const exitCode = await runLoaded(simulation, run).finally(() => run.study.flush());
    if (job.profile) reportLine(profileText(simulation.profile()));
    return exitCode;
  } catch (error) {
    progress.makeWay();
    const exitCode = reportFailure(error, job);
    await study?.reportPartly(error, signal);
    adviseDebugging(error, job);
    return exitCode;
  }
}

export function platformOf(job: RunJob): Platform {
  return {
    ...nodePlatform(job),
    startThread: () => (job.ports.length > 0 ? threadAt(job.ports.pop()!) : startThread()),
    // Nothing else happens on this thread.
    nextTask: () => Promise.resolve(),
    collectGarbage: async () => (await import('../../node/v8-flags.js')).collectGarbage(),
    onInstance: ({ sighting, describe }) =>
      offerAnswers({ sighting, interruptionText: (sightings) => interruptionText(describe(sightings), job) }),
  };
}

export async function loadJob(
  { job, study, progress }: Run,
  platform: Platform,
  onNote = reportLine,
  peers?: Peers,
): Promise<Simulation> {
  const { wasm } = job;
  const report = (text: string): void => {
    progress.makeWay();
    onNote(text);
  };
  const options: LoadOptions & RunJob = {
    ...job,
    ...job.study,
    ...study.handlers,
    exactWorkers: job.exactWorkers ?? process.env.SITAR_EXACT_WORKERS === '1',
    endIsUnseen: !job.study?.checkpointFile,
    onNote,
    feedsNets: false,
    onStuck: (stuck) => report(stuckText(stuck, false, undefined)),
    onStall: stallReporter(report),
    onBytes: (channel, bytes) => progress.writeOutput(channel, bytes),
  };
  const simulation = await loadOn(platform, wasm, options, peers, study.replay?.record);
  if (study.replay) study.replay.original = { simulation, wasm, options };
  return simulation;
}

/** Text says what is wrong with the options. */
export function explainJob({ wasm, name, options }: ExplainJob): Promise<Explanation | Diagnostic | string> {
  return explain(wasm, options).catch((error: unknown) => {
    if (error instanceof RunFailure || error instanceof LoadError) return diagnosticOf(error, name);
    if (error instanceof StudyError) return error.message;
    throw error;
  });
}

export async function runLoaded(simulation: Simulation, { job, study, progress, signal }: Run): Promise<number> {
  if (job.study?.checkpointFile) simulation.checkCanCheckpoint();
  if (simulation.hasMain) {
    const status = study.runMain(simulation, job, signal);
    // The kernel ends main with this status, whatever the reason for the stop was.
    return status === EXIT.interrupted && signal.aborted ? signal.exitCode : status;
  }
  const cycles = cyclesOf(job);
  const isFinished = await study.run(simulation, cycles, signal, (time, count) =>
    progress.update(time.cycle, cycles, count),
  );
  // A run that has reached its end is done, even if a signal came meanwhile: a script would otherwise start it again.
  const isIdle = cycles === Infinity && simulation.provedStuck !== undefined;
  const isCutShort = !simulation.stopped && simulation.time.cycle < cycles && !isIdle;
  progress.erase();
  // A last look, so that whether there is a report doesn't depend on the speed of the run.
  if (!isCutShort) simulation.stuck();
  try {
    study.report(simulation, isFinished);
  } finally {
    // What the final blocks print isn't lost because the statistics can't be written.
    if (isFinished) study.finish(simulation);
    else await simulation.suspend();
  }
  if (isIdle) await study.reportIdle(simulation, signal);
  return simulation.exitCode ?? (isCutShort ? signal.exitCode : EXIT.done);
}

function cyclesOf({ cycles, args, takesCyclesFromArgs }: RunJob): number {
  if (args.length === 0) return cycles;
  if (!takesCyclesFromArgs) throw new UsageError("arguments after '--' are for a model with its own main");
  const count = readCount(args[0].trim().replace(/^[-+]/, ''));
  if (count === undefined) throw new UsageError(`the number of cycles must be whole, not '${args[0]}'`);
  if (args.length > 1) reportLine('sitar: note: only the first argument, the number of cycles, is used');
  // The reference makes it unsigned.
  return count > 0 && args[0].includes('-') ? Infinity : count;
}

/** It ends all that is said of a failure. A deadlock's report has such advice of its own. */
export function adviseDebugging(error: unknown, { debugWords }: RunJob): void {
  if (debugWords && error instanceof RunFailure && !(error instanceof DeadlockFailure))
    reportLine(debugAdvice(error, debugWords));
}

export function reportFailure(error: unknown, job: Pick<RunJob, 'name' | 'partitionFile' | 'debugWords'>): number {
  if (error instanceof OutputError) return reportOutputError(error);
  if (error instanceof DeadlockFailure) {
    reportLine(stuckText(error.stuck, true, job.debugWords));
    return EXIT.runFailed;
  }
  if (error instanceof UsageError || error instanceof StudyError || error instanceof PartitionError) {
    const isLocated = error instanceof PartitionError;
    reportLine(
      isLocated ? `${job.partitionFile}:${error.line}:1: error: ${error.reason}` : `sitar: error: ${error.message}`,
    );
    return EXIT.wrongUsage;
  }
  if (!(error instanceof RunFailure || error instanceof LoadError)) throw error;
  reportLine(failureText(error, job.name));
  return error instanceof LoadError ? EXIT.wrongModel : EXIT.runFailed;
}
