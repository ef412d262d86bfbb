// The pane for the end of the model's output. Only the lines in sight are in the document.
import { parseLogLine } from '../../host/core/api/log-line.js';
import { isWithin } from '../../host/graph/diagram/graph.js';
import type { Output } from '../protocol.js';
import { byId, html, oncePerFrame, shortName } from './dom.js';

const MOST_LINES = 10_000;
const LONGEST_LINE = 2000;
/** Must match `.log-line` in the style sheet. */
const LINE_HEIGHT = 19;

export class Log {
  private readonly scroller = byId('log');
  private readonly sheet = byId('log-lines');
  private readonly filter = byId<HTMLSelectElement>('log-filter');
  /** The last line has no line end yet. */
  private lines = [''];
  private isCut = false;
  private follows = true;
  private shown: string[] | undefined;
  private readonly repaint = oncePerFrame(() => this.paint());

  constructor() {
    this.filter.addEventListener('change', () => this.showOnly(this.filter.value));
    this.scroller.addEventListener('scroll', () => {
      const { scrollTop, scrollHeight, clientHeight } = this.scroller;
      this.follows = scrollHeight - scrollTop - clientHeight < LINE_HEIGHT;
      this.repaint();
    });
    new ResizeObserver(this.repaint).observe(this.scroller);
  }

  get text(): string {
    return this.selectedLines().join('\n');
  }

  clear(): void {
    [this.lines, this.isCut, this.follows] = [[''], false, true];
    this.invalidate();
  }

  add({ text, skipped }: Output): void {
    const open = this.lines.pop()!;
    const added = (skipped ? text.slice(text.indexOf('\n') + 1) : open + text).split('\n');
    const lines = skipped ? added : this.lines.concat(added);
    this.isCut ||= skipped || lines.length > MOST_LINES;
    this.lines = lines
      .slice(-MOST_LINES)
      .map((line) => (line.length > LONGEST_LINE ? `…${line.slice(1 - LONGEST_LINE)}` : line));
    this.invalidate();
  }

  offerModules(names: string[]): void {
    const chosen = this.filter.value;
    const options = names.filter((name) => name !== 'TOP').map((name) => new Option(shortName(name), name));
    this.filter.replaceChildren(new Option('All output', ''), ...options);
    this.showOnly(chosen);
  }

  /** Shows the lines of a module and of the modules inside it. The empty name shows all lines. */
  showOnly(module: string): void {
    if (![...this.filter.options].some(({ value }) => value === module))
      this.filter.add(new Option(shortName(module), module));
    this.filter.value = module;
    this.follows = true;
    this.invalidate();
  }

  private invalidate(): void {
    this.shown = undefined;
    this.repaint();
  }

  private selectedLines(): string[] {
    const module = this.filter.value;
    return module ? this.lines.filter((line) => isWithin(parseLogLine(line)?.module ?? '', module)) : this.lines;
  }

  private paint(): void {
    const lines = (this.shown ??= this.selectedLines());
    const { scroller, sheet } = this;
    sheet.style.height = `${lines.length * LINE_HEIGHT}px`;
    if (this.follows) scroller.scrollTop = scroller.scrollHeight;
    const first = Math.max(0, Math.floor(scroller.scrollTop / LINE_HEIGHT) - 1);
    const visible = lines.slice(first, first + Math.ceil(scroller.clientHeight / LINE_HEIGHT) + 2);
    sheet.style.paddingTop = `${first * LINE_HEIGHT}px`;
    sheet.replaceChildren(...visible.map(lineElement));
    byId('log-cut').hidden = !this.isCut;
    byId('log-hint').hidden = lines.some((line) => line !== '');
  }
}

function lineElement(line: string): HTMLElement {
  const text = parseLogLine(line)?.text ?? line;
  const prefix = line.slice(0, line.length - text.length);
  return html('div', { class: 'log-line' }, html('span', { class: 'prefix' }, prefix), text);
}
