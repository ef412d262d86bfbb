// The main thread's part of a run: it starts the threads, sends the job to the model's thread, and answers signals.
import os from 'node:os';
import { isatty } from 'node:tty';
import { STANDARD_ERROR, STANDARD_OUTPUT } from '../../../contract/imports.js';
import { ADDRESS_LIMIT } from '../../node/address-space.js';
import { tuneForOneRun } from '../../node/v8-flags.js';
import { startAhead, threadsBooted } from '../../node/threads.js';
import { modelThread } from './model-thread.js';
import { EXIT } from '../io/report.js';
import { listenForStopRequests } from '../io/signals.js';
import type { RunJob, RunSettings } from './run-job.js';

/** For a longer run than this, `auto` will want to try a second worker, and so its thread starts early. */
const SHORT_RUN_CYCLES = 1000;

/** The threads boot while `obtain` reads or compiles the model. Returns the exit code. */
export async function runModel(
  settings: RunSettings,
  obtain: () => Promise<Uint8Array | undefined> | Uint8Array,
): Promise<number> {
  const { thread, exitCode } = modelThread();
  const { workers, cycles } = settings;
  const likely = workers !== 'auto' ? workers : cycles > SHORT_RUN_CYCLES ? 2 : 1;
  // Under a limit, only the model's thread can tell how many others fit.
  const early = ADDRESS_LIMIT === undefined ? Math.min(likely, os.availableParallelism()) - 1 : 0;
  const ports = Array.from({ length: early }, startAhead);
  const wasm = await obtain();
  if (!wasm) return EXIT.wrongModel;
  const job: RunJob = { kind: 'run', ...settings, wasm, ports, ...(await prepareForRun(wasm, settings)) };
  return profilingIfAsked(job, () => (thread.postMessage(job, ports), exitCode));
}

/** `run` hands the job to its thread, and gives the exit code. */
export async function profilingIfAsked(
  { profile, wasm }: Pick<RunJob, 'profile' | 'wasm'>,
  run: () => Promise<number>,
): Promise<number> {
  return profile ? (await import('../profile/functions.js')).profileFunctions(wasm, run) : run();
}

/** Sets V8's flags and the handlers of signals. Call it once nothing is left to compile, with the model if it is at hand. */
export async function prepareForRun(
  wasm: Uint8Array | undefined,
  { timeLimit, study }: Partial<RunSettings> = {},
  savesFiles = Boolean(
    study?.checkpointFile ??
    study?.statsFile ??
    study?.vcdFile ??
    study?.traceFile ??
    study?.coverageFile ??
    study?.logFolder,
  ),
): Promise<Pick<RunJob, 'requestFlags' | 'terminal'>> {
  // A change of V8's flags would make a booting thread compile Node's modules afresh.
  await threadsBooted();
  tuneForOneRun(wasm);
  const terminal = { output: isatty(STANDARD_OUTPUT), errors: isatty(STANDARD_ERROR) };
  const explainDelay = async (): Promise<void> => (await import('../failure/interruption.js')).reportInterruption();
  return { requestFlags: listenForStopRequests({ timeLimit, savesFiles, explainDelay }).flags, terminal };
}
