import type { Description } from '../../../contract/description.js';
import type { KernelExports } from '../../../contract/exports.js';
import { RunFailure, placeOf, timeAfter } from '../api/errors.js';
import type { SourcePlace } from '../api/errors.js';
import { failureReason } from '../failure-text.js';
import { waitsOf } from '../design/inspect.js';
import type { Memory } from '../design/memory.js';
import type { Design } from '../place/groups/groups.js';

export const IN_MAIN = 'in main';

export interface FailedRun {
  description: Description;
  kernel: KernelExports;
  memory: Memory;
  design: Design | undefined;
  /** What was going on, for a failure outside any module's turn: `in main`. */
  stage: string;
}

/** Puts the kernel's note of the failure that counts into words. They are the same on any number of workers. */
export function describeFailure({ description, kernel, memory, design, stage }: FailedRun): RunFailure {
  const module = design?.order[kernel.failureRank()];
  const time = timeAfter(kernel.elapsedPhases());
  const when = `at time (${time.cycle},${time.phase})`;
  const reason = failureReason(kernel.failureKind(), kernel.failureDetail() >>> 0, memory, design?.tree);
  const place = placeOf(description, kernel.failureSite());
  // A model's own main may be running modules by itself.
  const outside = stage === IN_MAIN && kernel.elapsedPhases() > 0 ? `${stage} ${when}` : stage || when;
  if (!design || module === undefined) return new RunFailure(reason, place, outside, time);
  const instance = design.tree.name(module);
  const context = `in ${instance} ${when}`;
  if (place) return new RunFailure(reason, place, context, time, instance);
  const nearest = nearestPlace(description, design, module);
  return new RunFailure(reason, nearest.place, `${context}, ${nearest.relation}`, time, instance);
}

/** A trap has no site, but the module's state still tells which wait it passed last. */
function nearestPlace(
  description: Description,
  { tree, memory }: Design,
  module: number,
): { place?: SourcePlace; relation: string } {
  const type = tree.type(module);
  const waits = waitsOf(description, memory, { address: tree.addresses[module], type }, '');
  // Each is a `run` or a parallel block around the next, unless there are branches to choose from.
  const branchesAt = waits.findIndex(({ owner }, index) => owner === waits[index + 1]?.owner);
  const wait = waits.at(branchesAt);
  if (!wait) return { place: placeOf(description, type.site), relation: "before this module's first wait" };
  const { file, line, column } = wait;
  return { place: { file, line, column }, relation: 'in the code that runs from this statement to the next wait' };
}
