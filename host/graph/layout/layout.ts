// Places boxes and routes links with ELK, the Eclipse Layout Kernel. The inside of a grid is left to grid.ts.
import type { ELK, ELKConstructorArguments, ElkExtendedEdge, ElkNode } from 'elkjs/lib/elk-api.js';
import { flatten, isOpen, outermostBoxes, type Box, type Graph, type Link } from '../diagram/graph.js';
import { gridSize, layOutGrid } from './grid.js';
import { HEADER, PADDING, gaugeSize, leafSize, titleWidth, type Layout, type PlacedBox, type Size } from './shapes.js';

/** The default export of elkjs, whose own declaration doesn't fit Node's rules for modules. */
export type ElkClass = new (options: ELKConstructorArguments) => ELK;

const SPACING = {
  'elk.spacing.nodeNode': '28',
  'elk.spacing.edgeNode': '16',
  'elk.spacing.edgeEdge': '14',
  'elk.spacing.nodeSelfLoop': '22',
  'elk.layered.spacing.nodeNodeBetweenLayers': '14',
  'elk.layered.spacing.edgeNodeBetweenLayers': '14',
};
/** With more links than this, trying a second direction takes too long. */
const FEW_LINKS = 100;

/** Lays out from left to right, unless from top to bottom lets the diagram be shown much larger in `room`. */
export async function layOut(elk: ELK, graph: Graph, room: Size): Promise<Layout> {
  const scale = ({ width, height }: Layout): number => Math.min(room.width / width, room.height / height);
  const across = await layOutTowards(elk, 'RIGHT', graph);
  if (scale(across) >= 0.9 || graph.links.length > FEW_LINKS) return across;
  const down = await layOutTowards(elk, 'DOWN', graph);
  return scale(down) > 1.15 * scale(across) ? down : across;
}

async function layOutTowards(elk: ELK, direction: string, { top, links }: Graph): Promise<Layout> {
  const cells = new Set(flatten(top).flatMap((box) => (box.columns ? box.children.map(({ name }) => name) : [])));
  const outermost = outermostBoxes(top);
  const routed = links.filter(({ from }) => !cells.has(from));
  const root = await elk.layout<ElkNode>({
    id: 'root',
    layoutOptions: {
      'elk.direction': direction,
      'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
      'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
      'elk.json.shapeCoords': 'ROOT',
      'elk.json.edgeCoords': 'ROOT',
      ...SPACING,
    },
    children: outermost.map((box) => toNode(box, direction)),
    edges: routed.map(toEdge),
  });
  const layout: Layout = { width: root.width!, height: root.height!, boxes: [], links: [] };

  function place(node: ElkNode, box: Box): void {
    const placed: PlacedBox = { box, x: node.x!, y: node.y!, width: node.width!, height: node.height! };
    layout.boxes.push(placed);
    if (box.columns) layOutGrid(placed, links, layout);
    else node.children?.forEach((child, index) => place(child, box.children[index]));
  }

  root.children!.forEach((node, index) => place(node, outermost[index]));
  root.edges!.forEach(({ sections = [], labels }, index) => {
    const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [
      startPoint,
      ...bendPoints,
      endPoint,
    ]);
    const [{ x = 0, y = 0, width = 0, height = 0 }] = labels!;
    layout.links.push({
      link: routed[index],
      points,
      gauge: { x: x + width / 2, y: y + height / 2 },
      isLabelled: true,
    });
  });
  return layout;
}

function toNode(box: Box, direction: string): ElkNode {
  if (box.columns) return { id: box.name, ...gridSize(box) };
  if (!isOpen(box)) return { id: box.name, ...leafSize(box) };
  // ELK applies a container's minimum size before it rotates the layout, so width and height are swapped here.
  const least = direction === 'DOWN' ? `(0, ${titleWidth(box)})` : `(${titleWidth(box)}, 0)`;
  return {
    id: box.name,
    children: box.children.map((child) => toNode(child, direction)),
    layoutOptions: {
      ...SPACING,
      'elk.padding': `[top=${HEADER + 6}, left=${PADDING}, bottom=${PADDING}, right=${PADDING}]`,
      'elk.nodeSize.constraints': 'MINIMUM_SIZE',
      'elk.nodeSize.minimum': least,
    },
  };
}

function toEdge(link: Link, index: number): ElkExtendedEdge {
  const label = { text: link.label, ...gaugeSize(link), layoutOptions: { 'elk.edgeLabels.inline': 'true' } };
  return { id: `link ${index}`, sources: [link.from], targets: [link.to], labels: [label] };
}
