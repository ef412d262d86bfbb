// Works out from the options how many workers a run asks for, and how firmly.
import { checkWhole } from '../../../common/whole-number.js';
import { MAXIMUM_WORKERS } from '../../../contract/exports.js';
import type { LoadOptions } from '../api/options.js';
import type { Platform } from '../platform/platform.js';
import { checkRules, parsePartition, type Rule } from './partition-file.js';

export interface WorkerRequest {
  wanted: number;
  /** `exact` always uses `wanted` workers, `eager` unless they prove slower, and `auto` once they prove faster. */
  mode: 'exact' | 'eager' | 'auto';
  partition?: Rule[];
}

export const ONE_WORKER: WorkerRequest = { wanted: 1, mode: 'exact' };

export function readWorkerRequest(platform: Platform, options: LoadOptions): WorkerRequest {
  const partition = options.partition === undefined ? undefined : parsePartition(options.partition);
  const named = partition?.reduce((count, { worker }) => Math.max(count, worker + 1), 1);
  const { workers: given = named ?? 1, exactWorkers, onNote } = options;
  const workers = given === 'auto' ? (named ?? given) : given;
  if (workers !== 'auto') {
    checkWhole(RangeError, 'workers', workers, 1, MAXIMUM_WORKERS);
    checkRules(partition, workers, 'worker');
  }
  if (!platform.startThread) {
    if (workers !== 1) onNote?.(`note: running on 1 worker: ${platform.whyNoThreads}`);
    return ONE_WORKER;
  }
  if (workers === 'auto') return { wanted: Math.min(platform.cores, MAXIMUM_WORKERS), mode: 'auto' };
  return { wanted: workers, mode: exactWorkers || partition ? 'exact' : 'eager', partition };
}
