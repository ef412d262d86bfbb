// A placement says which worker runs each group. MPI places its ranks' modules in the same way.
import { NO_WORKER, findCutNets, type CutNet } from './cut-nets.js';
import type { GroupGraph } from './group-graph.js';
import { groupsOfModules, type GroupedDesign } from './groups/groups.js';
import { cutsOf, heaviestPart, startingAtZero, sum } from './partition/graph.js';
import { partitionGraph } from './partition/multilevel.js';
import { stretches } from './partition/stretches.js';

/** When a graph partition is preferred to stretches of consecutive groups, which are kinder to the cache. */
export interface PartitionCriteria {
  /** No partition is computed unless the stretches cut more than this share of all edges. */
  leastCutShare: number;
  /** It must cut less than this multiple of what the stretches cut. */
  cuts: number;
  /** Its largest part may have at most this multiple of the modules in theirs. */
  load: number;
}

export class Placement {
  private found: CutNet[] | undefined;

  constructor(
    readonly grouped: GroupedDesign,
    readonly workers: number,
    readonly ofGroup: Uint8Array,
  ) {}

  /** Gives each worker a stretch of groups in the order of declaration, with as many modules as the next. */
  static inStretches(grouped: GroupedDesign, workers: number): Placement {
    return new Placement(grouped, workers, stretches(grouped.groups.sizes, workers));
  }

  /** Partitions the graph by numbers of modules, for use before any costs have been measured. */
  static bySize(
    grouped: GroupedDesign,
    { graph, shift }: GroupGraph,
    workers: number,
    criteria: PartitionCriteria,
  ): Placement {
    const parts = Math.min(workers, graph.weights.length);
    const cutOf = (partOf: Uint8Array): number => sum(cutsOf(graph, partOf, parts));
    const inOrder = stretches(graph.weights, parts);
    const found = cutOf(inOrder) > criteria.leastCutShare * sum(graph.edgeWeights) && partitionGraph(graph, parts);
    const isBetter =
      found &&
      cutOf(found) < criteria.cuts * cutOf(inOrder) &&
      new Set(found).size === parts &&
      heaviestPart(graph, found, parts) <= criteria.load * heaviestPart(graph, inOrder, parts);
    return isBetter ? Placement.ofVertices(grouped, workers, shift, found) : Placement.inStretches(grouped, workers);
  }

  /** From a partition of a `GroupGraph`. The first group may need the host, so its part becomes worker 0. */
  static ofVertices(grouped: GroupedDesign, workers: number, shift: number, partOf: Uint8Array): Placement {
    const renumbered = startingAtZero(partOf);
    const ofGroup = new Uint8Array(grouped.groups.sizes.length).map((_, group) => renumbered[group >> shift]);
    return new Placement(grouped, workers, ofGroup);
  }

  get cutNets(): CutNet[] {
    if (this.found) return this.found;
    const { design, groups } = this.grouped;
    const groupOf = groupsOfModules(this.grouped);
    const workerOf = groupOf.map((group) => this.ofGroup[group] ?? NO_WORKER);
    const isAlone = (module: number): boolean =>
      !groups.ofPassiveModule.has(module) && groups.sizes[groupOf[module]] === 1;
    return (this.found = findCutNets(design, workerOf, isAlone));
  }
}
