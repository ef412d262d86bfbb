// The model runs on a thread of its own. That gives it a large stack, which the main thread can't get once the
// process has started, and leaves the main thread free to answer Ctrl-C however long a phase takes.
import type { Worker } from 'node:worker_threads';
import { reply, startScript } from '../../node/threads.js';

interface ModelThread {
  thread: Worker;
  exitCode: Promise<number>;
}

let started: ModelThread | undefined;

/** The first call starts the thread. That is the slowest part of starting a run, so it should come early. */
export function modelThread(): ModelThread {
  if (started) return started;
  const thread = startScript('./run-thread.cjs');
  return (started = { thread, exitCode: reply(thread) });
}
