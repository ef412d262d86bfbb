// Works out from the options how many workers a run asks for, and how firmly.
import { counted } from '../../../common/counted.js';
import { checkWhole } from '../../../common/whole-number.js';
import { MAXIMUM_WORKERS } from '../../../contract/exports.js';
import { MAXIMUM_PAGES, PAGE_SIZE } from '../../../contract/sections.js';
import { LoadError } from '../api/errors.js';
import type { LoadOptions } from '../api/options.js';
import type { AddressSpace, Platform } from '../platform/platform.js';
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
  const fitting = workersThatFit(platform.addressSpace);
  if (workers === 'auto') return { wanted: Math.min(platform.cores, fitting), mode: 'auto' };
  const mode = exactWorkers || partition ? 'exact' : 'eager';
  if (workers <= fitting) return { wanted: workers, mode, partition };
  const reason = `${workers} workers don't fit in ${platform.addressSpace?.limit}`;
  if (mode === 'exact') throw new LoadError(reason);
  onNote?.(`note: running on ${counted(fitting, 'worker')}: ${reason}`);
  return { wanted: fitting, mode };
}

/** The model's memory keeps half of the room, or all that it can use. */
function workersThatFit(space: AddressSpace | undefined): number {
  if (!space) return MAXIMUM_WORKERS;
  const forThreads = Math.max(space.room / 2, space.room - MAXIMUM_PAGES * PAGE_SIZE);
  return Math.min(1 + Math.floor(forThreads / space.perThread), MAXIMUM_WORKERS);
}
