import type { SavedStructure } from '../structure.js';
import type { SavedStudy } from '../study/study.js';
import type { Image } from './image.js';
import type { SavedFiles } from './tracked-files.js';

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
