// Strongly connected components, after Tarjan.
import { bucketsOf } from './graph.js';

/** `ends` has a writer and then a reader for each edge. Vertices that can reach each other get the same number. */
export function cyclesOf(count: number, ends: number[]): Int32Array {
  const writers = ends.map((end, index) => (index % 2 === 0 ? end : -1));
  const { starts, members } = bucketsOf(writers, count);
  const nextEdge = starts.slice();
  const cycleOf = new Int32Array(count).fill(-1);
  const visitedAs = new Int32Array(count);
  const lowest = new Int32Array(count);
  const undecided: number[] = [];
  let visits = 0;
  for (let root = 0; root < count; root++) {
    for (const path = visitedAs[root] ? [] : [root]; path.length > 0;) {
      const vertex = path[path.length - 1];
      if (!visitedAs[vertex]) {
        visitedAs[vertex] = lowest[vertex] = ++visits;
        undecided.push(vertex);
      }
      if (nextEdge[vertex] === starts[vertex + 1]) {
        path.pop();
        while (lowest[vertex] === visitedAs[vertex] && cycleOf[vertex] < 0) cycleOf[undecided.pop()!] = vertex;
        continue;
      }
      const reader = ends[members[nextEdge[vertex]] + 1];
      if (!visitedAs[reader]) {
        path.push(reader);
        continue;
      }
      if (cycleOf[reader] < 0) lowest[vertex] = Math.min(lowest[vertex], lowest[reader]);
      nextEdge[vertex]++;
    }
  }
  return cycleOf;
}
