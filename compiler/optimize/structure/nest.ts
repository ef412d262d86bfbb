// Writes a flow graph as nested blocks and loops.
//
// Nodes that can all reach each other become a loop, and a jump to its first node becomes `continue`. Without those jumps
// the loop's nodes are a graph of the same kind, with smaller loops. Loops and single nodes are then put in an order in
// which every other jump goes forwards, and each such jump is a `break` from a block that ends just before its target.
//
// A wasm loop is entered only at its top. Where the code jumps into the middle of one, as in Duff's device, the jump stores
// its destination in a local, and a switch at the top of the loop dispatches on that.
import { componentsOf } from '../../../common/components.js';
import { getOrCreate } from '../../../common/get-or-create.js';
import type { Arm, Label, Statement } from '../../ir/ir.js';
import { goTo, leave, newLocal, set, when } from '../../ir/statements.js';
import { get, i32 } from '../../ir/values.js';
import { append, rewrite } from '../../ir/walk.js';
import { gotosIn, type Node } from './graph.js';

/** Statements that follow each other in the result, and the labels that they jump to. */
interface Stretch {
  body: Statement[];
  jumps: Set<Label>;
}

/** In nodes, to the end of the graph. */
const SHORT_PATH = 8;
const LONG_PATH = 40;

/** The first node is the entry, and none of the others jumps to it. */
export function nest(nodes: Node[]): Statement[] {
  const stretches: Stretch[] = [];
  const parts = inForwardOrder(nodes);
  // Each loop's entries are redirected before any of the nodes that jump to them is written.
  const sources = new Map<Label, Node[]>();
  for (const node of nodes) for (const label of gotosIn(node.body)) getOrCreate(sources, label, () => []).push(node);
  const tops = parts.map((part) => (isLoop(part) ? loopTop(part, sources) : undefined));
  const ends = new Set<Label>();
  parts.forEach((part, index) => {
    const top = tops[index];
    const { label, body } = top ? asLoop(top, part) : part[0];
    ends.add(label);
    endBlockAt(label, stretches);
    stretches.push({ body, jumps: new Set(gotosIn(body)) });
  });
  const written = stretches.flatMap(({ body }) => body);
  return replaceGotos(written, (label) => (ends.has(label) ? [leave(label)] : undefined));
}

function inForwardOrder(nodes: Node[]): Node[][] {
  const byLabel = new Map(nodes.map((node) => [node.label, node]));
  const places = new Map(nodes.map((node, index) => [node, index]));
  const successorsOf = ({ body }: Node): Node[] => gotosIn(body).flatMap((label) => byLabel.get(label) ?? []);
  // Starting from the last keeps the order of the text wherever the jumps allow it.
  const parts = componentsOf(nodes.toReversed(), successorsOf)
    .reverse()
    .map((part) => part.sort((a, b) => (places.get(a) as number) - (places.get(b) as number)));
  return parts.length > LONG_PATH ? withExitsEarly(parts, successorsOf) : parts;
}

/**
 * Moves each short way out of a long path up to the last jump to it. The clean-up for an exception otherwise comes after
 * the next statement has begun, so that each statement's blocks hold all those before it.
 */
function withExitsEarly(parts: Node[][], successorsOf: (node: Node) => Node[]): Node[][] {
  const steps = parts.map((part) => ({ part, next: new Set<number>(), waitsFor: 0, height: 0 }));
  const indices = new Map(parts.flatMap((part, index) => part.map((node) => [node, index])));
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    for (const node of step.part.flatMap(successorsOf)) step.next.add(indices.get(node) as number);
    step.next.delete(index);
    for (const next of step.next) {
      steps[next].waitsFor++;
      step.height = Math.max(step.height, steps[next].height + 1);
    }
  }
  const ordered = new Set<Node[]>();
  const place = ({ part, next }: (typeof steps)[number], isOnLongPath: boolean): void => {
    if (ordered.has(part)) return;
    ordered.add(part);
    for (const step of [...next].map((index) => steps[index]))
      if (--step.waitsFor === 0 && isOnLongPath && step.height <= SHORT_PATH) place(step, true);
  };
  for (const step of steps) place(step, step.height > LONG_PATH);
  return [...ordered];
}

const isLoop = (part: Node[]): boolean => part.length > 1 || gotosIn(part[0].body).includes(part[0].label);

function replaceGotos(body: Statement[], replace: (label: Label) => Statement[] | undefined): Statement[] {
  return rewrite(body, (statement) => (statement.kind === 'goto' && replace(statement.label)) || statement);
}

/**
 * The only node of a loop that is entered from outside. If there are several, a new one is put before them. `sources`
 * has the nodes that jump to each label.
 */
function loopTop(loop: Node[], sources: Map<Label, Node[]>): Node {
  const inside = new Set(loop);
  const outsideOf = ({ label }: Node): Node[] => sources.get(label)?.filter((node) => !inside.has(node)) ?? [];
  const entries = loop.filter((node) => outsideOf(node).length > 0);
  if (entries.length === 1) return entries[0];

  // Entry 0 is the first in the text, which is where the user's own loop repeats from.
  const labels = [...new Set([loop[0], ...entries])].map(({ label }) => label);
  const [entry, top] = [newLocal('entry'), { name: labels[0].name }];
  for (const node of new Set(entries.flatMap(outsideOf)))
    node.body = replaceGotos(node.body, (label) =>
      labels.includes(label) ? [set(entry, i32(labels.indexOf(label))), goTo(top)] : undefined,
    );
  for (const node of loop)
    node.body = replaceGotos(node.body, (label) => (label === labels[0] ? [goTo(top)] : undefined));
  const arms = labels
    .slice(1)
    .map((label, index): Arm => ({ values: [index + 1], body: [set(entry, i32(0)), goTo(label)] }));
  const dispatch: Statement = { kind: 'switch', label: { name: 'entries' }, value: get(entry), arms };
  loop.unshift({ label: top, body: [when(get(entry), [dispatch]), goTo(labels[0])] });
  return loop[0];
}

/** One node that holds all of a loop's. */
function asLoop(top: Node, loop: Node[]): Node {
  const label = { name: top.label.name };
  const again: Statement[] = [{ kind: 'continue', label }];
  const nodes = [top, ...loop.filter((node) => node !== top)];
  for (const node of nodes) node.body = replaceGotos(node.body, (target) => (target === top.label ? again : undefined));
  return { label: top.label, body: [{ kind: 'loop', label, body: nest(nodes) }] };
}

/** Ends a block named `label` at the end of what has been written, around all the jumps to it. */
function endBlockAt(label: Label, stretches: Stretch[]): void {
  const previous = stretches.at(-1);
  const last = previous?.body.at(-1);
  if (previous && last?.kind === 'goto' && last.label === label) {
    previous.body = previous.body.slice(0, -1);
    previous.jumps = new Set(gotosIn(previous.body));
  }
  const first = stretches.findIndex(({ jumps }) => jumps.has(label));
  if (first < 0) return;
  const [body, jumps]: [Statement[], Set<Label>] = [[], new Set()];
  for (const stretch of stretches.splice(first)) {
    stretch.jumps.delete(label);
    append(body, stretch.body);
    for (const other of stretch.jumps) jumps.add(other);
  }
  stretches.push({ body: [{ kind: 'block', label, body }], jumps });
}
