// The model runs on a thread of its own. That gives it a large stack, which the main thread can't get once the
// process has started, and leaves the main thread free to answer Ctrl-C however long a phase takes.
import type { Worker } from 'node:worker_threads';
import { reply, startScript } from '../../node/threads.js';

export interface ModelThread {
  thread: Worker;
  exitCode: Promise<number>;
}

let started: ModelThread | undefined;

/** It takes longer to start than all else does, so the first call should come early. */
export function modelThread(): ModelThread {
  if (started) return started;
  const thread = startScript('./run-thread.cjs');
  const exitCode = reply<number>(thread);
  // A failure is reported by whoever waits for the run.
  exitCode.catch(() => {});
  return (started = { thread, exitCode });
}
