// Starts Web Workers, and wraps them as host/core's `Thread`.
import { LoadError } from '../core/api/errors.js';
import type { Thread } from '../core/platform/platform.js';

/** The text of worker.ts, set by the build. With no file to find, the library works from any bundler or origin. */
declare const WORKER_SCRIPT: string;

let scriptUrl: string | undefined;

export function startThread(): Thread {
  scriptUrl ??= URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: 'text/javascript' }));
  const worker = new Worker(scriptUrl, { name: 'sitar' });
  const ready = new Promise<void>((resolve, reject) => {
    worker.onmessage = (): void => resolve();
    worker.onerror = ({ message }): void =>
      reject(new LoadError(`a worker can't start: ${message ?? "the page's policy must allow 'worker-src blob:'"}`));
  });
  // Nobody waits for a thread that turns out not to be needed.
  ready.catch(() => {});
  return {
    assign(assignment): Promise<void> {
      worker.postMessage(assignment);
      return ready;
    },
    stop: () => Promise.resolve(worker.terminate()),
  };
}
