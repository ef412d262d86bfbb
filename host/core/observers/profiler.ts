import { sum } from '../place/partition/graph.js';
import { cyclesFit, eachGroupLink, slackGraph } from '../place/group-graph.js';
import type { Sample } from '../advance/sampler.js';
import type { Structure } from '../place/structure.js';

/** Where a run's time went, from the phases that were timed. Shares are from 0 to 1. */
export interface Profile {
  phases: number;
  timedPhases: number;
  /** The slowest first. `share` is of the time in all modules' turns; `awake` is of the phases. */
  types: { name: string; instances: number; share: number; nanosecondsPerTurn: number; awake: number }[];
  /** For the number of workers that ran most phases. `load` is a share of all turns' time, and `waiting` of its own. */
  workers: { modules: number; load: number; waiting: number }[];
  /** Those between two modules with a behavior, and those of them whose ends are on different workers. */
  nets: number;
  cutNets: number;
  /** How often groups were moved between workers. */
  rebalancings: number;
  /** Only if lookahead is likely to pay: up to how many times as fast as the barrier it would be, on those workers. */
  lookahead?: { gain: number; workers: number };
}

/** A smaller gain is lost in lookahead's own costs. */
const WORTHWHILE = 1.3;

interface WorkerTotals {
  phases: number;
  loads: Float64Array;
  waits: Float64Array;
}

/** Adds up samples. */
export class Profiler {
  private phases = 0;
  private timedPhases = 0;
  private readonly costs: Float64Array;
  private readonly turns: Float64Array;
  private readonly byCount = new Map<number, WorkerTotals>();

  constructor(types: number) {
    this.costs = new Float64Array(types);
    this.turns = new Float64Array(types);
  }

  /** Takes each slice, timed or not. */
  add({ design, groups, schedules }: Structure, workers: number, phases: number, sample: Sample | undefined): void {
    const totals = this.totalsOn(workers);
    totals.phases += phases;
    this.phases += phases;
    if (!sample) return;
    this.timedPhases += phases;
    const placement = schedules.placement(workers);
    for (let rank = 0; rank < design.order.length; rank++) {
      const type = design.tree.typeIndices[design.order[rank]];
      this.costs[type] += sample.costOf(rank);
      this.turns[type] += sample.turnsOf(rank);
      totals.loads[placement[groups.ofRank[rank]]] += sample.costOf(rank);
    }
    sample.waits.forEach((wait, worker) => (totals.waits[worker] += wait));
  }

  report(structure: Structure, rebalancings: number, couldLookAhead: boolean): Profile {
    const { design, groups, schedules } = structure;
    const { phases, timedPhases } = this;
    const busiest = [...this.byCount.values()].reduce((a, b) => (b.phases > a.phases ? b : a), this.totalsOn(1));
    const loads = busiest.loads.map((load) => Math.max(0, load));
    const placement = schedules.placement(loads.length);
    const workers = Array.from(loads, (load, worker) => ({
      modules: 0,
      load: ratio(load, sum(loads)),
      waiting: ratio(busiest.waits[worker], busiest.waits[worker] + load),
    }));
    groups.sizes.forEach((size, group) => (workers[placement[group]].modules += size));
    let [nets, cutNets] = [0, 0];
    eachGroupLink(design, groups, (a, b) => {
      nets++;
      if (placement[a] !== placement[b]) cutNets++;
    });
    const lookahead = couldLookAhead ? this.promiseOfLookahead(structure) : undefined;
    const types = this.byType(structure);
    return { phases, timedPhases, types, workers, nets, cutNets, rebalancings, ...(lookahead && { lookahead }) };
  }

  /** Without barriers, the busiest worker's load would set the pace, unless a cycle has to be split. */
  private promiseOfLookahead({ design, groups }: Structure): Profile['lookahead'] {
    const teams = [...this.byCount.values()].filter(({ loads }) => loads.length > 1 && sum(loads) > 0);
    if (teams.length === 0) return undefined;
    const { loads, waits } = teams.reduce((a, b) => (b.phases > a.phases ? b : a));
    const workers = loads.length;
    const gain = Math.min(workers, (sum(loads) + sum(waits)) / workers / Math.max(...loads));
    if (gain < WORTHWHILE) return undefined;
    const { graph, cycleOf } = slackGraph(design, groups);
    return cyclesFit(graph, cycleOf, workers) ? { gain, workers } : undefined;
  }

  private byType({ design: { tree, order } }: Structure): Profile['types'] {
    const instances = new Uint32Array(tree.types.length);
    for (const module of order) instances[tree.typeIndices[module]]++;
    const costs = this.costs.map((cost) => Math.max(0, cost));
    const types = tree.types.map(({ name }, type) => ({
      name,
      instances: instances[type],
      share: ratio(costs[type], sum(costs)),
      nanosecondsPerTurn: ratio(1e6 * costs[type], this.turns[type]),
      awake: ratio(this.turns[type], instances[type] * this.timedPhases),
    }));
    return types.filter((type) => type.instances > 0).sort((a, b) => b.share - a.share);
  }

  private totalsOn(workers: number): WorkerTotals {
    const totals = this.byCount.get(workers) ?? {
      phases: 0,
      loads: new Float64Array(workers),
      waits: new Float64Array(workers),
    };
    this.byCount.set(workers, totals);
    return totals;
  }
}

function ratio(part: number, whole: number): number {
  return whole > 0 ? part / whole : 0;
}
