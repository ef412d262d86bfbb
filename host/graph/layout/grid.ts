// Lays out an array of two dimensions in rows and columns, so that a mesh looks like one.
import type { Box, Link } from '../diagram/graph.js';
import { HEADER, PADDING, titleWidth } from './shapes.js';
import type { Layout, PlacedBox, PlacedLink, Point, Size } from './shapes.js';

const CELL = { width: 54, height: 42 };
const GAP = 44;
/** How far a link runs from the line between two cells' centres, so that the opposite link has room. */
const LINK_OFFSET = 9;
/** Room for the links that wrap round the edges. */
const MARGIN = 40;
const TOP = HEADER + MARGIN - PADDING;

type Route = Pick<PlacedLink, 'points' | 'sequel' | 'gauge'>;

function extentOf({ columns, children }: Box): Size {
  return { width: (columns! - 1) * (CELL.width + GAP), height: (children.length / columns! - 1) * (CELL.height + GAP) };
}

export function gridSize(grid: Box): Size {
  const { width, height } = extentOf(grid);
  return {
    width: Math.max(width + CELL.width + 2 * MARGIN, titleWidth(grid)),
    height: TOP + height + CELL.height + MARGIN,
  };
}

export function layOutGrid({ box: grid, x, y }: PlacedBox, links: Link[], layout: Layout): void {
  const centres = new Map<string, Point>();
  grid.children.forEach((box, index) => {
    const left = MARGIN + (index % grid.columns!) * (CELL.width + GAP) + Math.round(x);
    const top = TOP + Math.floor(index / grid.columns!) * (CELL.height + GAP) + Math.round(y);
    layout.boxes.push({ box, x: left, y: top, ...CELL, isCell: true });
    centres.set(box.name, { x: left + CELL.width / 2, y: top + CELL.height / 2 });
  });
  const earlier = new Map<string, number>();
  for (const link of links) {
    const [from, to] = [centres.get(link.from), centres.get(link.to)];
    if (!from || !to) continue;
    const ends = `${link.from} ${link.to}`;
    const track = earlier.get(ends) ?? 0;
    earlier.set(ends, track + 1);
    layout.links.push({ link, isLabelled: false, ...route(from, to, track, extentOf(grid)) });
  }
}

/** `track` counts the earlier links between the same two cells. Each runs a little further out. */
function route(from: Point, to: Point, track: number, extent: Size): Route {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const along = length === 0 ? { x: 1, y: 0 } : { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
  const at = (origin: Point, forward: number, aside: number): Point => ({
    x: origin.x + forward * along.x + aside * along.y,
    y: origin.y + forward * along.y - aside * along.x,
  });
  const front = toEdge(along);
  const isStraight = along.x === 0 || along.y === 0;
  const offset = LINK_OFFSET * (1 + track * 1.3);
  if (length > 0 && (length <= CELL.width + GAP || !isStraight))
    return { points: [at(from, front, offset), at(to, -front, offset)], gauge: at(from, length / 2 - 3, offset) };
  if (length > 0 && length === (along.y === 0 ? extent.width : extent.height)) {
    // A link between opposite edges is drawn as in a torus: it leaves at one edge and enters at the other.
    const beyond = front + MARGIN - PADDING;
    return {
      points: [at(from, -front, -offset), at(from, -beyond, -offset)],
      sequel: [at(to, beyond, -offset), at(to, front, -offset)],
      gauge: at(from, -front - 16, -offset),
    };
  }
  // A link that passes other cells, or returns to its own, runs along the gap between the cells.
  const flank = toEdge({ x: along.y, y: along.x });
  const aside = flank + 7 + 5 * track;
  const points = [at(from, 18, flank), at(from, 18, aside), at(to, -18, aside), at(to, -18, flank)];
  return { points, gauge: at(from, length === 0 ? 0 : front + GAP / 2, aside) };
}

/** The distance from a cell's centre to its edge. */
function toEdge(direction: Point): number {
  return Math.min(CELL.width / 2 / Math.abs(direction.x), CELL.height / 2 / Math.abs(direction.y));
}
