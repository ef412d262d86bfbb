// Undirected weighted graphs in compressed sparse rows, and the measures of a partition of one.

/** The edges of vertex `v` are those from `starts[v]` up to `starts[v + 1]`. */
export interface Graph {
  weights: Float64Array;
  starts: Int32Array;
  neighbours: Int32Array;
  edgeWeights: Int32Array;
}

/** `ends` has two vertices for each edge. Repeated edges add up. */
export function graphOf(count: number, ends: ArrayLike<number>, weightOf?: (edge: number) => number): Graph {
  const { starts, members } = bucketsOf(ends, count);
  const neighbours = members.map((end) => ends[end ^ 1]);
  const loose = {
    weights: new Float64Array(count),
    starts,
    neighbours,
    edgeWeights: members.map((end) => weightOf?.(end >> 1) ?? 1),
  };
  return contract(
    loose,
    new Int32Array(count).map((_, vertex) => vertex),
    count,
  );
}

/** Merges the vertices that have the same image, and drops those whose image is -1. */
export function contract(graph: Graph, images: Int32Array, count: number): Graph {
  const buckets = bucketsOf(images, count);
  const weights = new Float64Array(count);
  const starts = new Int32Array(count + 1);
  const neighbours = new Int32Array(graph.neighbours.length);
  const edgeWeights = new Int32Array(graph.neighbours.length);
  const lastEdgeTo = new Int32Array(count).fill(-1);
  let edges = 0;
  for (let image = 0; image < count; image++) {
    for (let member = buckets.starts[image]; member < buckets.starts[image + 1]; member++) {
      const vertex = buckets.members[member];
      weights[image] += graph.weights[vertex];
      for (let edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
        const other = images[graph.neighbours[edge]];
        if (other < 0 || other === image) continue;
        if (lastEdgeTo[other] < starts[image]) neighbours[(lastEdgeTo[other] = edges++)] = other;
        edgeWeights[lastEdgeTo[other]] += graph.edgeWeights[edge];
      }
    }
    starts[image + 1] = edges;
  }
  return { weights, starts, neighbours: neighbours.slice(0, edges), edgeWeights: edgeWeights.slice(0, edges) };
}

/** The weight of the edges that leave each part. */
export function cutsOf({ starts, neighbours, edgeWeights }: Graph, partOf: Uint8Array, parts: number): Float64Array {
  const cuts = new Float64Array(parts);
  for (let vertex = 0; vertex < partOf.length; vertex++) {
    for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++)
      if (partOf[neighbours[edge]] !== partOf[vertex]) cuts[partOf[vertex]] += edgeWeights[edge];
  }
  return cuts;
}

/** The same parts, with two numbers swapped so that the first vertex is in part 0. */
export function startingAtZero(partOf: Uint8Array): Uint8Array {
  return partOf.map((part) => (part === partOf[0] ? 0 : part === 0 ? partOf[0] : part));
}

/** The weight of the heaviest part. */
export function heaviestPart({ weights }: Graph, partOf: Uint8Array, parts: number): number {
  const loads = new Float64Array(parts);
  partOf.forEach((part, vertex) => (loads[part] += weights[vertex]));
  return Math.max(...loads);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** The indices of `keys`, sorted by key. Negative keys are left out. */
function bucketsOf(keys: ArrayLike<number>, count: number): { starts: Int32Array; members: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (let index = 0; index < keys.length; index++) if (keys[index] >= 0) starts[keys[index] + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  const next = starts.slice();
  const members = new Int32Array(starts[count]);
  for (let index = 0; index < keys.length; index++) if (keys[index] >= 0) members[next[keys[index]]++] = index;
  return { starts, members };
}
