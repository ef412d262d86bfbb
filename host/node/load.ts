// The library's `load` and `explain` in Node, and the `Platform` that they give to host/core.
import os from 'node:os';
import { STANDARD_INPUT } from '../../contract/imports.js';
import type { LoadOptions } from '../core/api/options.js';
import { explainOn, type Explanation, type InitOptions } from '../core/dry-run.js';
import { loadOn } from '../core/load.js';
import { MemoryFiles, toBytes } from '../core/platform/memory-files.js';
import type { Platform } from '../core/platform/platform.js';
import type { Simulation } from '../core/simulation.js';
import { freeAddressSpace } from './address-space.js';
import { writeAll } from './files/descriptors.js';
import { SandboxedFiles } from './files/sandboxed-files.js';
import { ReadOnlyFiles } from './files/read-only-files.js';
import { startThread } from './threads.js';

/** Loads a `model.wasm`, and runs its `init` blocks. */
export function load(wasm: Uint8Array | ArrayBuffer, options: LoadOptions = {}): Promise<Simulation> {
  return loadOn(nodePlatform(options), wasm, options);
}

/** Lists the modules that must stay on one worker. The model's `init` runs, but prints nothing and changes no file. */
export function explain(wasm: Uint8Array | ArrayBuffer, options: InitOptions = {}): Promise<Explanation> {
  return explainOn(readOnlyPlatform(options.allowDirs ?? []), wasm, options);
}

/** A platform on which a model reads the disk, but changes nothing there. */
export function readOnlyPlatform(allowDirs: string[]): Platform {
  return { ...nodePlatform({}), files: new ReadOnlyFiles(['.', ...allowDirs]) };
}

export function nodePlatform({ allowDirs = [], input, files }: LoadOptions): Platform {
  const disk = new SandboxedFiles(['.', ...allowDirs], input === undefined ? undefined : toBytes(input));
  return {
    cores: os.availableParallelism(),
    addressSpace: freeAddressSpace(),
    maySleep: true,
    startThread,
    nextTask: () => new Promise((resolve) => setImmediate(resolve)),
    write: writeAll,
    files: files ? new MemoryFiles(files, (into) => disk.read(STANDARD_INPUT, into)) : disk,
  };
}
