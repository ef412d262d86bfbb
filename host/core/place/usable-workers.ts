// Works out how many of the workers that were asked for can have something to do, and tells the user why if it is fewer.
import type { Description } from '../../../contract/description.js';
import type { NoteAt } from '../api/errors.js';
import type { LoadOptions } from '../api/options.js';
import { MAY_EXIT, mayExit } from '../design/design.js';
import { ONE_WORKER, type WorkerRequest } from '../read/worker-request.js';
import { placeByHand } from './by-hand.js';
import { largestGroup, type GroupedDesign } from './groups/groups.js';
import type { Cause } from './groups/union-find.js';
import type { Placement } from './placement.js';

export function usableWorkers(
  grouped: GroupedDesign,
  request: WorkerRequest,
  note: NoteAt,
): { most: number; byHand?: Placement } {
  const { wanted, mode, partition } = request;
  if (partition) return { most: wanted, byHand: placeByHand(partition, grouped, wanted, 'worker', note) };
  const most = Math.max(1, Math.min(wanted, grouped.groups.sizes.length));
  const largest = mode !== 'auto' && most < wanted ? largestGroup(grouped.groups) : undefined;
  if (largest) {
    const { size, cause } = largest;
    note(`note: running on ${most} of ${wanted} workers: ${whyTogether(size, cause)}; ${cause.wayOut}`, cause.site);
  }
  return { most };
}

export function whyTogether(size: number, cause: Cause): string {
  return `${size} modules stay together because ${cause.explain()}`;
}

/** The same for a model whose own `main` has yet to construct a Top, from what the compiler has found. */
export function usableWorkersBeforeMain({ hasMain, types }: Description, { wanted }: WorkerRequest): number {
  const reaches = types.flatMap(({ reach }) => reach ?? []);
  return hasMain && reaches.length > 0 && !reaches.some((reach) => reach.everything) ? wanted : 1;
}

/** `reason` says who reads the model after its end, if anybody does. That rules out several workers if it may exit. */
export function limitForExactEnd(
  request: WorkerRequest,
  description: Description,
  reason: string | undefined,
  onNote: LoadOptions['onNote'],
): WorkerRequest {
  if (!reason || request.wanted === 1 || !mayExit(description)) return request;
  if (request.mode !== 'auto') onNote?.(`note: running on 1 worker: ${reason}, and ${MAY_EXIT}`);
  return ONE_WORKER;
}
