// The pane that shows the model as boxes and nets, which can be selected, opened and folded.
import elkApi from 'elkjs/lib/elk-api.js';
import { drawArrowhead, drawLayout } from '../../../host/graph/render/draw.js';
import type { Graph, Link } from '../../../host/graph/diagram/graph.js';
import { layOut, type ElkClass } from '../../../host/graph/layout/layout.js';
import { byId, svgFrom } from '../dom.js';
import { showFill } from './show-fill.js';
import { Viewport } from './viewport.js';

const Elk = elkApi as unknown as ElkClass;
const elk = new Elk({ workerUrl: 'layout-worker.js', algorithms: ['layered'] });

export interface DiagramActions {
  select(name: string): void;
  setOpen(name: string, isOpen: boolean): void;
}

export class Diagram {
  private readonly frame = byId<SVGSVGElement>('diagram');
  private readonly drawing = byId<SVGElement>('drawing');
  private readonly viewport = new Viewport(this.frame, this.drawing);
  private links: { link: Link; element: SVGElement }[] = [];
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

  /** If the graph is unchanged, as after a reset, the user's zoom is kept. */
  async show(graph: Graph): Promise<void> {
    const key = JSON.stringify(graph);
    if (key === this.wanted) return;
    this.wanted = key;
    const layout = await layOut(elk, graph, this.viewport.room);
    if (key !== this.wanted) return;
    this.drawing.replaceChildren(...drawLayout(layout, true).map(svgFrom));
    const elements = this.drawing.querySelectorAll<SVGElement>('.net');
    this.links = layout.links.map(({ link }, index) => ({ link, element: elements[index] }));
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
    for (const { link, element } of this.links) showFill(element, link, fills.get(link.name) ?? 0);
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
