import os from 'node:os';
import { loadOn } from '../core/load.js';
import type { CoreOptions } from '../core/load.js';
import type { Platform } from '../core/platform.js';
import type { Simulation } from '../core/simulation.js';
import { writeAll } from './descriptors.js';
import { SandboxedFiles } from './files.js';
import { startThread } from './threads.js';

export interface LoadOptions extends CoreOptions {
  /** Folders whose files the model may use, besides the working directory. */
  allowDirs?: string[];
  /** The model's standard input. By default it is the process's. */
  input?: string | Uint8Array;
}

/** Loads a `model.wasm`, and runs its `init` blocks. */
export function load(wasm: Uint8Array | ArrayBuffer, options: LoadOptions = {}): Promise<Simulation> {
  const { allowDirs = [], input } = options;
  const platform: Platform = {
    cores: os.availableParallelism(),
    maySleep: true,
    startThread,
    nextTask: () => new Promise((resolve) => setImmediate(resolve)),
    write: writeAll,
    files: new SandboxedFiles(['.', ...allowDirs], typeof input === 'string' ? Buffer.from(input) : input),
  };
  return loadOn(platform, wasm, options);
}
