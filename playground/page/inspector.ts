// The pane for the selected module or net. Its controls stay while values change, so they can be clicked during a run.
import type { SourcePlace, Wait } from '../../host/browser/index.js';
import type { Details, Row } from '../protocol.js';
import { button, byId, html } from './dom.js';

export interface InspectorActions {
  select(name: string): void;
  toggleSeries(name: string): void;
  reveal(place: SourcePlace): void;
  showLog(module: string): void;
}

export class Inspector {
  private readonly name = byId<HTMLInputElement>('selected');
  private readonly waits = byId('waits');
  /** What was shown last, apart from values. Elements are rebuilt only when this changes. */
  private shape = '';
  private waitsShape = '';
  private cells: HTMLElement[] = [];

  constructor(private readonly actions: InspectorActions) {
    this.name.addEventListener('change', () => actions.select(this.name.value.trim()));
    byId('own-log').addEventListener('click', () => actions.showLog(this.name.value.trim()));
  }

  show(details: Details, series: string[]): void {
    const rows = details.sections.flatMap((section) => section.rows);
    const shape = JSON.stringify([details.name, details.summary, rows.map(({ label }) => label), series]);
    if (shape !== this.shape) this.build(details, series);
    this.shape = shape;
    rows.forEach(({ value }, index) => {
      const cell = this.cells[index];
      cell.classList.toggle('changed', cell.textContent !== value);
      cell.textContent = value;
    });
    const waitsShape = JSON.stringify([details.name, details.waits]);
    if (waitsShape !== this.waitsShape) this.showWaits(details.name, details.waits);
    this.waitsShape = waitsShape;
  }

  private showWaits(module: string, waits: Wait[] | undefined): void {
    const links = (waits ?? []).map((wait) => {
      const procedure = wait.owner === module ? '' : ` in ${wait.owner.slice(module.length + 1)}`;
      const text = `${wait.line}${procedure}`;
      return button({ class: 'wait', title: `${wait.file}:${wait.line}` }, () => this.actions.reveal(wait), text);
    });
    this.waits.replaceChildren(
      ...(links.length > 0 ? [links.length > 1 ? 'Waits at lines' : 'Waits at line', ...links] : ['Not waiting']),
    );
    this.waits.hidden = byId('own-log').hidden = !waits;
  }

  private build({ name, summary, sections }: Details, series: string[]): void {
    this.name.value = name;
    byId('summary').textContent = summary;
    this.cells = [];
    const tables = sections
      .filter(({ rows }) => rows.length > 0)
      .map(({ heading, rows }) =>
        html('table', {}, html('caption', {}, heading), ...rows.map((row) => this.row(row, series))),
      );
    byId('rows').replaceChildren(...tables);
  }

  private row({ label, value, series, target }: Row, plotted: string[]): HTMLElement {
    const cell = html('td', { class: 'value' }, value);
    this.cells.push(cell);
    const heading = target ? button({ class: 'link', title: target }, () => this.actions.select(target), label) : label;
    const tick = html('td', { class: 'tick' });
    if (series) {
      const box = html('input', { type: 'checkbox', title: 'Plot', 'aria-label': `Plot ${label}` });
      box.checked = plotted.includes(series);
      box.addEventListener('change', () => this.actions.toggleSeries(series));
      tick.append(box);
    }
    return html('tr', {}, tick, html('th', { scope: 'row' }, heading), cell);
  }
}
