// Lays out an array of two dimensions in rows and columns.
import type { Box, Link } from '../../protocol.js';
import { HEADER, PADDING, titleWidth } from './shapes.js';
import type { Layout, PlacedBox, PlacedLink, Point, Size } from './shapes.js';

const CELL = { width: 58, height: 46 };
const GAP = 46;
/** How far from the middle a link runs, so that its reverse has room. */
const LANE = 9;
const MARGIN = PADDING + 12;

export function gridSize(grid: Box): Size {
  const columns = grid.columns!;
  const rows = grid.children.length / columns;
  return {
    width: Math.max(columns * (CELL.width + GAP) - GAP + 2 * MARGIN, titleWidth(grid)),
    height: rows * (CELL.height + GAP) - GAP + 2 * MARGIN + HEADER - PADDING,
  };
}

export function layOutGrid({ box: grid, x, y }: PlacedBox, links: Link[], layout: Layout): void {
  const centres = new Map<string, Point>();
  grid.children.forEach((box, index) => {
    const left = x + MARGIN + (index % grid.columns!) * (CELL.width + GAP);
    const top = y + MARGIN + HEADER - PADDING + Math.floor(index / grid.columns!) * (CELL.height + GAP);
    layout.boxes.push({ box, x: left, y: top, ...CELL, isCell: true });
    centres.set(box.name, { x: left + CELL.width / 2, y: top + CELL.height / 2 });
  });
  const earlier = new Map<string, number>();
  for (const link of links) {
    const [from, to] = [centres.get(link.from), centres.get(link.to)];
    if (!from || !to) continue;
    const ends = `${link.from} ${link.to}`;
    const lane = earlier.get(ends) ?? 0;
    earlier.set(ends, lane + 1);
    layout.links.push({ link, isLabelled: false, ...route(from, to, lane) });
  }
}

function route(from: Point, to: Point, lane: number): Pick<PlacedLink, 'points' | 'gauge'> {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const along = length === 0 ? { x: 1, y: 0 } : { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
  const reach = (direction: Point): number =>
    Math.min(CELL.width / 2 / Math.abs(direction.x), CELL.height / 2 / Math.abs(direction.y));
  const at = (origin: Point, forward: number, aside: number): Point => ({
    x: origin.x + forward * along.x + aside * along.y,
    y: origin.y + forward * along.y - aside * along.x,
  });
  const isStraight = along.x === 0 || along.y === 0;
  if (length > 0 && (length <= CELL.width + GAP || !isStraight)) {
    const aside = LANE * (1 + lane * 1.3);
    return {
      points: [at(from, reach(along), aside), at(to, -reach(along), aside)],
      gauge: at(from, length / 2 - 3, aside),
    };
  }
  // Past other cells, or back to its own: out into the gap, and along it.
  const edge = reach({ x: along.y, y: along.x });
  const aside = edge + 7 + 5 * lane;
  const points = [at(from, 20, edge), at(from, 20, aside), at(to, -20, aside), at(to, -20, edge)];
  return { points, gauge: at(from, length === 0 ? 0 : reach(along) + GAP / 2, aside) };
}
