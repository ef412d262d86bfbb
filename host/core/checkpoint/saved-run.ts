import type { SavedEngine } from '../engine.js';
import type { SavedStudy } from '../study/study.js';
import type { SavedFiles } from './tracked-files.js';

/** What a checkpoint holds. */
export interface SavedRun {
  engine: SavedEngine;
  files: SavedFiles;
  seed: number;
  study?: SavedStudy;
  /** The caller's own. */
  data?: string;
}
