import os from 'node:os';
import { STANDARD_INPUT } from '../../contract/imports.js';
import { loadOn } from '../core/load.js';
import type { LoadOptions } from '../core/load-options.js';
import { MemoryFiles, toBytes } from '../core/memory-files.js';
import type { Platform } from '../core/platform.js';
import type { Simulation } from '../core/simulation.js';
import { writeAll } from './descriptors.js';
import { SandboxedFiles } from './files.js';
import { startThread } from './threads.js';

/** Loads a `model.wasm`, and runs its `init` blocks. */
export function load(wasm: Uint8Array | ArrayBuffer, options: LoadOptions = {}): Promise<Simulation> {
  const { allowDirs = [], input, files } = options;
  const disk = new SandboxedFiles(['.', ...allowDirs], input === undefined ? undefined : toBytes(input));
  const platform: Platform = {
    cores: os.availableParallelism(),
    maySleep: true,
    startThread,
    nextTask: () => new Promise((resolve) => setImmediate(resolve)),
    write: writeAll,
    files: files ? new MemoryFiles(files, (into) => disk.read(STANDARD_INPUT, into)) : disk,
  };
  return loadOn(platform, wasm, options);
}
