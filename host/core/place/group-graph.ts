// Makes the graph that is partitioned: groups are its vertices, and the nets between them its edges.
import { componentsOf } from '../../../common/components.js';
import { NET } from '../../../contract/layout.js';
import { groupsOfModules, type GroupedDesign, type Groups } from './groups/groups.js';
import { graphOf, sum, type Graph } from './partition/graph.js';

/** Beyond this, groups that are declared together make one vertex, so partitioning takes the same time at any size. */
const MOST_VERTICES = 4096;
/** With lookahead: how many times as bad it is to cut a net that is on a cycle, and one that holds few tokens. */
const WEIGHT_ON_CYCLE = 16;
const WEIGHT_WITHOUT_ROOM = 2;
const FEW_TOKENS = 8;
/** A cycle fits on one worker if it has at most this multiple of an even share of the modules. */
const LARGEST_SHARE = 1.3;

/** The groups, joined by the nets between them. Group `g` is in vertex `g >> shift`, whose weight is its modules. */
export interface GroupGraph {
  graph: Graph;
  shift: number;
  /** Only with lookahead: for each vertex, one that stands for all those that it shares a cycle with. */
  cycleOf?: Int32Array;
}

/** Visits the groups at the two ends of each net. */
export function eachGroupLink(grouped: GroupedDesign, visit: (writer: number, reader: number) => void): void {
  const groupOf = groupsOfModules(grouped);
  grouped.design.wiring.eachLink((writer, reader) => {
    if (groupOf[writer] >= 0 && groupOf[reader] >= 0) visit(groupOf[writer], groupOf[reader]);
  });
}

/** For the barrier, to which every cut net costs the same. */
export function groupGraph(grouped: GroupedDesign): GroupGraph {
  const { shift, sizes } = verticesOf(grouped.groups);
  const ends: number[] = [];
  eachGroupLink(grouped, (a, b) => a >> shift !== b >> shift && ends.push(a >> shift, b >> shift));
  return { graph: { ...graphOf(sizes.length, ends), weights: sizes }, shift };
}

/** For lookahead: the less slack a net gives its two ends, the heavier its edge. */
export function slackGraph(grouped: GroupedDesign): GroupGraph {
  const { wiring, memory } = grouped.design;
  const { shift, sizes } = verticesOf(grouped.groups);
  const groupOf = groupsOfModules(grouped);
  const ends: number[] = [];
  const costs: number[] = [];
  wiring.eachConnection((module, port, _, net) => {
    if (port.component.kind !== 'inport') return;
    const [writer, reader] = [(groupOf[wiring.writer(net)] ?? -1) >> shift, groupOf[module] >> shift];
    if (writer < 0 || reader < 0 || writer === reader) return;
    ends.push(writer, reader);
    costs.push(memory.u32(net + NET.capacity) < FEW_TOKENS ? WEIGHT_WITHOUT_ROOM : 1);
  });
  const cycleOf = cyclesOf(sizes.length, ends);
  const isOnCycle = (edge: number): boolean => cycleOf[ends[2 * edge]] === cycleOf[ends[2 * edge + 1]];
  const graph = graphOf(sizes.length, ends, (edge) => costs[edge] * (isOnCycle(edge) ? WEIGHT_ON_CYCLE : 1));
  return { graph: { ...graph, weights: sizes }, shift, cycleOf };
}

/** Whether each cycle is small enough for one of this many workers. */
export function cyclesFit({ graph: { weights }, cycleOf }: GroupGraph, workers: number): boolean {
  const joined = new Float64Array(weights.length);
  cycleOf?.forEach((other, vertex) => (joined[other] += weights[vertex]));
  const most = (LARGEST_SHARE * sum(weights)) / workers;
  return joined.every((size, vertex) => size <= most || size === weights[vertex]);
}

/** `ends` has a writer and then a reader for each edge. Vertices that can reach each other get the same number. */
export function cyclesOf(count: number, ends: number[]): Int32Array {
  const readers = Array.from({ length: count }, (): number[] => []);
  for (let end = 0; end < ends.length; end += 2) readers[ends[end]].push(ends[end + 1]);
  const cycleOf = new Int32Array(count);
  for (const cycle of componentsOf(readers.keys(), (vertex) => readers[vertex]))
    for (const vertex of cycle) cycleOf[vertex] = cycle[0];
  return cycleOf;
}

function verticesOf(groups: Groups): { shift: number; sizes: Float64Array } {
  const last = groups.sizes.length - 1;
  let shift = 0;
  while (last >> shift >= MOST_VERTICES) shift++;
  const sizes = new Float64Array((last >> shift) + 1);
  groups.sizes.forEach((size, group) => (sizes[group >> shift] += size));
  return { shift, sizes };
}
