// Draws a layout as SVG. A live drawing, as in the playground, has buttons: `data-select`, `data-open` and `data-fold`.
import { isOpen } from '../diagram/graph.js';
import { element as svg, type Markup } from './markup.js';
import { MOST_SLOTS, SLOT, gaugeWidth } from '../layout/shapes.js';
import type { Layout, PlacedBox, PlacedLink, Point } from '../layout/shapes.js';

/** Links are drawn over the open boxes that they cross, and under the closed ones. */
export function drawLayout({ boxes, links }: Layout, isLive: boolean): Markup[] {
  return [
    ...boxes.filter(({ box }) => isOpen(box)).map((box) => drawBox(box, isLive)),
    ...links.map((link) => drawLink(link, isLive)),
    ...boxes.filter(({ box }) => !isOpen(box)).map((box) => drawBox(box, isLive)),
  ];
}

function drawBox({ box, x, y, width, height, isCell }: PlacedBox, isLive: boolean): Markup {
  const classes = `box ${box.kind} ${isOpen(box) ? 'open' : 'closed'}`;
  const group = svg('g', { class: classes, transform: `translate(${x} ${y})`, 'data-name': box.name });
  group.children.push(svg('title', {}, box.type ? `${box.name}: ${box.type}` : box.name));
  if (isLive && box.module) makeButton(group, 'data-select', box.module, box.name);
  if (box.kind === 'array' && !isOpen(box)) group.children.push(svg('rect', { x: 4, y: -4, width, height, rx: 8 }));
  group.children.push(svg('rect', { width, height, rx: 8 }));
  const centred = (kind: string, baseline: number, text: string): Markup =>
    svg('text', { class: kind, x: width / 2, y: baseline, 'text-anchor': 'middle' }, text);
  const type = svg('tspan', { class: 'type', dx: 8 }, box.type);
  if (isOpen(box)) group.children.push(svg('text', { class: 'label', x: isLive ? 30 : 12, y: 20 }, box.label, type));
  else if (isCell) group.children.push(centred('cell', height / 2 + 4, box.label.slice(box.label.indexOf('['))));
  else if (box.kind === 'outside') group.children.push(centred('type', 16, box.label));
  else group.children.push(centred('label', 25, box.label), centred('type', 41, box.type));
  if (isLive && box.canOpen) group.children.push(foldButton(box.name, isOpen(box)));
  return group;
}

function foldButton(name: string, folds: boolean): Markup {
  const sign = svg('path', { d: folds ? 'M-4 0h8' : 'M-4 0h8M0 -4v8' });
  const transform = folds ? 'translate(16 15)' : 'translate(5 5)';
  const group = svg('g', { class: 'fold', transform }, svg('circle', { r: 8 }), sign);
  makeButton(group, folds ? 'data-fold' : 'data-open', name, `${folds ? 'Fold' : 'Open'} ${name}`);
  return group;
}

function makeButton(element: Markup, action: string, name: string, label: string): void {
  Object.assign(element.attributes, { [action]: name, role: 'button', tabindex: '0', 'aria-label': label });
}

function pathThrough(points: Point[]): string {
  return points.map(({ x, y }, index) => `${index ? 'L' : 'M'}${x} ${y}`).join('');
}

function drawLink({ link, points, sequel = [], gauge, isLabelled }: PlacedLink, isLive: boolean): Markup {
  const d = pathThrough(points) + pathThrough(sequel);
  const width = gaugeWidth(link);
  const frame = { x: -width / 2, y: -SLOT / 2, height: SLOT };
  // The gauge fills from the receiving end of the net.
  const direction = points.at(-1)!.x < points[0].x ? 1 : -1;
  const level = svg('rect', { ...frame, class: 'level', width: 0, transform: `scale(${direction} 1)` });
  const walls = link.capacity > MOST_SLOTS ? [] : Array.from({ length: link.capacity }, (_, slot) => slot * SLOT);
  const outline = `M${frame.x} ${frame.y}h${width}v${SLOT}h${-width}z${walls.map((wall) => `M${frame.x + wall} ${frame.y}v${SLOT}`).join('')}`;
  const gaugeGroup = svg('g', {
    transform: `translate(${gauge.x} ${gauge.y}) scale(${isLabelled ? 1 : Math.min(0.75, 22 / width)})`,
  });
  gaugeGroup.children.push(
    svg('rect', { ...frame, class: 'room', width }),
    level,
    svg('path', { class: 'walls', d: outline }),
  );
  const amount = svg('text', { class: 'amount', y: 19 }, link.capacity > MOST_SLOTS ? link.capacity : '');
  if (isLabelled) gaugeGroup.children.push(svg('text', { y: -11 }, link.label), amount);
  const element = svg('g', { class: 'net', 'data-name': link.name }, svg('title', {}, link.name));
  element.children.push(svg('path', { class: 'reach', d }), svg('path', { class: 'wire', d }), gaugeGroup);
  if (isLive) makeButton(element, 'data-select', link.name, link.name);
  return element;
}

export function drawArrowhead(): Markup {
  const size = { viewBox: '0 0 8 8', refX: 7.5, refY: 4, markerWidth: 8, markerHeight: 8 };
  const marker = { id: 'arrow', ...size, markerUnits: 'userSpaceOnUse', orient: 'auto' };
  return svg('defs', {}, svg('marker', marker, svg('path', { d: 'M0 0l8 4-8 4z' })));
}
