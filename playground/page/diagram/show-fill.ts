// Updates the gauge of a drawn link to show how many tokens it holds.
import type { Link } from '../../../host/graph/diagram/graph.js';
import { MOST_SLOTS, gaugeWidth } from '../../../host/graph/layout/shapes.js';

/** A level is at least this wide, so that one token shows in a net that holds thousands. */
const THINNEST_LEVEL = 2;

export function showFill(element: SVGElement, link: Link, count: number): void {
  if (element.dataset.fill === String(count)) return;
  element.dataset.fill = String(count);
  const { capacity } = link;
  const width = count && Math.max((gaugeWidth(link) * count) / capacity, THINNEST_LEVEL);
  element.querySelector('.level')!.setAttribute('width', String(width));
  element.classList.toggle('busy', count > 0);
  element.classList.toggle('full', count === capacity && count > 1);
  if (capacity > MOST_SLOTS) element.querySelector('.amount')?.replaceChildren(`${count} / ${capacity}`);
}
