import { svg } from '../dom.js';
import { MOST_SLOTS, SLOT, meterWidth } from './shapes.js';
import type { PlacedBox, PlacedLink, Point } from './shapes.js';

/** So that one token shows in a net that holds thousands. */
const THINNEST_LEVEL = 2;

export interface DrawnLink {
  element: SVGElement;
  showFill(count: number): void;
}

/** Clicks are told apart by `data-select` and `data-fold`. */
export function drawBox({ box, x, y, width, height, isCell }: PlacedBox): SVGElement {
  const isOpen = box.children.length > 0;
  const classes = `box ${box.kind} ${isOpen ? 'open' : 'closed'}`;
  const group = svg('g', { class: classes, transform: `translate(${x} ${y})`, 'data-name': box.name });
  group.append(svg('title', {}, box.type ? `${box.name}: ${box.type}` : box.name));
  if (box.module) makeButton(group, 'data-select', box.module, box.name);
  if (box.kind === 'array' && !isOpen) group.append(svg('rect', { x: 4, y: -4, width, height, rx: 8 }));
  group.append(svg('rect', { width, height, rx: 8 }));
  const centred = (kind: string, baseline: number, text: string): SVGElement =>
    svg('text', { class: kind, x: width / 2, y: baseline, 'text-anchor': 'middle' }, text);
  const type = svg('tspan', { class: 'type', dx: 8 }, box.type);
  if (isOpen) group.append(svg('text', { class: 'label', x: 30, y: 20 }, box.label, type));
  else if (isCell) group.append(centred('cell', height / 2 + 4, box.label.slice(box.label.indexOf('['))));
  else if (box.kind === 'outside') group.append(centred('type', 16, box.label));
  else group.append(centred('label', 25, box.label), centred('type', 41, box.type));
  if (box.canOpen) group.append(foldButton(box.name, isOpen));
  return group;
}

function foldButton(name: string, isOpen: boolean): SVGElement {
  const sign = svg('path', { d: isOpen ? 'M-4 0h8' : 'M-4 0h8M0 -4v8' });
  const transform = isOpen ? 'translate(16 15)' : 'translate(5 5)';
  const group = svg('g', { class: 'fold', transform }, svg('circle', { r: 8 }), sign);
  makeButton(group, isOpen ? 'data-fold' : 'data-open', name, `${isOpen ? 'Fold' : 'Open'} ${name}`);
  return group;
}

function makeButton(element: SVGElement, action: string, name: string, label: string): void {
  const attributes = { [action]: name, role: 'button', tabindex: '0', 'aria-label': label };
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
}

function pathThrough(points: Point[]): string {
  return points.map(({ x, y }, index) => `${index ? 'L' : 'M'}${x} ${y}`).join('');
}

export function drawLink({ link, points, sequel = [], gauge, isLabelled }: PlacedLink): DrawnLink {
  const d = pathThrough(points) + pathThrough(sequel);
  const width = meterWidth(link);
  const frame = { x: -width / 2, y: -SLOT / 2, height: SLOT };
  // Tokens gather at the reader's end.
  const direction = points.at(-1)!.x < points[0].x ? 1 : -1;
  const level = svg('rect', { ...frame, class: 'level', width: 0, transform: `scale(${direction} 1)` });
  const walls = link.capacity > MOST_SLOTS ? [] : Array.from({ length: link.capacity }, (_, slot) => slot * SLOT);
  const outline = `M${frame.x} ${frame.y}h${width}v${SLOT}h${-width}z${walls.map((wall) => `M${frame.x + wall} ${frame.y}v${SLOT}`).join('')}`;
  const meter = svg('g', {
    transform: `translate(${gauge.x} ${gauge.y}) scale(${isLabelled ? 1 : Math.min(0.75, 22 / width)})`,
  });
  meter.append(svg('rect', { ...frame, class: 'room', width }), level, svg('path', { class: 'walls', d: outline }));
  const amount = svg('text', { y: 19 });
  if (isLabelled) meter.append(svg('text', { y: -11 }, link.label), amount);
  const element = svg('g', { class: 'net', 'data-name': link.name }, svg('title', {}, link.name));
  element.append(svg('path', { class: 'reach', d }), svg('path', { class: 'wire', d }), meter);
  makeButton(element, 'data-select', link.name, link.name);

  function showFill(count: number): void {
    if (element.dataset.fill === String(count)) return;
    element.dataset.fill = String(count);
    level.setAttribute('width', String(count && Math.max((width * count) / link.capacity, THINNEST_LEVEL)));
    element.classList.toggle('busy', count > 0);
    element.classList.toggle('full', count === link.capacity && count > 1);
    if (link.capacity > MOST_SLOTS) amount.textContent = `${count} / ${link.capacity}`;
  }

  return { element, showFill };
}
