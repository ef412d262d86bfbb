// Decides which rank runs which modules. Every rank works it out alike. What a module allocates stays on its rank, so
// nothing moves later. Groups are found again, since the code that ends the run can keep more modules together.
import type { KernelExports } from '../../../contract/exports.js';
import type { NoteAt } from '../../core/api/errors.js';
import { MAY_EXIT, mayExit } from '../../core/design/design.js';
import { placeByHand } from '../../core/place/by-hand.js';
import { groupGraph } from '../../core/place/group-graph.js';
import { groupModules, groupsOfModules, largestGroup, numberGroups } from '../../core/place/groups/groups.js';
import type { GroupedDesign, Groups } from '../../core/place/groups/groups.js';
import { LatencyCuts } from '../../core/place/latency-cuts.js';
import { Placement, type PartitionCriteria } from '../../core/place/placement.js';
import { whyTogether } from '../../core/place/usable-workers.js';
import type { Rule } from '../../core/read/partition-file.js';
import { Owners } from './owners.js';
import { joinUsersOfKeptStatics, keepSavedGroups } from './saved-runs.js';
import { groupForEnd, obstacleAtEnd, type SharedAtEnd } from './shared-at-end.js';

/** A placement takes a byte for each group. */
export const MAXIMUM_RANKS = 256;
/** There is no later chance to balance the load, so a graph partition must be nearly as even as stretches are. */
const CRITERIA: PartitionCriteria = { leastCutShare: 0.05, cuts: 0.8, load: 1.03 };
const UNPLACED_FORMULA =
  "this formula could read any rank's data; define it where it is declared, outside any container";
const PLAIN_RESULTS =
  'let final blocks, formulas and destructors take from other modules only numbers, and arrays and structs of them';

export interface DivisionOptions {
  /** Its numbers are ranks. */
  partition: Rule[] | undefined;
  /** Whether statistics, a waveform or a trace show the state in which the run ends. */
  isObserved: boolean;
  /** Whether the run goes on from a checkpoint, and whether it will be saved to one. */
  isRestored: boolean;
  isSaved: boolean;
}

export interface Division {
  owners: Owners;
  sharedAtEnd: SharedAtEnd;
}

/** Undefined if rank 0 must run it all. */
export function planDivision(
  whole: GroupedDesign,
  kernel: KernelExports,
  ranks: number,
  { partition, isObserved, isRestored, isSaved }: DivisionOptions,
  note: NoteAt,
): Division | undefined {
  const { design } = whole;
  let sizesBeforeEnd = whole.groups.sizes;

  function noteFewer(used: number, why: string, site = 0): undefined {
    note(`note: running on ${used} of ${ranks} ranks: ${why}`, site);
  }

  function explainFewer(groups: Groups): undefined {
    const used = Math.max(1, groups.sizes.length);
    const largest = largestGroup(groups);
    if (!largest) return noteFewer(used, 'too few modules have a behavior');
    const { size, cause } = largest;
    const isDueToEnd = sizesBeforeEnd.every((other) => other < size);
    noteFewer(used, `${whyTogether(size, cause)}; ${isDueToEnd ? PLAIN_RESULTS : cause.wayOut}`, cause.site);
  }

  if (whole.groups.sizes.length <= 1) return explainFewer(whole.groups);
  if (isObserved && mayExit(design.description))
    return noteFewer(1, `statistics, a waveform, a trace or coverage are collected, and ${MAY_EXIT}`);
  const { unplacedFormula } = design.description;
  if (isObserved && unplacedFormula !== undefined) return noteFewer(1, UNPLACED_FORMULA, unplacedFormula);
  const obstacle = obstacleAtEnd(design);
  if (obstacle) return noteFewer(1, `at its end, the model ${obstacle.reason}; ${obstacle.wayOut}`, obstacle.site);
  if (isSaved && !kernel.beginLeases)
    return noteFewer(1, "the model was built by a version that can't save several ranks; build it again");

  // The pointers in a restored memory lead to all that the behaviors can reach from now on.
  const grouper = groupModules(design);
  if (isRestored) keepSavedGroups(whole, grouper);
  if (isSaved) joinUsersOfKeptStatics(design, grouper);
  if (isRestored || isSaved) sizesBeforeEnd = numberGroups(grouper, design).sizes;
  const sharedAtEnd = groupForEnd(design, grouper);
  const grouped = { design, groups: numberGroups(grouper, design) };
  const placement = partition ? placeByHand(partition, grouped, ranks, 'rank', note) : place(grouped, ranks);
  if (!partition && grouped.groups.sizes.length < ranks) explainFewer(grouped.groups);
  if (placement.ofGroup.every((rank) => rank === 0)) return undefined;
  return { owners: new Owners(design, grouper, ranksOfModules(placement)), sharedAtEnd };
}

function place(grouped: GroupedDesign, ranks: number): Placement {
  const graph = groupGraph(grouped);
  const atLatency = grouped.design.description.hasLatency && new LatencyCuts(grouped, graph).partition(ranks);
  if (atLatency) return Placement.ofVertices(grouped, ranks, graph.shift, atLatency);
  return Placement.bySize(grouped, graph, ranks, CRITERIA);
}

/** A module without a behavior goes with those that use its ports or its data, or else to rank 0. */
function ranksOfModules({ grouped, ofGroup }: Placement): Uint8Array {
  return Uint8Array.from(groupsOfModules(grouped), (group) => ofGroup[group] ?? 0);
}
