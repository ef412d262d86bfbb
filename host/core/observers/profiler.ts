// Adds up the samples of a run, for the option `profile`.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { Attach, Observer, Slice } from '../advance/observer.js';
import type { Profile } from '../api/profile.js';
import type { Design } from '../design/design.js';
import { cyclesFit, eachGroupLink, slackGraph } from '../place/group-graph.js';
import type { GroupedDesign } from '../place/groups/groups.js';
import { sum } from '../place/partition/graph.js';
import { Placement } from '../place/placement.js';

/** A smaller gain is lost in lookahead's own costs. */
const WORTHWHILE_GAIN = 1.3;

interface WorkerTotals {
  /** The latest on this number of workers. */
  placement: Placement;
  window?: number;
  phases: number;
  loads: Float64Array;
  waits: Float64Array;
}

export const attachProfiler: Attach = ({ engine }, { profile }) =>
  profile ? new Profiler(engine.description.types.length) : undefined;

export class Profiler implements Observer {
  readonly needs = { samples: true };
  private phases = 0;
  private timedPhases = 0;
  private readonly costs: Float64Array;
  private readonly turns: Float64Array;
  private readonly byCount = new Map<number, WorkerTotals>();

  constructor(types: number) {
    this.costs = new Float64Array(types);
    this.turns = new Float64Array(types);
  }

  afterSlice({ placement, phases, sample, window }: Slice): void {
    if (!placement) return;
    const { design, groups } = placement.grouped;
    const totals = getOrCreate(this.byCount, placement.workers, () => emptyTotals(placement));
    if (window || totals.placement !== placement) totals.window = window;
    totals.placement = placement;
    totals.phases += phases;
    this.phases += phases;
    if (!sample) return;
    this.timedPhases += phases;
    for (let position = 0; position < design.order.length; position++) {
      const type = design.tree.typeIndices[design.order[position]];
      this.costs[type] += sample.costOf(position);
      this.turns[type] += sample.turnsOf(position);
      totals.loads[placement.ofGroup[groups.ofPosition[position]]] += sample.costOf(position);
    }
    sample.waits.forEach((wait, worker) => (totals.waits[worker] += wait));
  }

  report(grouped: GroupedDesign, rebalancings: number, couldLookAhead: boolean): Profile {
    const { phases, timedPhases } = this;
    const all = [...this.byCount.values()].sort((a, b) => b.phases - a.phases);
    const { placement, window, waits, loads: measured } = all[0] ?? emptyTotals(Placement.inStretches(grouped, 1));
    const loads = measured.map((load) => Math.max(0, load));
    const workers = Array.from(loads, (load, worker) => ({
      modules: 0,
      load: ratio(load, sum(loads)),
      waiting: ratio(waits[worker], waits[worker] + load),
    }));
    placement.grouped.groups.sizes.forEach((size, group) => (workers[placement.ofGroup[group]].modules += size));
    let nets = 0;
    eachGroupLink(grouped, () => nets++);
    const parallel = all.find(({ loads }) => loads.length > 1 && sum(loads) > 0);
    const lookahead = couldLookAhead && parallel && !parallel.window && gainOfLookahead(parallel);
    const [types, cutNets] = [this.byType(grouped.design), placement.cutNets.length];
    const optional = { ...(window && { window }), ...(lookahead && { lookahead }) };
    return { phases, timedPhases, types, workers, nets, cutNets, rebalancings, ...optional };
  }

  private byType({ tree, order }: Design): Profile['types'] {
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
}

function emptyTotals(placement: Placement): WorkerTotals {
  return {
    placement,
    phases: 0,
    loads: new Float64Array(placement.workers),
    waits: new Float64Array(placement.workers),
  };
}

/** Without barriers, the busiest worker's load would set the pace, unless a cycle of nets has to be split. */
function gainOfLookahead({ placement: { grouped, workers }, loads, waits }: WorkerTotals): Profile['lookahead'] {
  const gain = Math.min(workers, (sum(loads) + sum(waits)) / workers / Math.max(...loads));
  return gain >= WORTHWHILE_GAIN && cyclesFit(slackGraph(grouped), workers) ? { gain, workers } : undefined;
}

function ratio(part: number, whole: number): number {
  return whole > 0 ? part / whole : 0;
}
