// The script of a thread that runs points and warm starts, one after another.
import { parentPort } from 'node:worker_threads';
import { messageOf, unlessItFails } from '../../../common/errors.js';
import { OwnOrderRefusal } from '../../core/advance/own-main.js';
import { LoadError, StudyError, located } from '../../core/api/errors.js';
import type { Statistics } from '../../core/api/statistics.js';
import { DeadlockFailure, type Stuck } from '../../core/api/waiting.js';
import { loadOn } from '../../core/load.js';
import type { Simulation } from '../../core/simulation.js';
import { nodePlatform } from '../../node/load.js';
import { RecordingFiles } from '../inputs/recording-files.js';
import { failure, storedStuck, type Success } from '../store/result.js';
import { STAGE, WORD, type PointMessage, type PointReply } from './point-job.js';
import { PointOutput, canContinue } from './point-output.js';
import { findSavedPoint, savePoint } from './saved-point.js';

/** A job under way. */
interface Work extends PointMessage {
  simulation: Simulation;
  files: RecordingFiles;
  output: PointOutput;
}

async function answer({ job, words, share }: PointMessage): Promise<PointReply> {
  const { purpose, outputFile } = job;
  if (purpose === 'warm start' && (await findSavedPoint(job.warm, job))) return { kind: 'warmed' };
  const suspended = await findSavedPoint(job.suspended, job);
  const resumed = suspended && canContinue(outputFile, suspended.output) ? suspended : undefined;
  const startsWarm = purpose === 'point' && job.warm !== undefined;
  const saved = resumed ?? (startsWarm ? await findSavedPoint(job.warm, job) : undefined);
  if (startsWarm && !saved) throw new Error("its warm start's checkpoint, or a file that went into it, has changed");

  const files = new RecordingFiles(job.allowDirs, saved?.files);
  const output = new PointOutput(outputFile, resumed?.output);
  try {
    const platform = { ...nodePlatform({}), files, ...(share && { addressSpace: share }) };
    const simulation = await loadOn(platform, job.wasm, {
      ...job.options,
      restore: saved?.checkpoint,
      feedsNets: false,
      // Under a model's own `main` there is no later chance to look.
      onStuck: () => {},
      onBytes: (channel, bytes) => output.write(channel, bytes),
    });
    return await carryOut({ job, words, simulation, files, output }).finally(() => simulation.suspend());
  } finally {
    output.close();
  }
}

async function carryOut(work: Work): Promise<PointReply> {
  const { job, words, simulation, files, output } = work;
  const save = (key: string): Promise<Uint8Array> =>
    savePoint(simulation, job, { key, files: files.state, output: output.state });
  if (job.warm) simulation.checkCanCheckpoint();
  if (job.args.length > 0 && !simulation.hasMain)
    throw new StudyError("arguments after '--' are for a model with its own main");
  if (job.purpose === 'check') return { kind: 'checked' };
  if (simulation.hasMain) return { kind: 'ended', outcome: runMain(work) };

  const isSaveable = unlessItFails(() => (simulation.checkCanCheckpoint(), true));
  if (isSaveable) Atomics.store(words, WORD.stage, STAGE.saveable);
  const signal = {
    get aborted(): boolean {
      return isSaveable === true && Atomics.load(words, WORD.isInterrupted) !== 0;
    },
  };
  const untilStuck = job.cycles === Infinity;
  await simulation.runUntil(job.cycles, { signal, untilStuck });
  if (!simulation.stopped && simulation.time.cycle < job.cycles && !(untilStuck && simulation.provedStuck)) {
    Atomics.store(words, WORD.stage, STAGE.saving);
    return { kind: 'suspended', checkpoint: await save(job.suspended!.key) };
  }
  if (job.purpose === 'point') return { kind: 'ended', outcome: finish(work) };
  checkExit(work);
  if (simulation.stopped) throw new Error(`the model stopped in cycle ${simulation.time.cycle}, before its end`);
  files.checkInputs();
  return { kind: 'warmed', checkpoint: await save(job.warm!.key) };
}

function finish(work: Work): Success {
  const { simulation, job } = work;
  const ending = endingOf(
    simulation.stuck(),
    simulation.stopped ? 'stopped' : job.cycles === Infinity ? 'idle' : 'limit',
  );
  // Final blocks may change the statistics, which doesn't count, and may dump them, which does.
  const before = statisticsOf(simulation);
  simulation.finish();
  checkExit(work);
  const [{ to, rows }, { dumps }] = [before, simulation.hasLateDumps ? statisticsOf(simulation) : before];
  return withInputs(work, { cycles: to, rows, dumps, ...ending });
}

function runMain(work: Work): Success {
  const { simulation, job } = work;
  simulation.runMain(job.args);
  checkExit(work);
  const { to, rows, dumps } = statisticsOf(simulation);
  return withInputs(work, {
    cycles: to,
    rows,
    dumps,
    ...endingOf(simulation.provedStuck, 'stopped'),
    isUnobserved: !job.options.statistics || undefined,
  });
}

function endingOf(stuck: Stuck | undefined, otherwise: Success['ended']): Pick<Success, 'ended' | 'stuck'> {
  return { ended: stuck?.kind === 'deadlock' ? 'deadlock' : otherwise, ...(stuck && { stuck: storedStuck(stuck) }) };
}

/** A model that exits before it has a Top has none. */
function statisticsOf(simulation: Simulation): Pick<Statistics, 'to' | 'rows' | 'dumps'> {
  return simulation.hasStatistics ? simulation.statistics() : { to: 0, rows: [] };
}

/** A main that the observers can't follow can have no statistics, but its output and status are still of use. */
async function answerWithOrWithoutStatistics(message: PointMessage): Promise<PointReply> {
  const { job } = message;
  try {
    return await answer(message);
  } catch (error) {
    if (!(error instanceof OwnOrderRefusal) || job.options.watch?.length) throw error;
    return answer({ ...message, job: { ...job, options: { ...job.options, statistics: false } } });
  }
}

function checkExit({ simulation: { exitCode, hasMain }, output }: Work): void {
  if (!exitCode) return;
  const tail = output.state.errorTail.trim();
  const ending = hasMain ? `the model's main ended with status ${exitCode}` : `the model called exit(${exitCode})`;
  throw new Error(tail ? `${ending}: ${tail}` : ending);
}

function withInputs({ files }: Work, success: Success): Success {
  files.checkInputs();
  const { inputs } = files;
  return inputs.length > 0 ? { ...success, inputs } : success;
}

function replyToError(error: unknown): PointReply {
  if (error instanceof DeadlockFailure) {
    const { stuck } = error;
    return {
      kind: 'ended',
      outcome: { error: located(stuck.summary, stuck.place), ended: 'deadlock', stuck: storedStuck(stuck) },
    };
  }
  const isRefusal = error instanceof StudyError || error instanceof LoadError;
  return { kind: 'ended', outcome: failure(messageOf(error)), isRefusal };
}

parentPort?.on('message', (message: PointMessage) => {
  void answerWithOrWithoutStatistics(message)
    .catch(replyToError)
    .then((reply) => parentPort?.postMessage(reply));
});
