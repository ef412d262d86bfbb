// The checkpoints of a sweep. Each is an ordinary one, with a further key for what a point keeps outside the model.
import { StudyError } from '../../core/api/errors.js';
import { decodeCheckpoint, encodeCheckpoint } from '../../core/read/checkpoint-file.js';
import type { Simulation } from '../../core/simulation.js';
import { readIfPresent } from '../../node/files/disk.js';
import { Fingerprints } from '../inputs/fingerprints.js';
import type { FileState } from '../inputs/recording-files.js';
import type { CheckpointFile, PointJob } from './point-job.js';
import type { OutputState } from './point-output.js';

export interface PointState {
  key: string;
  files: FileState;
  output: OutputState;
}

export interface SavedPoint extends PointState {
  checkpoint: Uint8Array;
}

export async function savePoint(simulation: Simulation, { wasm }: PointJob, state: PointState): Promise<Uint8Array> {
  const run = (await decodeCheckpoint(await simulation.checkpoint(), wasm)) as object;
  return encodeCheckpoint({ ...run, sweep: state }, wasm);
}

/** Undefined if there is none, or it is damaged or out of date. Its cycles can then be run again. */
export async function findSavedPoint(
  where: CheckpointFile | undefined,
  { wasm, allowDirs }: PointJob,
): Promise<SavedPoint | undefined> {
  const checkpoint = where && readIfPresent(where.file);
  if (!checkpoint) return undefined;
  try {
    const { sweep } = (await decodeCheckpoint(checkpoint, wasm)) as { sweep?: PointState };
    if (sweep?.key !== where.key || new Fingerprints(allowDirs).firstChanged(sweep.files.inputs)) return undefined;
    return { ...sweep, checkpoint };
  } catch (error) {
    if (error instanceof StudyError) return undefined;
    throw error;
  }
}
