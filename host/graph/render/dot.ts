import type { Box, Graph, Link } from '../diagram/graph.js';
import { flatten } from '../diagram/links.js';

/** For Graphviz. An open box is a cluster. */
export function dotText({ top, links }: Graph): string {
  const clusters = new Map(flatten(top).flatMap((box) => (box.children.length > 0 ? [[box.name, box] as const] : [])));
  const nodeOf = (name: string): string => (clusters.has(name) ? nodeOf(clusters.get(name)!.children[0].name) : name);

  function edge({ from, to, label, capacity }: Link): string {
    const clipped = (side: string, name: string): string =>
      clusters.has(name) ? `, ${side}=${quoted(`cluster ${name}`)}` : '';
    const ends = `${quoted(nodeOf(from))} -> ${quoted(nodeOf(to))}`;
    return `${ends} [label=${quoted(label, `capacity ${capacity}`)}${clipped('ltail', from)}${clipped('lhead', to)}];`;
  }

  const lines = [
    'graph [rankdir=LR, compound=true, fontname="sans-serif", color="#c3cad8"];',
    'node [shape=box, style="rounded,filled", fillcolor="#e7efff", color="#7c9be0", fontname="sans-serif"];',
    'edge [color="#667085", fontname="sans-serif", fontsize=10];',
    ...(top.children.length > 0 ? top.children : [top]).flatMap(boxLines),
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

/** Graphviz reads entities and backslashes in a label. */
function quoted(...lines: string[]): string {
  const escaped = lines.map((line) =>
    line
      .replace(/[\\"]/g, '\\$&')
      .replace(/&/g, '&amp;')
      .replace(/\p{Cc}/gu, ' '),
  );
  return `"${escaped.join('\\n')}"`;
}
