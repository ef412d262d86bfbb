// Keeps a placement for each number of workers. It asks for samples of the modules' costs, and moves groups between
// workers when that would pay. Times are in milliseconds.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { cyclesFit, groupGraph, slackGraph, type GroupGraph } from '../../place/group-graph.js';
import type { GroupedDesign } from '../../place/groups/groups.js';
import { LatencyCuts } from '../../place/latency-cuts.js';
import { cutsOf, sum, type Graph } from '../../place/partition/graph.js';
import { partitionGraph } from '../../place/partition/multilevel.js';
import { stretches } from '../../place/partition/stretches.js';
import { Placement, type PartitionCriteria } from '../../place/placement.js';
import type { Sample } from './measurement.js';

/** The time before the first sample, and between later rounds. */
const FIRST_DELAY = 50;
const DELAY_PER_MODULE = 0.001;
const SHORTEST_INTERVAL = 100;
const LONGEST_INTERVAL = 1600;
/** The next round waits at least this many times as long as the last one took. */
const INTERVAL_PER_ROUND = 40;
/** What a cut net adds to a turn at each of its ends, as its cache lines move. */
const CUT_COST = 8e-6;
/** A placement this much slower than an even one with no cut nets is worth a search. */
const TOLERATED_SLOWDOWN = 1.15;
/** A new one must be this much faster. */
const WINNING_MARGIN = 1.07;
/** With lookahead, a placement that splits a cycle counts as this much slower, since its workers must keep in step. */
const SPLIT_CYCLE_SLOWDOWN = 1.25;
/** In a model with latency, a placement whose workers meet after every phase counts as slower by this share. */
const MEETINGS_SHARE = 0.25;
/** Lookahead doesn't wait for a sample to move the cut to where there is slack. */
const FIRST_FOR_LOOKAHEAD: PartitionCriteria = { leastCutShare: 0, cuts: 0.5, load: SPLIT_CYCLE_SLOWDOWN };
/** Long turns are cheap to time, and a sample must see many of them. */
const SHORTEST_SAMPLE = 0.7;
const LONGEST_SAMPLE = 30;
const TURNS_PER_SAMPLE = 4000;

/**
 * One round takes up to three samples in a row, since any one may have caught a pause of the machine's: two to agree
 * that the load is uneven, and a third, which the search hasn't seen, to judge its result.
 */
interface Round {
  due: number;
  interval: number;
  started?: number;
  firstWeights?: Float64Array;
  candidates?: Uint8Array[];
}

export interface BalanceSettings {
  byHand: Placement | undefined;
  looksAhead: boolean;
  now: number;
}

export class Balance {
  /** How often it has moved groups. */
  moves = 0;
  /** How long the next sample should last. */
  sampleMilliseconds = SHORTEST_SAMPLE;
  /** Both by the number of workers. */
  private readonly placements = new Map<number, Placement>();
  private readonly rounds = new Map<number, Round>();
  /** A round that has just ended, with the interval that it asks for. */
  private ended: { workers: number; started: number; interval: number } | undefined;
  private knownGraph: GroupGraph | undefined;
  private knownCuts: LatencyCuts | undefined;

  constructor(
    private readonly grouped: GroupedDesign,
    private readonly settings: BalanceSettings,
  ) {
    if (settings.byHand) this.placements.set(settings.byHand.workers, settings.byHand);
  }

  placementOn(workers: number): Placement {
    return getOrCreate(this.placements, workers, () => this.firstPlacement(workers));
  }

  wantsSample(workers: number, now: number): boolean {
    const firstDue = this.settings.now + FIRST_DELAY + DELAY_PER_MODULE * this.grouped.design.order.length;
    return this.hasChoice(workers) && now >= (this.rounds.get(workers)?.due ?? firstDue);
  }

  learn(sample: Sample, workers: number): void {
    const { design, groups } = this.grouped;
    const { graph: edges, shift, cycleOf } = this.groupGraph;
    const costs = new Float64Array(edges.weights.length);
    for (let position = 0; position < design.order.length; position++)
      costs[groups.ofPosition[position] >> shift] += sample.costOf(position);
    if (!this.fitSampleLength(sum(costs), sample.turns)) return;

    const round = getOrCreate(this.rounds, workers, (): Round => ({ due: 0, interval: SHORTEST_INTERVAL / 2 }));
    const started = (round.started ??= sample.started);
    const weights = costs.map((cost) => Math.max(0, cost));
    const heaviestEdge = cycleOf ? edges.edgeWeights.reduce((most, weight) => Math.max(most, weight), 1) : 1;
    const cutCost = (CUT_COST * sample.turns) / design.order.length / heaviestEdge;
    const loadOf = (partOf: Uint8Array): number => slowestWorker({ ...edges, weights }, partOf, workers, cutCost);
    const { latencyCuts } = this;
    const timeOf = (partOf: Uint8Array): number =>
      loadOf(partOf) *
      (cycleOf?.some((other, vertex) => partOf[other] !== partOf[vertex]) ? SPLIT_CYCLE_SLOWDOWN : 1) *
      (latencyCuts ? 1 + MEETINGS_SHARE / latencyCuts.windowOf(partOf) : 1);
    const { ofGroup } = this.placementOn(workers);
    const present = new Uint8Array(weights.length).map((_, vertex) => ofGroup[vertex << shift]);
    const ideal = weights.reduce((most, weight) => Math.max(most, weight), sum(weights) / workers);

    if (round.candidates) {
      const best = round.candidates.reduce((a, b) => (timeOf(b) < timeOf(a) ? b : a));
      const pays = timeOf(best) * WINNING_MARGIN < timeOf(present);
      if (pays) this.placements.set(workers, Placement.ofVertices(this.grouped, workers, shift, best));
      this.moves += Number(pays);
      this.ended = { workers, started, interval: pays ? SHORTEST_INTERVAL : 4 * round.interval };
    } else if (loadOf(present) <= TOLERATED_SLOWDOWN * ideal) {
      this.ended = { workers, started, interval: 2 * round.interval };
    } else if (round.firstWeights) {
      const agreed = agreedWeights(round.firstWeights, weights);
      const atLatency = latencyCuts?.partition(workers, agreed);
      round.candidates = [...search({ ...edges, weights: agreed }, workers), ...(atLatency ? [atLatency] : [])];
    } else {
      round.firstWeights = weights;
    }
  }

  /** If a round has just ended, at the time `end`, this sets when the next is due. */
  scheduleNextRound(end: number): void {
    if (!this.ended) return;
    const { workers, started } = this.ended;
    const interval = Math.min(this.ended.interval, LONGEST_INTERVAL);
    this.rounds.set(workers, { interval, due: end + Math.max(interval, INTERVAL_PER_ROUND * (end - started)) });
    this.ended = undefined;
  }

  private get groupGraph(): GroupGraph {
    return (this.knownGraph ??= (this.settings.looksAhead ? slackGraph : groupGraph)(this.grouped));
  }

  /** Undefined if no net has latency. */
  private get latencyCuts(): LatencyCuts | undefined {
    if (this.grouped.design.description.hasLatency) this.knownCuts ??= new LatencyCuts(this.grouped, this.groupGraph);
    return this.knownCuts;
  }

  private hasChoice(workers: number): boolean {
    return !this.settings.byHand && workers > 1 && this.grouped.groups.sizes.length > workers;
  }

  private firstPlacement(workers: number): Placement {
    const atLatency = this.hasChoice(workers) && this.latencyCuts?.partition(workers);
    if (atLatency) return Placement.ofVertices(this.grouped, workers, this.groupGraph.shift, atLatency);
    const partitions = this.settings.looksAhead && this.hasChoice(workers) && cyclesFit(this.groupGraph, workers);
    if (partitions) return Placement.bySize(this.grouped, this.groupGraph, workers, FIRST_FOR_LOOKAHEAD);
    return Placement.inStretches(this.grouped, workers);
  }

  /** Sets the length of the next sample from this one's cost. Returns false if this one was far too short to go by. */
  private fitSampleLength(cost: number, turns: number): boolean {
    const before = this.sampleMilliseconds;
    const wanted = (TURNS_PER_SAMPLE * cost) / Math.max(1, turns);
    this.sampleMilliseconds = Math.min(Math.max(wanted, SHORTEST_SAMPLE), LONGEST_SAMPLE);
    return this.sampleMilliseconds < 4 * before;
  }
}

/** Gives each vertex the lesser of its shares of the two samples, plus a little so that idle ones are spread too. */
function agreedWeights(first: Float64Array, second: Float64Array): Float64Array {
  const [firstTotal, secondTotal] = [sum(first) || 1, sum(second) || 1];
  const least = 0.02 / first.length;
  return first.map((weight, vertex) => Math.min(weight / firstTotal, second[vertex] / secondTotal) + least);
}

/** Stretches come first: where they are as good, they are kinder to the cache. */
function search(graph: Graph, workers: number): Uint8Array[] {
  return [stretches(graph.weights, workers), partitionGraph(graph, workers)];
}

function slowestWorker(graph: Graph, partOf: Uint8Array, workers: number, cutCost: number): number {
  const times = cutsOf(graph, partOf, workers).map((cut) => cut * cutCost);
  partOf.forEach((part, vertex) => (times[part] += graph.weights[vertex]));
  return Math.max(...times);
}
