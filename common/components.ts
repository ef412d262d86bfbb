// Strongly connected components, after Tarjan: the sets of vertices that can all reach each other. They are the loops of
// a flow graph and the recursions of a call graph.

interface Visit<Vertex> {
  vertex: Vertex;
  successors: Iterator<Vertex>;
  /** Its index in the stack of vertices that have no component yet, and the lowest such index that it is known to reach. */
  place: number;
  lowest: number;
}

/** Each component comes after all those that it leads to, and otherwise in the order of `roots`. */
export function componentsOf<Vertex>(
  roots: Iterable<Vertex>,
  successorsOf: (vertex: Vertex) => Iterable<Vertex>,
): Vertex[][] {
  const components: Vertex[][] = [];
  const undecided: Vertex[] = [];
  const places = new Map<Vertex, number>();
  // The path is a list and not a recursion, since it can be as long as the graph.
  const path: Visit<Vertex>[] = [];
  const enter = (vertex: Vertex): void => {
    const place = undecided.push(vertex) - 1;
    places.set(vertex, place);
    path.push({ vertex, successors: successorsOf(vertex)[Symbol.iterator](), place, lowest: place });
  };
  for (const root of roots) {
    if (!places.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.successors.next();
      if (!next.done) {
        const place = places.get(next.value);
        if (place === undefined) enter(next.value);
        else visit.lowest = Math.min(visit.lowest, place);
        continue;
      }
      path.pop();
      if (visit.lowest < visit.place) {
        const caller = path[path.length - 1];
        caller.lowest = Math.min(caller.lowest, visit.lowest);
        continue;
      }
      const component = undecided.splice(visit.place);
      for (const member of component) places.set(member, Infinity);
      components.push(component);
    }
  }
  return components;
}
