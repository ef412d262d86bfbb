// Improves a bisection by moving single vertices, after Fiduccia and Mattheyses.
import FlatQueue from 'flatqueue';
import { cutsOf, sum, type Graph } from './graph.js';

/** The weight that half 0 should have, and how far from that is as good. */
export interface Target {
  weight: number;
  slack: number;
}

/** Of two bisections, the one with less excess weight is better, and then the one with the smaller cut. */
export interface Quality {
  excess: number;
  cut: number;
}

const MOST_PASSES = 6;
/** A pass ends after this many moves without a new best. */
const MOST_FRUITLESS_MOVES = 80;

export function isBetter(a: Quality, b: Quality): boolean {
  return a.excess < b.excess || (a.excess === b.excess && a.cut < b.cut);
}

/** Changes `halves` in place. */
export function refine(graph: Graph, halves: Uint8Array, target: Target): Quality {
  let quality = runPass(graph, halves, target);
  for (let pass = 1; pass < MOST_PASSES; pass++) {
    const next = runPass(graph, halves, target);
    if (!isBetter(next, quality)) return next;
    quality = next;
  }
  return quality;
}

/** Moves each vertex at most once, always from the heavier half, and goes back to the best state that it saw. */
function runPass(graph: Graph, halves: Uint8Array, target: Target): Quality {
  const { weights, starts, neighbours, edgeWeights } = graph;
  const gains = new Int32Array(halves.length);
  const hasMoved = new Uint8Array(halves.length);
  const queues = [0, 1].map(() => new FlatQueue<[vertex: number, gain: number]>());
  let entries = 0;
  // A vertex whose gain changes is queued again. Of equal gains the newest comes first, which keeps a pass in one region.
  const enqueue = (vertex: number): void =>
    queues[halves[vertex]].push([vertex, gains[vertex]], -gains[vertex] - entries++ / 2 ** 26);
  for (let vertex = 0; vertex < halves.length; vertex++) {
    for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++)
      gains[vertex] += halves[neighbours[edge]] === halves[vertex] ? -edgeWeights[edge] : edgeWeights[edge];
    enqueue(vertex);
  }
  let surplus = sum(weights.filter((_, vertex) => halves[vertex] === 0)) - target.weight;
  let [cut] = cutsOf(graph, halves, 2);
  const present = (): Quality => ({ excess: Math.max(0, Math.abs(surplus) - target.slack), cut });
  const moves: number[] = [];
  let best = present();
  let kept = 0;
  while (moves.length - kept < MOST_FRUITLESS_MOVES) {
    const from = surplus > 0 ? 0 : 1;
    if (queues[from].length === 0) break;
    const [vertex, gain] = queues[from].pop()!;
    if (hasMoved[vertex] || gains[vertex] !== gain) continue;
    moves.push(vertex);
    hasMoved[vertex] = 1;
    halves[vertex] ^= 1;
    surplus += from === 0 ? -weights[vertex] : weights[vertex];
    cut -= gains[vertex];
    for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
      const other = neighbours[edge];
      gains[other] += 2 * (halves[other] === from ? edgeWeights[edge] : -edgeWeights[edge]);
      if (!hasMoved[other]) enqueue(other);
    }
    if (isBetter(present(), best)) [best, kept] = [present(), moves.length];
  }
  for (const vertex of moves.slice(kept)) halves[vertex] ^= 1;
  return best;
}
