// Pans and zooms a drawing. Until the user does either, the drawing fits its frame.
import type { Size } from '../../../host/graph/layout/shapes.js';

const LARGEST_FIT = 1.5;
const MARGIN = 12;
const DRAG_THRESHOLD = 4;

export class Viewport {
  private content: Size = { width: 1, height: 1 };
  private view = { x: 0, y: 0, scale: 1 };
  private isFitted = true;

  constructor(
    private readonly frame: SVGSVGElement,
    private readonly drawing: SVGElement,
  ) {
    new ResizeObserver(() => this.isFitted && this.fit()).observe(frame);
    frame.addEventListener('pointerdown', (event) => this.drag(event));
    frame.addEventListener('wheel', (event) => {
      event.preventDefault();
      const { left, top } = frame.getBoundingClientRect();
      this.zoom(Math.exp(-event.deltaY / 500), event.clientX - left, event.clientY - top);
    });
  }

  get room(): Size {
    const { width, height } = this.frame.getBoundingClientRect();
    return { width: Math.max(width - 2 * MARGIN, 1), height: Math.max(height - 2 * MARGIN, 1) };
  }

  fit(content: Size = this.content): void {
    const { width, height } = this.room;
    const scale = Math.min(width / content.width, height / content.height, LARGEST_FIT);
    this.content = content;
    this.move(MARGIN + (width - content.width * scale) / 2, MARGIN + (height - content.height * scale) / 2, scale);
    this.isFitted = true;
  }

  /** Zooms about a point of the frame, by default its centre. */
  zoom(factor: number, aboutX = this.room.width / 2, aboutY = this.room.height / 2): void {
    const { x, y, scale } = this.view;
    const next = Math.min(Math.max(scale * factor, 0.02), 5);
    this.move(aboutX - ((aboutX - x) * next) / scale, aboutY - ((aboutY - y) * next) / scale, next);
  }

  private drag(start: PointerEvent): void {
    const { x, y } = this.view;
    const dragging = new AbortController();
    const onMove = ({ clientX, clientY }: PointerEvent): void => {
      const [across, down] = [clientX - start.clientX, clientY - start.clientY];
      if (Math.hypot(across, down) < DRAG_THRESHOLD) return;
      // Capturing keeps the release from being a click on a box.
      this.frame.setPointerCapture(start.pointerId);
      this.move(x + across, y + down, this.view.scale);
    };
    addEventListener('pointermove', onMove, { signal: dragging.signal });
    for (const type of ['pointerup', 'pointercancel'])
      addEventListener(type, () => dragging.abort(), { signal: dragging.signal });
  }

  private move(x: number, y: number, scale: number): void {
    this.view = { x, y, scale };
    this.isFitted = false;
    this.drawing.setAttribute('transform', `translate(${x} ${y}) scale(${scale})`);
  }
}
