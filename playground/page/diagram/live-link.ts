import { drawLink } from '../../../host/graph/render/draw.js';
import { MOST_SLOTS, meterWidth } from '../../../host/graph/layout/shapes.js';
import type { PlacedLink } from '../../../host/graph/layout/shapes.js';
import { svgFrom } from '../dom.js';

/** So that one token shows in a net that holds thousands. */
const THINNEST_LEVEL = 2;

export interface LiveLink {
  element: SVGElement;
  showFill(count: number): void;
}

export function liveLink(placed: PlacedLink): LiveLink {
  const { capacity } = placed.link;
  const width = meterWidth(placed.link);
  const element = svgFrom(drawLink(placed, true));
  const level = element.querySelector('.level')!;
  const amount = element.querySelector('.amount');

  function showFill(count: number): void {
    if (element.dataset.fill === String(count)) return;
    element.dataset.fill = String(count);
    level.setAttribute('width', String(count && Math.max((width * count) / capacity, THINNEST_LEVEL)));
    element.classList.toggle('busy', count > 0);
    element.classList.toggle('full', count === capacity && count > 1);
    if (amount && capacity > MOST_SLOTS) amount.textContent = `${count} / ${capacity}`;
  }

  return { element, showFill };
}
