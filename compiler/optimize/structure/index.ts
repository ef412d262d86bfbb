// The pass `structure` replaces every `goto`, which wasm lacks, by a `break` or a `continue`.
//
// It takes the smallest list of statements that holds some targets together with all the jumps to them, and cuts that
// into a flow graph (graph.ts). A statement that nothing jumps into stays whole. It then writes the graph out again as
// nested blocks and loops (nest.ts).
import type { Label, Statement } from '../../ir/ir.js';
import { eachStatement, hasTarget, mapBodies } from '../../ir/walk.js';
import { flowGraph, gotosIn } from './graph.js';
import { nest } from './nest.js';

export function structure(body: Statement[]): Statement[] {
  if (!hasTarget(body)) return body;
  const jumps = countEach(gotosIn(body));
  const visit = (original: Statement[]): Statement[] => {
    const list = original
      .filter((statement) => statement.kind !== 'target' || jumps.has(statement.label))
      .map((statement) => mapBodies(statement, visit));
    const targets: Label[] = [];
    eachStatement(list, (statement) => statement.kind === 'target' && targets.push(statement.label));
    if (targets.length === 0) return list;
    const within = countEach(gotosIn(original));
    if (targets.some((label) => within.get(label) !== jumps.get(label))) return list;
    const end = { name: 'end' };
    return [{ kind: 'block', label: end, body: nest(flowGraph(list, end)) }];
  };
  return visit(body);
}

function countEach(labels: Label[]): Map<Label, number> {
  const counts = new Map<Label, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return counts;
}
