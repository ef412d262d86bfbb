// Pans and zooms a drawing. Until the user does either, the drawing fits its frame.
import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import type { Size } from '../../../host/graph/layout/shapes.js';

const LARGEST_FIT = 1.5;
const MARGIN = 12;
const DRAG_THRESHOLD = 4;

export class Viewport {
  private content: Size = { width: 1, height: 1 };
  private isFitted = true;
  private readonly zoomer = zoom<SVGSVGElement, unknown>().scaleExtent([0.02, 5]).clickDistance(DRAG_THRESHOLD);

  constructor(
    private readonly frame: SVGSVGElement,
    drawing: SVGElement,
  ) {
    new ResizeObserver(() => this.isFitted && this.fit()).observe(frame);
    this.zoomer.on('zoom', ({ transform: { x, y, k } }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      this.isFitted = false;
      drawing.setAttribute('transform', `translate(${x} ${y}) scale(${k})`);
    });
    select(frame).call(this.zoomer).on('dblclick.zoom', null);
  }

  get room(): Size {
    const { width, height } = this.frame.getBoundingClientRect();
    return { width: Math.max(width - 2 * MARGIN, 1), height: Math.max(height - 2 * MARGIN, 1) };
  }

  fit(content: Size = this.content): void {
    const { width, height } = this.room;
    const scale = Math.min(width / content.width, height / content.height, LARGEST_FIT);
    this.content = content;
    const [x, y] = [width - content.width * scale, height - content.height * scale].map((spare) => MARGIN + spare / 2);
    this.zoomer.transform(select(this.frame), zoomIdentity.translate(x, y).scale(scale));
    this.isFitted = true;
  }

  /** Zooms about the frame's centre. */
  zoom(factor: number): void {
    this.zoomer.scaleBy(select(this.frame), factor);
  }
}
