// Connects the panes that show a simulation, and keeps what the user has chosen to see in them across resets.
import { messageOf } from '../../common/errors.js';
import type { SourcePlace } from '../../host/browser/index.js';
import { flatten, isOpen, type Box, type Graph } from '../../host/graph/diagram/graph.js';
import type { Folds, Frame, View } from '../protocol.js';
import { Diagram } from './diagram/diagram.js';
import { oncePerFrame } from './dom.js';
import type { Editor } from './editor.js';
import { Inspector } from './inspector.js';
import { Log } from './log.js';
import { Plot } from './plot.js';
import type { Run } from './run.js';

export class Views {
  readonly log = new Log();
  readonly plot = new Plot((name) => this.toggleSeries(name));
  private readonly diagram = new Diagram({
    select: (name) => void this.select(name),
    setOpen: (name, isOpen) => {
      this.folds.set(name, isOpen);
      void this.drawGraph();
    },
  });
  private readonly inspector = new Inspector({
    select: (name) => void this.select(name),
    toggleSeries: (name) => this.toggleSeries(name),
    reveal: (place: SourcePlace) => this.editor.reveal(place, true),
    showLog: (module) => this.log.showOnly(module),
  });
  private readonly folds: Folds = new Map();
  private selected = '';
  private run: Run | undefined;
  private frame: Frame | undefined;
  private readonly repaint = oncePerFrame(() => this.paint());

  constructor(
    private readonly editor: Editor,
    private readonly onNote: (text: string) => void,
  ) {}

  get view(): View {
    return { selected: this.selected, series: this.plot.series };
  }

  /** Called when another project is opened. */
  forgetChoices(): void {
    this.clearResults();
    this.folds.clear();
    this.selected = '';
    this.plot.show([]);
    this.log.showOnly('');
    this.diagram.clear();
    this.inspector.show({ name: '', summary: '', sections: [] }, []);
  }

  detach(): void {
    this.run = this.frame = undefined;
    this.editor.markWaits([]);
  }

  clearResults(): void {
    this.log.clear();
    this.plot.clear();
  }

  async attach(run: Run): Promise<void> {
    this.run = run;
    await this.drawGraph();
  }

  show(frame: Frame): void {
    this.frame = frame;
    this.plot.add(frame.samples);
    this.repaint();
  }

  private paint(): void {
    if (!this.frame) return;
    const { fills, details } = this.frame;
    this.diagram.showFills(fills);
    this.inspector.show(details, this.plot.series);
    this.editor.markWaits(details.waits ?? []);
  }

  private async drawGraph(): Promise<void> {
    const { run } = this;
    const graph = await run?.graph(this.folds);
    if (!run || !graph) return;
    this.log.offerModules(moduleBoxes(graph.top).map(({ name }) => name));
    this.diagram.show(graph).catch((error) => this.onNote(`The diagram can't be laid out: ${messageOf(error)}`));
    await run.advance(0);
    // Nothing is selected yet, or an edit has removed it.
    if (run !== this.run || run.frame?.details.sections.length !== 0) return;
    this.chooseDefaults(graph);
    await run.advance(0);
  }

  /** Selects a module and a net, so that no pane starts empty. */
  private chooseDefaults({ top, links }: Graph): void {
    this.selected = moduleBoxes(top).find((box) => !isOpen(box))?.module ?? top.name;
    this.diagram.highlight(this.selected);
    const widest = links.toSorted((a, b) => b.capacity - a.capacity);
    this.plot.show(widest.slice(0, 1).map(({ name }) => name));
  }

  private async select(name: string): Promise<void> {
    this.selected = name;
    this.diagram.highlight(name);
    await this.run?.advance(0);
    const wait = this.frame?.details.waits?.[0];
    if (wait) this.editor.reveal(wait, false);
  }

  private toggleSeries(name: string): void {
    const { series } = this.plot;
    this.plot.show(series.includes(name) ? series.filter((other) => other !== name) : [...series, name]);
    void this.run?.advance(0);
  }
}

function moduleBoxes(top: Box): Box[] {
  return flatten(top).filter(({ kind }) => kind === 'module' || kind === 'array');
}
