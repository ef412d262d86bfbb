import type { Engine } from '../start/engine.js';
import { saveStructure } from '../place/structure.js';
import type { SavedStructure } from '../place/structure.js';
import { StudyError } from '../study/errors.js';
import type { SavedStudy } from '../observers/statistics/statistics.js';
import { decodeCheckpoint } from './checkpoint-file.js';
import { takeImage } from '../start/image.js';
import type { Image } from '../start/image.js';
import type { SavedFiles } from '../platform/tracked-files.js';

/** A run between two phases. */
export interface SavedEngine {
  image: Image;
  phases: number;
  stopped: boolean;
  top: number;
  heapStart: number;
  hasMeters: boolean;
  structure: SavedStructure;
}

/** What a checkpoint holds. */
export interface SavedRun {
  engine: SavedEngine;
  files: SavedFiles;
  seed: number;
  study?: SavedStudy;
  /** The caller's own. */
  data?: string;
}

export function saveEngine(engine: Engine): SavedEngine {
  const { memory, kernel, elapsedPhases: phases, stopped, hasMeters } = engine;
  const structure = engine.structure!;
  const { tree, heap } = structure.design;
  // With every module awake, the workers' blocks hold nothing that lasts.
  engine.wakeAll();
  const image = takeImage(memory, kernel);
  return {
    image,
    phases,
    stopped,
    top: tree.top,
    heapStart: heap.start,
    hasMeters,
    structure: saveStructure(structure),
  };
}

/** `seed` is the one that the caller asks for, if any. */
export async function readSavedRun(file: Uint8Array, wasm: Uint8Array | ArrayBuffer, seed?: number): Promise<SavedRun> {
  const saved = (await decodeCheckpoint(file, wasm)) as SavedRun;
  if (seed === undefined || seed === saved.seed) return saved;
  throw new StudyError(`the checkpoint was made with the seed ${saved.seed}, which can't be changed to ${seed}`);
}
