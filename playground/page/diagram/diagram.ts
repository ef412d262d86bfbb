import elkApi from 'elkjs/lib/elk-api.js';
import type { ELK, ELKConstructorArguments } from 'elkjs/lib/elk-api.js';
import { drawArrowhead, drawBox } from '../../../host/graph/render/draw.js';
import type { Graph } from '../../../host/graph/diagram/graph.js';
import { layOut } from '../../../host/graph/layout/layout.js';
import { byId, svgFrom } from '../dom.js';
import { liveLink } from './live-link.js';
import type { LiveLink } from './live-link.js';
import { Viewport } from './viewport.js';

const Elk = elkApi as unknown as new (options: ELKConstructorArguments) => ELK;
const elk = new Elk({ workerUrl: 'layout-worker.js', algorithms: ['layered'] });

export interface DiagramActions {
  select(name: string): void;
  setOpen(name: string, isOpen: boolean): void;
}

/** The model as boxes and nets. */
export class Diagram {
  private readonly frame = byId<SVGSVGElement>('diagram');
  private readonly drawing = byId<SVGElement>('drawing');
  private readonly viewport = new Viewport(this.frame, this.drawing);
  private links = new Map<string, LiveLink>();
  private wanted = '';
  private fills = new Map<string, number>();
  private selected = '';

  constructor(private readonly actions: DiagramActions) {
    this.frame.prepend(svgFrom(drawArrowhead()));
    this.frame.addEventListener('click', ({ target }) => this.activate(target as Element));
    this.frame.addEventListener('keydown', ({ key, target }) => {
      if (key === 'Enter' || key === ' ') this.activate(target as Element);
    });
    byId('select-top').addEventListener('click', () => actions.select('TOP'));
    byId('zoom-in').addEventListener('click', () => this.viewport.zoom(1.3));
    byId('zoom-out').addEventListener('click', () => this.viewport.zoom(1 / 1.3));
    byId('zoom-fit').addEventListener('click', () => this.viewport.fit());
  }

  /** The same graph again, as after a reset, stays as the user has zoomed it. */
  async show(graph: Graph): Promise<void> {
    const key = JSON.stringify(graph);
    if (key === this.wanted) return;
    this.wanted = key;
    const layout = await layOut(elk, graph, this.viewport.room);
    if (key !== this.wanted) return;
    this.links = new Map(layout.links.map((placed) => [placed.link.name, liveLink(placed)]));
    const boxes = (isOpen: boolean): SVGElement[] =>
      layout.boxes.filter(({ box }) => box.children.length > 0 === isOpen).map((box) => svgFrom(drawBox(box, true)));
    this.drawing.replaceChildren(
      ...boxes(true),
      ...[...this.links.values()].map(({ element }) => element),
      ...boxes(false),
    );
    this.viewport.fit(layout);
    this.showFills(this.fills);
    this.highlight(this.selected);
  }

  clear(): void {
    this.wanted = '';
    this.drawing.replaceChildren();
  }

  showFills(fills: Map<string, number>): void {
    this.fills = fills;
    for (const [name, link] of this.links) link.showFill(fills.get(name) ?? 0);
  }

  highlight(name: string): void {
    this.selected = name;
    for (const element of this.drawing.querySelectorAll<SVGElement>('[data-select]'))
      element.classList.toggle('selected', element.dataset.select === name && !element.matches('.array.open'));
  }

  private activate(target: Element): void {
    const { select, open, fold } = target.closest<SVGElement>('[role=button]')?.dataset ?? {};
    if (select) this.actions.select(select);
    else if (open ?? fold) this.actions.setOpen((open ?? fold)!, open !== undefined);
  }
}
