// Improves a bisection by moving single vertices, after Fiduccia and Mattheyses.
import { GainQueue } from './gain-queue.js';
import { cutsOf, sum } from './graph.js';
import type { Graph } from './graph.js';

/** The weight that side 0 should have, and how far from that is as good. */
export interface Target {
  weight: number;
  slack: number;
}

/** Balance counts first. */
export interface Quality {
  excess: number;
  cut: number;
}

const MOST_PASSES = 6;
/** A pass ends after this many moves without a new best. */
const PATIENCE = 80;

export function isBetter(a: Quality, b: Quality): boolean {
  return a.excess < b.excess || (a.excess === b.excess && a.cut < b.cut);
}

/** Changes `sides` in place. */
export function refine(graph: Graph, sides: Uint8Array, target: Target): Quality {
  let quality = runPass(graph, sides, target);
  for (let pass = 1; pass < MOST_PASSES; pass++) {
    const next = runPass(graph, sides, target);
    if (!isBetter(next, quality)) return next;
    quality = next;
  }
  return quality;
}

/** Moves each vertex at most once, always from the heavier side, and goes back to the best state that it saw. */
function runPass(graph: Graph, sides: Uint8Array, target: Target): Quality {
  const { weights, starts, neighbours, edgeWeights } = graph;
  const gains = new Int32Array(sides.length);
  const hasMoved = new Uint8Array(sides.length);
  const queues = [new GainQueue(), new GainQueue()];
  for (let vertex = 0; vertex < sides.length; vertex++) {
    for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++)
      gains[vertex] += sides[neighbours[edge]] === sides[vertex] ? -edgeWeights[edge] : edgeWeights[edge];
    queues[sides[vertex]].add(vertex, gains[vertex]);
  }
  const isCurrent = (vertex: number, gain: number): boolean => !hasMoved[vertex] && gains[vertex] === gain;
  let surplus = sum(weights.filter((_, vertex) => sides[vertex] === 0)) - target.weight;
  let [cut] = cutsOf(graph, sides, 2);
  const present = (): Quality => ({ excess: Math.max(0, Math.abs(surplus) - target.slack), cut });
  const moves: number[] = [];
  let best = present();
  let kept = 0;
  while (moves.length - kept < PATIENCE) {
    const from = surplus > 0 ? 0 : 1;
    const vertex = queues[from].take(isCurrent);
    if (vertex < 0) break;
    moves.push(vertex);
    hasMoved[vertex] = 1;
    sides[vertex] ^= 1;
    surplus += from === 0 ? -weights[vertex] : weights[vertex];
    cut -= gains[vertex];
    for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
      const other = neighbours[edge];
      gains[other] += 2 * (sides[other] === from ? edgeWeights[edge] : -edgeWeights[edge]);
      if (!hasMoved[other]) queues[sides[other]].add(other, gains[other]);
    }
    if (isBetter(present(), best)) [best, kept] = [present(), moves.length];
  }
  for (const vertex of moves.slice(kept)) sides[vertex] ^= 1;
  return best;
}
