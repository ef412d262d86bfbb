// The library's `load` in a browser, and the `Platform` that it gives to host/core.
import type { LoadOptions } from '../core/api/options.js';
import { loadOn } from '../core/load.js';
import { MemoryFiles, readerOf, toBytes } from '../core/platform/memory-files.js';
import type { Platform } from '../core/platform/platform.js';
import type { Simulation } from '../core/simulation.js';
import { consoleOutput } from './console-output.js';
import { startThread } from './threads.js';

const NOT_ISOLATED =
  "the page isn't cross-origin isolated, so workers can't share memory; serve it with the headers " +
  "'Cross-Origin-Opener-Policy: same-origin' and 'Cross-Origin-Embedder-Policy: require-corp'";

/** Loads a `model.wasm`, and runs its `init` blocks. */
export function load(wasm: Uint8Array | ArrayBuffer, options: LoadOptions = {}): Promise<Simulation> {
  const { files = {}, input = '', onNote = (text: string): void => console.warn(text) } = options;
  const platform: Platform = {
    cores: navigator.hardwareConcurrency || 1,
    maySleep: globalThis.crossOriginIsolated && 'WorkerGlobalScope' in globalThis,
    ...(globalThis.crossOriginIsolated ? { startThread } : { whyNoThreads: NOT_ISOLATED }),
    nextTask,
    write: consoleOutput(),
    files: new MemoryFiles(files, readerOf(toBytes(input))),
  };
  return loadOn(platform, wasm, { ...options, onNote });
}

/** Yields to the event loop by a message, since a timer would be delayed by 4 ms, and by a second in a hidden tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => resolve(port1.close());
    port2.postMessage(null);
  });
}
