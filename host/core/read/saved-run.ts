// What a checkpoint holds. These names are the keys of its JSON, so none can change without a new version.
import { StudyError } from '../api/errors.js';
import type { SavedFiles } from '../platform/tracked-files.js';
import { decodeCheckpoint } from './checkpoint-file.js';

export interface SavedRun {
  engine: SavedEngine;
  files: SavedFiles;
  seed: number;
  /** Each observer keeps its state under keys of its own. */
  study?: Record<string, unknown>;
  /** What the caller passed to `checkpoint`. */
  data?: string;
}

/** A model between two phases. */
export interface SavedEngine {
  image: Image;
  phases: number;
  stopped: boolean;
  top: number;
  heapStart: number;
  /** Whether some net counts its traffic. */
  hasMeters: boolean;
  structure: SavedGroups & { tables: KernelTables };
}

/** A copy of a model's memory, without its zeros. */
export interface Image {
  size: number;
  /** The start and the end of each range that is kept. */
  ranges: Uint32Array;
  bytes: Uint8Array;
}

/** The groups can't be found again, since the memory is no longer as `init` left it. */
export interface SavedGroups {
  sizes: Uint32Array;
  /** The entries of `Groups.ofPassiveModule`. */
  passengers: [module: number, group: number][];
  needsHost: boolean;
  /** Why the largest group is one. */
  cause?: { group: number; site: number; wayOut: string; text: string };
}

/** The addresses of the scheduler's tables. */
export interface KernelTables {
  groups: number;
  entries: number;
  bits: number;
}

/** `seed` is the one that the caller asks for, if any. */
export async function readSavedRun(file: Uint8Array, wasm: Uint8Array | ArrayBuffer, seed?: number): Promise<SavedRun> {
  const saved = (await decodeCheckpoint(file, wasm)) as SavedRun;
  if (seed === undefined || seed === saved.seed) return saved;
  throw new StudyError(`the checkpoint was made with the seed ${saved.seed}, which can't be changed to ${seed}`);
}
