// All that one trace file shows: the waits, the tokens and the model's own spans, within the window.
import type { Design } from '../../design/design.js';
import { TOP_NAME } from '../../design/instance-tree.js';
import { listNets, netsOf } from '../../design/net-list.js';
import type { TimeWindow } from '../../advance/observer.js';
import type { EventWriter } from './events.js';
import { NetReader, type Moves } from './net-reader.js';
import { Numbers } from './numbers.js';
import { Rows, type SavedRows } from './rows.js';
import type { SpanCall } from './span-calls.js';
import { Spans, type OpenSpans } from './spans.js';
import { Tokens, tracedNets, type SavedTokens, type TracedNet } from './tokens.js';
import { Waits, waitTracks, type OpenWaits, type WaitTrack } from './waits.js';

/** What there is to trace in a design. */
export interface Subjects {
  design: Design;
  numbers: Numbers;
  threads: WaitTrack[];
  nets: TracedNet[];
  readers: NetReader[];
}

/** Plain data, with which a restored run goes on as if nothing had happened. */
export interface TimelineState {
  /** The first phase that it hasn't seen. */
  time: number;
  isShowing: boolean;
  rows: SavedRows;
  waits: OpenWaits;
  tokens: SavedTokens;
  spans: OpenSpans;
}

export function subjectsOf(design: Design): Subjects {
  const nets = listNets(design).flatMap(netsOf);
  const numbers = new Numbers(design.tree.count, nets.length);
  return {
    design,
    numbers,
    threads: waitTracks(design, numbers),
    nets: tracedNets(design, nets, numbers),
    readers: nets.map(({ address }) => new NetReader(design.memory, address)),
  };
}

/** Starts a file, and gives the state of a timeline in which nothing has happened. */
export function openFile(
  { design, numbers, threads, nets }: Subjects,
  events: EventWriter,
  time: number,
): TimelineState {
  const { tree } = design;
  events.open(numbers.ofModule(0), TOP_NAME);
  for (let module = 1; module < tree.count; module++) events.nameProcess(numbers.ofModule(module), tree.name(module));
  for (const { pid, name } of nets) events.nameProcess(pid, name);
  for (const thread of threads) events.nameTrack(thread, thread.name);
  return {
    time,
    isShowing: false,
    rows: { nextTid: numbers.ofNewTrack(), byPid: {} },
    waits: {},
    tokens: { queues: {}, ways: {}, lastWay: 0, lastArrow: 0 },
    spans: {},
  };
}

export class Timeline {
  private readonly waits: Waits;
  private readonly tokens: Tokens;
  private readonly spans: Spans;

  constructor(
    { design, numbers, threads, nets }: Subjects,
    events: EventWriter,
    private readonly window: TimeWindow,
    readonly state: TimelineState,
    onNote: ((text: string) => void) | undefined,
  ) {
    const rows = new Rows(events, state.rows);
    this.waits = new Waits(design, threads, events, state.waits);
    this.tokens = new Tokens(nets, events, rows, state.tokens);
    this.spans = new Spans({ tree: design.tree, numbers, events, rows, onNote }, state.spans);
  }

  /** Whether it knows what the nets held after the last phase. */
  get hasNets(): boolean {
    return Object.keys(this.state.tokens.queues).length > 0;
  }

  /** Takes these for the open spans, while nothing shows. */
  replaceSpans(open: OpenSpans): void {
    this.spans.adopt((this.state.spans = open));
  }

  /** A call that a model's own `main` makes between two phases belongs to the later one. */
  takeCall(call: SpanCall): void {
    const time = Math.max(call.time, this.state.time);
    if (this.window.contains(time)) this.show(time);
    this.spans.take({ ...call, time }, this.state.isShowing);
  }

  sample(phase: number, sites: number[], moves: (Moves | undefined)[]): void {
    this.show(phase);
    this.waits.sample(phase, sites);
    this.tokens.sample(phase, moves);
    this.state.time = phase + 1;
  }

  /** Ends all slices at the present time. */
  hide(): void {
    const { state } = this;
    if (!state.isShowing) return;
    state.isShowing = false;
    this.waits.endAll(state.time);
    this.tokens.endAll(state.time);
    this.spans.hideAll(state.time);
  }

  private show(time: number): void {
    const { state } = this;
    state.time = time;
    if (!state.isShowing) this.spans.showAll(time);
    state.isShowing = true;
  }
}
