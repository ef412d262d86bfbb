// What the main thread and a point's thread send each other.
import type { LoadOptions } from '../../core/api/options.js';
import type { AddressSpace } from '../../core/platform/platform.js';
import type { Outcome } from '../store/result.js';

/** A checkpoint of the sweep's. It is used only if it was made with the same `key`, and its inputs haven't changed. */
export interface CheckpointFile {
  file: string;
  key: string;
}

export interface PointJob {
  /** A check only sets the point up. A warm start ends in a checkpoint, and a point in a result. */
  purpose: 'check' | 'warm start' | 'point';
  wasm: Uint8Array;
  /** The cycle at which it ends. */
  cycles: number;
  options: Pick<LoadOptions, 'set' | 'seed' | 'statistics' | 'watch' | 'loopLimit' | 'env'> & {
    setsOnlySettings?: boolean;
  };
  args: string[];
  allowDirs: string[];
  /** The file that takes what the model prints. */
  outputFile?: string;
  /** Where this job's state is kept if it is interrupted. */
  suspended?: CheckpointFile;
  /** The checkpoint that a warm start makes, and that a point starts from. */
  warm?: CheckpointFile;
}

export type PointReply =
  /** `isRefusal` says that the model never started, because a name, a value or the model file is wrong. */
  | { kind: 'ended'; outcome: Outcome; isRefusal?: boolean }
  | { kind: 'suspended'; checkpoint: Uint8Array }
  /** The checkpoint is absent if the file is already right. */
  | { kind: 'warmed'; checkpoint?: Uint8Array }
  | { kind: 'checked' };

/** A job comes with these words of shared memory, since a thread that runs a model takes no messages. */
export const WORD = { isInterrupted: 0, stage: 1 } as const;

/** A job that is `saveable` answers an interruption when its slice ends, and is then `saving`. */
export const STAGE = { unsaveable: 0, saveable: 1, saving: 2 } as const;

export interface PointMessage {
  job: PointJob;
  words: Int32Array;
  share?: AddressSpace;
}
