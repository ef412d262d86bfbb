// The main thread of one rank of `sitar run --mpi`. Rank 0 alone reads the options and the model, or compiles it.
import { reply, startScript } from '../../node/threads.js';
import type { Arguments } from '../options/command.js';
import { EXIT, UsageError, reportLine, reportUsageError } from '../io/report.js';
import { listenForSaveRequests } from '../io/signals.js';
import type { RunSettings } from '../run/run-job.js';
import { prepareForRun, profilingIfAsked } from '../run/run-model.js';
import type { Greeting, Order, RankJob } from './rank-job.js';

const OUTPUTS = ['checkpoint', 'stats', 'vcd', 'trace', 'log-dir'];

export interface Sources {
  readSettings(given: Arguments): RunSettings;
  obtainModel(given: Arguments): Promise<Uint8Array | undefined>;
}

/** Returns the exit code, which is the same on all ranks. */
export async function runAsRank(given: Arguments, sources: Sources): Promise<number> {
  // Told to end a job, Open MPI's launcher stops reading its output, and sends SIGCONT, SIGTERM and SIGKILL in quick
  // succession. Saving at the first doubles the time that there is for it.
  if (process.env.OMPI_COMM_WORLD_RANK !== undefined && given.has('checkpoint')) listenForSaveRequests('SIGCONT');
  const thread = startScript('./rank-thread.cjs');
  const greeting = await reply<Greeting>(thread);
  if ('refusal' in greeting) {
    reportLine(`sitar: error: ${greeting.refusal}`);
    return EXIT.wrongUsage;
  }
  const order = greeting.rank === 0 ? await prepareOrder(given, sources) : undefined;
  const exitCode = reply<number>(thread);
  const settings = order && 'settings' in order ? order.settings : undefined;
  // No rank may give up on a long phase sooner than rank 0, which may have files to write.
  const savesFiles = OUTPUTS.some((option) => given.has(option));
  const job: RankJob = { order, ...(await prepareForRun(undefined, settings, savesFiles)) };
  const run = (): Promise<number> => (thread.postMessage(job), exitCode);
  return order && 'wasm' in order ? profilingIfAsked({ ...order.settings, wasm: order.wasm }, run) : run();
}

async function prepareOrder(given: Arguments, { readSettings, obtainModel }: Sources): Promise<Order> {
  try {
    if (given.has('watch-files')) throw new UsageError("--watch-files can't be used with --mpi: a job runs once");
    const settings = readSettings(given);
    if (settings.schedule === 'lookahead')
      throw new UsageError("--schedule lookahead can't be used with --mpi: the ranks meet after every phase");
    const wasm = await obtainModel(given);
    return wasm ? { settings, wasm } : { exitCode: EXIT.wrongModel };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { exitCode: reportUsageError(error) };
  }
}
