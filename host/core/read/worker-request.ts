// How many workers a run asks for, and how firmly.
import { checkWhole } from '../../../common/whole-number.js';
import { MAXIMUM_WORKERS } from '../../../contract/exports.js';
import type { LoadOptions } from '../api/options.js';
import { PartitionError, parsePartition, workersOf } from '../place/by-hand.js';
import type { Rule } from '../place/by-hand.js';
import type { Platform } from '../platform/platform.js';

export interface Staffing {
  wanted: number;
  /** `exact` always uses `wanted` workers, `eager` unless they prove slower, and `auto` once they prove faster. */
  policy: 'exact' | 'eager' | 'auto';
  partition: Rule[] | undefined;
}

export const ALONE: Staffing = { wanted: 1, policy: 'exact', partition: undefined };

export function chooseWorkers(platform: Platform, options: LoadOptions, note: (text: string) => void): Staffing {
  const partition = options.partition === undefined ? undefined : parsePartition(options.partition);
  const { workers: given = partition ? 'auto' : 1, exactWorkers } = options;
  if (given !== 'auto') checkWhole(RangeError, 'workers', given, 1, MAXIMUM_WORKERS);
  const stray = partition?.find(({ worker }) => given !== 'auto' && worker >= given);
  if (stray) throw new PartitionError(`there is no worker ${stray.worker}: the ${given} count from 0`, stray.line);
  const workers = partition && given === 'auto' ? workersOf(partition) : given;
  if (!platform.startThread) {
    if (workers !== 1) note(`note: running on 1 worker: ${platform.whyNoThreads}`);
    return ALONE;
  }
  if (workers === 'auto') return { wanted: Math.min(platform.cores, MAXIMUM_WORKERS), policy: 'auto', partition };
  return { wanted: workers, policy: exactWorkers || partition ? 'exact' : 'eager', partition };
}
