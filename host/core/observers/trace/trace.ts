// The observer for the option `onTrace`. It reads the model after each phase of the window, and takes the calls of
// `sitar::trace` until the window ends.
import { unlessItFails } from '../../../../common/errors.js';
import { SPANS_CHANNEL, TAKES_SPANS_ADDRESS } from '../../../../contract/trace.js';
import {
  TimeWindow,
  type Attach,
  type ObservedRun,
  type Observer,
  type ObserverState,
} from '../../advance/observer.js';
import type { Slice } from '../../advance/observer.js';
import type { LoadOptions } from '../../api/options.js';
import { EventWriter } from './events.js';
import type { Moves } from './net-reader.js';
import { SpanCalls } from './span-calls.js';
import { Timeline, openFile, subjectsOf, type Subjects, type TimelineState } from './timeline.js';

export const attachTrace: Attach = (run, options, saved) => {
  const design = run.structure?.design;
  const earlier = saved?.study?.trace as TimelineState | undefined;
  if (design && options.onTrace) {
    const tracer = new Tracer(run, subjectsOf(design), options, earlier);
    if (!saved) tracer.flush();
    return tracer;
  }
  if (!earlier) return undefined;
  // The flag came back with the memory. The state is kept, since a later run may continue the file.
  run.engine.memory.setU32(TAKES_SPANS_ADDRESS, 0);
  return { save: ({ study }) => void (study.trace = earlier) };
};

/** What one phase has left. */
type Sample = Parameters<Timeline['sample']>;

/** In readings of a thread or a net. */
const MOST_HELD = 1 << 22;

class Tracer implements Observer {
  private readonly window: TimeWindow;
  private readonly events: EventWriter;
  private readonly calls = new SpanCalls();
  private readonly readSites: () => number[];
  private readonly readMoves: () => (Moves | undefined)[];
  private readonly startTime: number;
  private started: Timeline | undefined;
  /** The phases since the model's last change, which `rewind` may yet take back. */
  private held: Sample[] = [];
  private hasSampled = false;
  private isClosed = false;

  constructor(
    private readonly run: ObservedRun,
    private readonly subjects: Subjects,
    private readonly options: LoadOptions,
    private readonly earlier: TimelineState | undefined,
  ) {
    this.window = new TimeWindow(options);
    this.events = new EventWriter(options.onTrace!);
    this.startTime = run.engine.now;
    // A timeline that is continued has these tokens already.
    for (const reader of subjects.readers) reader.read();
    this.readSites = run.readings.values(subjects.threads);
    this.readMoves = run.readings.values(subjects.readers);
    this.takeSpans(this.isWindowAhead);
  }

  nextStop(now: number): number {
    return this.window.contains(now) ? now + 1 : this.window.nextEdge(now);
  }

  afterSlice({ start, phases }: Slice): void {
    if (this.window.contains(start)) this.sample(start);
    this.takeSpans(this.isWindowAhead);
    if (this.held.length > 0) return;
    if (this.isWindowAhead) this.timeline.state.time = start + phases;
    else this.timeline.hide();
  }

  rewind(time: number): void {
    this.held = this.held.filter(([phase]) => phase < time);
    this.release();
  }

  takeOutput(channel: number, bytes: Uint8Array): boolean {
    if (channel !== SPANS_CHANNEL) return false;
    this.release();
    if (!this.isClosed) for (const call of this.calls.take(bytes)) this.timeline.takeCall(call);
    return true;
  }

  flush(): void {
    this.started ??= this.start();
    if (!this.run.endsWhenStuck) this.release();
    this.events.flush();
  }

  save({ study }: ObserverState): void {
    study.trace = structuredClone(this.timeline.state);
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.takeSpans(false);
    const { now } = this.run.engine;
    // The model's memory may be in any state, and the failure matters more than its last values.
    if (this.run.hasFailed && this.window.contains(now)) unlessItFails(() => this.sample(now));
    this.release();
    this.timeline.hide();
    this.events.close();
  }

  /** It starts late, since the caller knows only after a restore whether it continues a file. */
  private get timeline(): Timeline {
    return (this.started ??= this.start());
  }

  private start(): Timeline {
    const { subjects, events, window, options, earlier, startTime } = this;
    const continues = earlier !== undefined && options.continuesTrace?.() === true;
    const state = continues ? earlier : openFile(subjects, events, startTime);
    const timeline = new Timeline(subjects, events, window, state, options.onNote);
    // Otherwise some phases have run without a trace, in which any span may have ended.
    const isCurrent = earlier?.time === startTime;
    if (!isCurrent || !window.contains(startTime)) timeline.hide();
    if (!isCurrent) timeline.replaceSpans({});
    else if (!continues) timeline.replaceSpans(earlier.spans);
    return timeline;
  }

  /** Whether any of the window is still to come. */
  private get isWindowAhead(): boolean {
    return this.run.engine.now < 2 * (this.options.to ?? Infinity);
  }

  private takeSpans(isWanted: boolean): void {
    this.run.engine.memory.setU32(TAKES_SPANS_ADDRESS, Number(isWanted));
  }

  private sample(phase: number): void {
    const { run, timeline } = this;
    if (!this.hasSampled && !run.readings.fromAll(timeline.hasNets)[0])
      for (const reader of this.subjects.readers) reader.forget();
    // A sleeping module's state doesn't say where it would wait.
    run.wakeAll();
    const [sites, moves] = [this.readSites(), this.readMoves()];
    if (run.isFirst) this.held.push([phase, sites, moves]);
    // The first reading takes the tokens that are there for moves. A later move may be another rank's change.
    const isQuiet = run.endsWhenStuck && phase >= run.stuck.ownRestsFrom && !(this.hasSampled && moves.some(Boolean));
    if (!isQuiet || this.held.length * (sites.length + moves.length + 1) > MOST_HELD) this.release();
    this.hasSampled = true;
  }

  private release(): void {
    for (const sample of this.held.splice(0)) this.timeline.sample(...sample);
  }
}
