// Improves a bisection by moving single vertices, after Fiduccia and Mattheyses.
import { GainQueue } from './gain-queue.js';
import { cutsOf, sum } from './graph.js';
import type { Graph } from './graph.js';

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
  const queues = [new GainQueue(), new GainQueue()];
  for (let vertex = 0; vertex < halves.length; vertex++) {
    for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++)
      gains[vertex] += halves[neighbours[edge]] === halves[vertex] ? -edgeWeights[edge] : edgeWeights[edge];
    queues[halves[vertex]].add(vertex, gains[vertex]);
  }
  const isCurrent = (vertex: number, gain: number): boolean => !hasMoved[vertex] && gains[vertex] === gain;
  let surplus = sum(weights.filter((_, vertex) => halves[vertex] === 0)) - target.weight;
  let [cut] = cutsOf(graph, halves, 2);
  const present = (): Quality => ({ excess: Math.max(0, Math.abs(surplus) - target.slack), cut });
  const moves: number[] = [];
  let best = present();
  let kept = 0;
  while (moves.length - kept < MOST_FRUITLESS_MOVES) {
    const from = surplus > 0 ? 0 : 1;
    const vertex = queues[from].take(isCurrent);
    if (vertex < 0) break;
    moves.push(vertex);
    hasMoved[vertex] = 1;
    halves[vertex] ^= 1;
    surplus += from === 0 ? -weights[vertex] : weights[vertex];
    cut -= gains[vertex];
    for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
      const other = neighbours[edge];
      gains[other] += 2 * (halves[other] === from ? edgeWeights[edge] : -edgeWeights[edge]);
      if (!hasMoved[other]) queues[halves[other]].add(other, gains[other]);
    }
    if (isBetter(present(), best)) [best, kept] = [present(), moves.length];
  }
  for (const vertex of moves.slice(kept)) halves[vertex] ^= 1;
  return best;
}
