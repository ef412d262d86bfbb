// Writes a diagram in Graphviz's DOT language. An open box is a cluster.
import { flatten, isOpen, outermostBoxes, type Box, type Graph, type Link } from '../diagram/graph.js';

export function dotText({ top, links }: Graph): string {
  const clusters = new Map(flatten(top).flatMap((box) => (isOpen(box) ? [[box.name, box] as const] : [])));
  // An edge can't end at a cluster, so it runs to the cluster's first node and is clipped at the border.
  const nodeOf = (name: string): string => (clusters.has(name) ? nodeOf(clusters.get(name)!.children[0].name) : name);

  function edge({ from, to, label, capacity }: Link): string {
    const clipped = (attribute: string, name: string): string =>
      clusters.has(name) ? `, ${attribute}=${quoted(`cluster ${name}`)}` : '';
    const ends = `${quoted(nodeOf(from))} -> ${quoted(nodeOf(to))}`;
    return `${ends} [label=${quoted(label, `capacity ${capacity}`)}${clipped('ltail', from)}${clipped('lhead', to)}];`;
  }

  const lines = [
    'graph [rankdir=LR, compound=true, fontname="sans-serif", color="#c3cad8"];',
    'node [shape=box, style="rounded,filled", fillcolor="#e7efff", color="#7c9be0", fontname="sans-serif"];',
    'edge [color="#667085", fontname="sans-serif", fontsize=10];',
    ...outermostBoxes(top).flatMap(boxLines),
    ...links.map(edge),
  ];
  return ['digraph TOP {', ...lines.map(indented), '}', ''].join('\n');
}

function boxLines({ name, label, type, kind, children }: Box): string[] {
  if (kind === 'outside') return [`${quoted(name)} [label=${quoted(label)}, style=dashed];`];
  if (children.length === 0) return [`${quoted(name)} [label=${quoted(label, type)}];`];
  const inside = [`label=${quoted(`${label}: ${type}`)};`, ...children.flatMap(boxLines)];
  return [`subgraph ${quoted(`cluster ${name}`)} {`, ...inside.map(indented), '}'];
}

function indented(line: string): string {
  return `  ${line}`;
}

/** Graphviz interprets entities and backslashes in a label, so both are escaped. */
function quoted(...lines: string[]): string {
  const escaped = lines.map((line) =>
    line
      .replace(/[\\"]/g, '\\$&')
      .replace(/&/g, '&amp;')
      .replace(/\p{Cc}/gu, ' '),
  );
  return `"${escaped.join('\\n')}"`;
}
