// Multilevel recursive bisection (Hendrickson and Leland; Karypis and Kumar): merge neighbours until the graph is
// small, halve that, and refine the halves at each level on the way back.
import { contract, sum, type Graph } from './graph.js';
import { isBetter, refine, type Target } from './refine.js';

const COARSEST = 48;
const SEEDS = 6;
/** Of a graph's weight: how uneven its halves may be. */
const SLACK = 0.005;

/** A part for each vertex, with even weights and few edges between parts. */
export function partitionGraph(graph: Graph, parts: number): Uint8Array {
  const partOf = new Uint8Array(graph.weights.length);
  if (parts === 1 || partOf.length === 0) return partOf;
  const shares = [parts >> 1, parts - (parts >> 1)];
  const total = sum(graph.weights);
  const halves = bisect(graph, { weight: (total * shares[0]) / parts, slack: total * SLACK }, total, false);
  for (const half of [0, 1]) {
    let count = 0;
    const images = Int32Array.from(halves, (own) => (own === half ? count++ : -1));
    const inner = partitionGraph(contract(graph, images, count), shares[half]);
    images.forEach((image, vertex) => image >= 0 && (partOf[vertex] = half * shares[0] + inner[image]));
  }
  return partOf;
}

function bisect(graph: Graph, finest: Target, total: number, isCoarse: boolean): Uint8Array {
  const { weights } = graph;
  // Large vertices can't meet a tight balance without a poor cut, and the finer levels will mend it.
  const slack = isCoarse ? Math.max(finest.slack, total / weights.length) : finest.slack;
  const target = { weight: finest.weight, slack };
  const { images, count } = matchNeighbours(graph, (1.5 * total) / COARSEST);
  if (weights.length <= COARSEST || count > 0.95 * weights.length) return bestFromSeeds(graph, target);
  const coarse = bisect(contract(graph, images, count), finest, total, true);
  const halves = Uint8Array.from(images, (image) => coarse[image]);
  refine(graph, halves, target);
  return halves;
}

/** Starts one half as a single vertex, which refinement then grows, and tries that from several vertices. */
function bestFromSeeds(graph: Graph, target: Target): Uint8Array {
  const count = graph.weights.length;
  const attempts = Array.from({ length: Math.min(SEEDS, count) }, (_, seed) => {
    const halves = new Uint8Array(count).fill(1);
    halves[Math.floor((seed * count) / Math.min(SEEDS, count))] = 0;
    return { halves, quality: refine(graph, halves, target) };
  });
  return attempts.reduce((best, attempt) => (isBetter(attempt.quality, best.quality) ? attempt : best)).halves;
}

/** Pairs each vertex with the free neighbour that it has most edges to. Those with no free neighbour pair up in order. */
function matchNeighbours(graph: Graph, heaviest: number): { images: Int32Array; count: number } {
  const { weights, starts, neighbours, edgeWeights } = graph;
  const images = new Int32Array(weights.length).fill(-1);
  let count = 0;
  // Unmatched vertices, keyed by their first neighbour, so that the leaves of a star merge and distant ones don't.
  const singles = new Map<number, number>();
  for (let vertex = 0; vertex < weights.length; vertex++) {
    if (images[vertex] >= 0) continue;
    let best = -1;
    for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
      const other = neighbours[edge];
      const fits = images[other] < 0 && weights[vertex] + weights[other] <= heaviest;
      if (fits && (best < 0 || edgeWeights[edge] > edgeWeights[best])) best = edge;
    }
    if (best >= 0) {
      images[vertex] = images[neighbours[best]] = count++;
      continue;
    }
    const hub = starts[vertex] < starts[vertex + 1] ? neighbours[starts[vertex]] : -1;
    const single = singles.get(hub);
    if (single !== undefined && weights[vertex] + weights[single] <= heaviest) {
      images[vertex] = images[single];
      singles.delete(hub);
    } else {
      images[vertex] = count++;
      singles.set(hub, vertex);
    }
  }
  return { images, count };
}
