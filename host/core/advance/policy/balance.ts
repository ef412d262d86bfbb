// Decides when to measure the modules' costs, and moves groups between workers when that would pay.
import type { Sample } from '../sampler.js';
import type { Structure } from '../../place/structure.js';
import { cutsOf, heaviestPart, sum } from '../../place/partition/graph.js';
import type { Graph } from '../../place/partition/graph.js';
import { cyclesFit, groupGraph, placeGroups, slackGraph } from '../../place/group-graph.js';
import type { GroupGraph } from '../../place/group-graph.js';
import { partitionGraph } from '../../place/partition/multilevel.js';
import { stretches } from '../../place/partition/stretches.js';

/** Milliseconds: before the first sample, and between later ones. */
const FIRST_DELAY = 50;
const DELAY_PER_MODULE = 0.001;
const SHORTEST_INTERVAL = 100;
const LONGEST_INTERVAL = 1600;
/** At least this many times as long as the last round took. */
const THRIFT = 40;
/** Milliseconds that a cut net adds to a turn at each of its ends, as its cache lines move. */
const CUT_COST = 8e-6;
/** A placement this much slower than an even one with no cut nets is worth a search. */
const TOLERATED = 1.15;
/** A new one must be this much faster. */
const MARGIN = 1.07;
/** With lookahead, a placement that splits a cycle counts as this much slower, since its workers must keep in step. */
const SPLIT_CYCLE = 1.25;
/** Milliseconds. Long turns are cheap to time, and a sample must see many of them. */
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

export class Balancer {
  /** How often it has moved groups. */
  moves = 0;
  /** How long the next sample should last. */
  sampleMilliseconds = SHORTEST_SAMPLE;
  private readonly begun = new Set<number>();
  private readonly rounds = new Map<number, Round>();
  private readonly firstDue: number;
  private joined: GroupGraph | undefined;

  constructor(
    private readonly structure: Structure,
    private readonly looksAhead = false,
  ) {
    this.firstDue = performance.now() + FIRST_DELAY + DELAY_PER_MODULE * structure.design.order.length;
  }

  /** Before each slice. Lookahead doesn't wait for a sample to move a cut to where there is slack. */
  begin(workers: number): void {
    if (!this.looksAhead || !this.hasChoice(workers) || this.begun.has(workers)) return;
    this.begun.add(workers);
    const { graph, cycleOf } = this.groupGraph;
    if (!cyclesFit(graph, cycleOf!, workers)) return;
    const [present, found] = [this.placementOn(workers), partitionGraph(graph, workers)];
    const cutOf = (partOf: Uint8Array): number => sum(cutsOf(graph, partOf, workers));
    const loadOf = (partOf: Uint8Array): number => heaviestPart(graph, partOf, workers);
    if (2 * cutOf(found) < cutOf(present) && loadOf(found) <= SPLIT_CYCLE * loadOf(present)) this.adopt(found, workers);
  }

  wantsSample(workers: number): boolean {
    return this.hasChoice(workers) && performance.now() >= (this.rounds.get(workers)?.due ?? this.firstDue);
  }

  /** Sets the length of the next sample from this one's. Returns false if that was far too short to go by. */
  isLongEnough(sample: Sample): boolean {
    const before = this.sampleMilliseconds;
    let total = 0;
    for (let rank = 0; rank < this.structure.design.order.length; rank++) total += sample.costOf(rank);
    const wanted = (TURNS_PER_SAMPLE * total) / Math.max(1, sample.turns);
    this.sampleMilliseconds = Math.min(Math.max(wanted, SHORTEST_SAMPLE), LONGEST_SAMPLE);
    return this.sampleMilliseconds < 4 * before;
  }

  observe(sample: Sample, workers: number): void {
    const round = this.rounds.get(workers) ?? { due: 0, interval: SHORTEST_INTERVAL / 2 };
    this.rounds.set(workers, round);
    round.started ??= sample.started;
    const { design, groups } = this.structure;
    const { graph: edges, shift, cycleOf } = this.groupGraph;
    const weights = new Float64Array(edges.weights.length);
    for (let rank = 0; rank < design.order.length; rank++) weights[groups.ofRank[rank] >> shift] += sample.costOf(rank);
    for (let vertex = 0; vertex < weights.length; vertex++) weights[vertex] = Math.max(0, weights[vertex]);
    const graph = { ...edges, weights };
    const heaviestEdge = cycleOf ? edges.edgeWeights.reduce((most, weight) => Math.max(most, weight), 1) : 1;
    const cutCost = (CUT_COST * sample.turns) / design.order.length / heaviestEdge;
    const loadOf = (partOf: Uint8Array): number => slowestWorker(graph, partOf, workers, cutCost);
    const timeOf = (partOf: Uint8Array): number =>
      loadOf(partOf) * (cycleOf?.some((other, vertex) => partOf[other] !== partOf[vertex]) ? SPLIT_CYCLE : 1);
    const present = this.placementOn(workers);

    if (round.candidates) {
      const best = round.candidates.reduce((a, b) => (timeOf(b) < timeOf(a) ? b : a));
      const pays = timeOf(best) * MARGIN < timeOf(present);
      if (pays) {
        this.adopt(best, workers);
        this.moves++;
      }
      return this.endRound(round, workers, pays ? SHORTEST_INTERVAL : 4 * round.interval);
    }
    const ideal = weights.reduce((most, weight) => Math.max(most, weight), sum(weights) / workers);
    if (loadOf(present) <= TOLERATED * ideal) return this.endRound(round, workers, 2 * round.interval);
    if (!round.firstWeights) round.firstWeights = weights;
    else round.candidates = search({ ...edges, weights: agreedWeights(round.firstWeights, weights) }, workers);
  }

  private get groupGraph(): GroupGraph {
    const { design, groups } = this.structure;
    return (this.joined ??= this.looksAhead ? slackGraph(design, groups) : groupGraph(design, groups));
  }

  private hasChoice(workers: number): boolean {
    return workers > 1 && this.structure.groups.sizes.length > workers;
  }

  /** By vertex. */
  private placementOn(workers: number): Uint8Array {
    const { graph, shift } = this.groupGraph;
    const placement = this.structure.schedules.placement(workers);
    return new Uint8Array(graph.weights.length).map((_, vertex) => placement[vertex << shift]);
  }

  private adopt(partOf: Uint8Array, workers: number): void {
    const { groups, schedules } = this.structure;
    schedules.place(workers, placeGroups(groups, this.groupGraph.shift, partOf));
  }

  private endRound({ started }: Round, workers: number, wanted: number): void {
    const now = performance.now();
    const interval = Math.min(wanted, LONGEST_INTERVAL);
    this.rounds.set(workers, { interval, due: now + Math.max(interval, THRIFT * (now - started!)) });
  }
}

/** The lesser of two shares of the time for each vertex, and a little, so that idle ones are spread too. */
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
