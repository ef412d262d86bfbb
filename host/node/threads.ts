// Starts Node's worker threads, and wraps them as host/core's `Thread`.
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import type { Thread } from '../core/platform/platform.js';
import { CODE_MEGABYTES, stackMegabytes } from './address-space.js';

const HEAP_MEGABYTES = 4096;

let allBooted: Promise<unknown> = Promise.resolve();

/** Resolves once Node has set up all the threads that were started from this one, or failed to. */
export const threadsBooted = (): Promise<unknown> => allBooted;

/** Starts one of the scripts that scripts/build/node.mjs puts beside this bundle. */
export function startScript(name: string, port?: MessagePort): Worker {
  const worker = new Worker(new URL(name, import.meta.url), {
    resourceLimits: {
      stackSizeMb: stackMegabytes(),
      codeRangeSizeMb: CODE_MEGABYTES,
      maxOldGenerationSizeMb: HEAP_MEGABYTES,
    },
    execArgv: [],
    workerData: port,
    transferList: port ? [port] : [],
    // The threads don't print through Node's streams, and opening those takes time and makes pipes non-blocking.
    stdout: true,
    stderr: true,
  });
  const booted = new Promise((resolve) => worker.once('online', resolve).once('exit', resolve));
  allBooted = allBooted.then(() => booted);
  return worker;
}

/** The thread's next message. A failure is reported only if somebody waits: a thread may turn out not to be needed. */
export function reply<Message>(worker: Worker): Promise<Message> {
  const message = new Promise<Message>((resolve, reject) => {
    worker.once('message', resolve).on('error', reject);
    worker.once('exit', () => reject(new Error('a thread ended before it had answered')));
  });
  message.catch(() => {});
  return message;
}

/** Starts a worker's thread on behalf of another thread that is itself still starting. The port is for `threadAt`. */
export function startAhead(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  // Its port closes if it fails, which tells the thread that waits for it.
  startScript('./worker.cjs', port2).on('error', () => {});
  return port1;
}

/** The thread that `startAhead` started. It isn't terminated, but ends with the process. */
export function threadAt(port: MessagePort): Thread {
  const ready = new Promise<void>((resolve, reject) =>
    port.once('message', resolve).once('close', () => reject(new Error("a worker's thread failed to start"))),
  );
  ready.catch(() => {});
  return {
    assign(assignment): Promise<void> {
      port.postMessage(assignment);
      return ready;
    },
    stop: () => Promise.resolve(port.close()),
  };
}

export function startThread(): Thread {
  const worker = startScript('./worker.cjs');
  const ready = reply(worker);
  let isStopping = false;
  return {
    async assign(assignment): Promise<void> {
      worker.postMessage(assignment);
      await ready;
      // A simulation that is never closed doesn't keep the process alive. But a thread can report that it is ready
      // after `stop`, and then it alone keeps the event loop turning until `stop` has returned.
      if (!isStopping) worker.unref();
    },
    async stop(): Promise<void> {
      isStopping = true;
      worker.ref();
      await worker.terminate();
    },
  };
}
