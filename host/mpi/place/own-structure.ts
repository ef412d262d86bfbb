// Decides which rank runs which modules. Every rank works it out alike. What a module allocates stays on its rank, so
// nothing moves later.
import type { KernelExports } from '../../../contract/exports.js';
import { placeByHand } from '../../core/place/by-hand.js';
import type { Rule } from '../../core/place/by-hand.js';
import { cutsOf, heaviestPart, sum } from '../../core/place/partition/graph.js';
import { groupGraph, placeGroups } from '../../core/place/group-graph.js';
import { partitionGraph } from '../../core/place/partition/multilevel.js';
import { stretches } from '../../core/place/partition/stretches.js';
import { Schedules } from '../../core/place/schedules.js';
import type { Binder } from '../../core/place/groups/grouper.js';
import type { Design, Groups } from '../../core/place/groups/groups.js';
import type { Structure } from '../../core/place/structure.js';

/** A placement takes a byte for each group. */
export const MAXIMUM_RANKS = 256;
/** Stretches are kinder to the cache. A search must cut this share of their nets, or fewer, and be nearly as even. */
const FEWER_CUTS = 0.8;
const LESS_EVEN = 1.03;
/** If stretches cut fewer than this share of all nets, a search isn't worth its time. */
const FEW_CUTS = 0.05;

/** A rank for each of `clusters`, the sets of modules that must share one. The host's is the first, and goes to rank 0. */
export function placeClusters(
  design: Design,
  clusters: Groups,
  ranks: number,
  rules: Rule[] | undefined,
  note: (text: string) => void,
): Uint8Array {
  if (rules) return placeByHand(rules, design, clusters, note, 'rank');
  const { graph, shift } = groupGraph(design, clusters);
  const parts = Math.min(ranks, graph.weights.length);
  const inOrder = stretches(graph.weights, parts);
  const cuts = sum(cutsOf(graph, inOrder, parts));
  const found = cuts > FEW_CUTS * sum(graph.edgeWeights) ? partitionGraph(graph, parts) : inOrder;
  const isBetter =
    sum(cutsOf(graph, found, parts)) < FEWER_CUTS * cuts &&
    new Set(found).size === parts &&
    heaviestPart(graph, found, parts) <= LESS_EVEN * heaviestPart(graph, inOrder, parts);
  if (!isBetter) return stretches(clusters.sizes, Math.min(ranks, clusters.sizes.length));
  return placeGroups(clusters, shift, found);
}

/** A module without a behavior goes with those that use its ports or its data, or else to rank 0. */
export function ranksOfModules(
  { tree, order }: Design,
  { sets }: Binder,
  clusters: Groups,
  placed: Uint8Array,
): Uint8Array {
  const rankOfRoot = new Uint8Array(tree.count + 1);
  order.forEach((module, place) => (rankOfRoot[sets.find(module)] = placed[clusters.ofRank[place]]));
  return new Uint8Array(tree.count).map((_, module) => rankOfRoot[sets.find(module)]);
}

/**
 * The structure of a model that has only the modules at these `places` in the serial order. Schedules, the balancer
 * and the profiler then need know nothing of other ranks.
 */
export function narrow(
  { design, groups, schedules }: Structure,
  places: Uint32Array,
  kernel: KernelExports,
): Structure {
  const wholeGroups = Uint32Array.from(new Set(places.map((place) => groups.ofRank[place]))).sort();
  const ownNumbers = new Uint32Array(groups.sizes.length);
  wholeGroups.forEach((group, number) => (ownNumbers[group] = number));
  const ownDesign = { ...design, order: places.map((place) => design.order[place]) };
  const { causeOf } = groups;
  const passengers = [...groups.passengers].filter(([, group]) => wholeGroups[ownNumbers[group]] === group);
  const ownGroups: Groups = {
    ofRank: places.map((place) => ownNumbers[groups.ofRank[place]]),
    sizes: wholeGroups.map((group) => groups.sizes[group]),
    passengers: new Map(passengers.map(([module, group]) => [module, ownNumbers[group]])),
    needsHost: groups.needsHost && wholeGroups[0] === 0,
    causeOf: (group) => causeOf(wholeGroups[group]),
  };
  return {
    design: ownDesign,
    groups: ownGroups,
    schedules: new Schedules(kernel, schedules.tables, ownDesign, ownGroups),
  };
}
