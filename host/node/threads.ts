import { Worker } from 'node:worker_threads';
import type { Thread } from '../core/platform.js';

/** So large that the model's own stack, which is the same on every worker, always overflows first. */
const STACK_MEGABYTES = 256;
const HEAP_MEGABYTES = 4096;

/** Starts one of the scripts that scripts/build.mjs puts beside this bundle. */
export function startScript(name: string): Worker {
  return new Worker(new URL(name, import.meta.url), {
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: HEAP_MEGABYTES },
    execArgv: [],
    // The threads don't print through Node's streams, and opening those takes time and makes pipes non-blocking.
    stdout: true,
    stderr: true,
  });
}

/** The thread's next message. */
export function reply<Message>(worker: Worker): Promise<Message> {
  return new Promise((resolve, reject) => worker.once('message', resolve).on('error', reject));
}

export function startThread(): Thread {
  const worker = startScript('./worker.cjs');
  const ready = reply(worker);
  // Nobody waits for a thread that turns out not to be needed.
  ready.catch(() => {});
  return {
    async assign(assignment): Promise<void> {
      worker.postMessage(assignment);
      await ready;
      // A simulation that is never closed doesn't keep the process alive.
      worker.unref();
    },
    async stop(): Promise<void> {
      worker.ref();
      await worker.terminate();
    },
  };
}
