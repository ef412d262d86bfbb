// The main thread's part of a run: it starts the threads, sends the job to the model's thread, and answers Ctrl-C.
import os from 'node:os';
import { isatty } from 'node:tty';
import { STANDARD_ERROR, STANDARD_OUTPUT } from '../../../contract/imports.js';
import { optimiseFromTheStart } from '../../node/optimising-compiler.js';
import { startAhead, threadsBooted } from '../../node/threads.js';
import { modelThread } from './model-thread.js';
import { EXIT, reportLine } from '../io/report.js';
import type { RunJob, RunSettings } from './run-job.js';

/** For a longer run than this, `auto` will want to try a second worker, and so its thread starts early. */
const SHORT_RUN_CYCLES = 1000;
const HINT_DELAY_MILLISECONDS = 1000;

/** The threads boot while `obtain` reads or compiles the model. Returns the exit code. */
export async function runModel(
  settings: RunSettings,
  obtain: () => Promise<Uint8Array | undefined> | Uint8Array,
): Promise<number> {
  const { thread, exitCode } = modelThread();
  const { workers, cycles } = settings;
  const likely = workers !== 'auto' ? workers : cycles > SHORT_RUN_CYCLES ? 2 : 1;
  const ports = Array.from({ length: Math.min(likely, os.availableParallelism()) - 1 }, startAhead);
  const wasm = await obtain();
  if (!wasm) return EXIT.wrongModel;
  thread.postMessage({ kind: 'run', ...settings, wasm, ports, ...(await prepareForRun()) } satisfies RunJob, ports);
  return exitCode;
}

/** Sets V8's flags and the handler of Ctrl-C. Call it once nothing is left to compile. */
export async function prepareForRun(): Promise<Pick<RunJob, 'interruption' | 'terminal'>> {
  // A change of V8's flags would make a booting thread compile Node's modules afresh.
  await threadsBooted();
  optimiseFromTheStart();
  // A flag in shared memory, since a model's own main never returns to the event loop to take a message.
  const interruption = new Int32Array(new SharedArrayBuffer(4));
  const terminal = { output: isatty(STANDARD_OUTPUT), errors: isatty(STANDARD_ERROR) };
  // With the handler gone, a second Ctrl-C ends the process at once.
  process.once('SIGINT', () => {
    Atomics.store(interruption, 0, 1);
    const hint = 'sitar: note: the run stops when the model ends a phase; press Ctrl-C again to stop at once';
    setTimeout(() => reportLine(hint), HINT_DELAY_MILLISECONDS);
  });
  return { interruption, terminal };
}
