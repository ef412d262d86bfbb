import { groupsOfModules } from '../sharing/groups.js';
import type { Design, Groups } from '../sharing/groups.js';
import { graphOf } from './graph.js';
import type { Graph } from './graph.js';

/** Beyond this, groups that are declared together make one vertex, so partitioning takes the same time at any size. */
const MOST_VERTICES = 4096;

/** The groups, joined by the nets between them. Group `g` is in vertex `g >> shift`. */
export interface GroupGraph {
  graph: Graph;
  shift: number;
}

/** Visits the groups at the two ends of each net. */
export function eachGroupLink(design: Design, groups: Groups, visit: (writer: number, reader: number) => void): void {
  const groupOf = groupsOfModules(design, groups);
  design.wiring.eachLink((writer, reader) => {
    if (groupOf[writer] >= 0 && groupOf[reader] >= 0) visit(groupOf[writer], groupOf[reader]);
  });
}

export function groupGraph(design: Design, groups: Groups): GroupGraph {
  const last = groups.sizes.length - 1;
  let shift = 0;
  while (last >> shift >= MOST_VERTICES) shift++;
  const ends: number[] = [];
  eachGroupLink(design, groups, (a, b) => a >> shift !== b >> shift && ends.push(a >> shift, b >> shift));
  return { graph: graphOf((last >> shift) + 1, ends), shift };
}
