// Pairs up a model's calls of `sitar::trace`. The open spans of one module and one id nest, and have a track to
// themselves. They are followed before the window too, so that one which reaches into it shows.
import { SPAN_ACTION } from '../../../../contract/trace.js';
import type { InstanceTree } from '../../design/instance-tree.js';
import { labelOf, type EventWriter, type Track } from './events.js';
import type { Numbers } from './numbers.js';
import type { Rows } from './rows.js';
import type { SpanCall } from './span-calls.js';

/** In one module. A model that never ends its spans would otherwise fill the memory. */
const MOST_OPEN = 4096;

interface Stack {
  id: string;
  /** The outermost first. */
  spans: { name: string; isStage: boolean }[];
  /** Only within the window. */
  track?: Track;
}

/** By the number of the module, and then by `#` and the id, which keeps the oldest first. */
export type OpenSpans = Record<number, { count: number; stacks: Record<string, Stack> }>;

export interface SpansParts {
  tree: InstanceTree;
  numbers: Numbers;
  events: EventWriter;
  rows: Rows;
  onNote: ((text: string) => void) | undefined;
}

export class Spans {
  private hasNoted = false;

  constructor(
    private readonly parts: SpansParts,
    private open: OpenSpans,
  ) {}

  take({ time, id, owner, action, name }: SpanCall, isShown: boolean): void {
    const { tree, events } = this.parts;
    const module = tree.contains(owner) ? tree.moduleAt(owner) : 0;
    const own = (this.open[module] ??= { count: 0, stacks: {} });
    const stack = (own.stacks[`#${id}`] ??= { id, spans: [] });
    if (isShown && action !== SPAN_ACTION.end) stack.track ??= this.trackIn(module);
    const endsStage = action === SPAN_ACTION.stage || action === SPAN_ACTION.end;
    if (endsStage && stack.spans.at(-1)?.isStage) this.pop(module, stack, time);
    if (action === SPAN_ACTION.end) {
      this.pop(module, stack, time);
    } else if (action === SPAN_ACTION.mark) {
      if (stack.track) events.instant(stack.track, time, labelOf('span', name, { id }));
    } else {
      stack.spans.push({ name, isStage: action === SPAN_ACTION.stage });
      if (stack.track) events.begin(stack.track, time, labelOf('span', name, { id }));
      own.count++;
    }
    this.dropIfEmpty(module, stack);
    if (own.count > MOST_OPEN) this.endOldest(module, time);
  }

  /** The window opens. */
  showAll(time: number): void {
    for (const [module, { stacks }] of Object.entries(this.open)) {
      for (const stack of Object.values(stacks)) {
        const track = (stack.track = this.trackIn(Number(module)));
        for (const { name } of stack.spans)
          this.parts.events.begin(track, time, labelOf('span', name, { id: stack.id }));
      }
    }
  }

  /** The window closes. */
  hideAll(time: number): void {
    for (const stack of this.stacks) {
      const track = stack.track!;
      stack.spans.forEach(() => this.parts.events.end(track, time));
      this.parts.rows.release(track);
      delete stack.track;
    }
  }

  /** Takes the open spans of another trace, while none shows. */
  adopt(open: OpenSpans): void {
    this.open = open;
    for (const stack of this.stacks) delete stack.track;
  }

  private get stacks(): Stack[] {
    return Object.values(this.open).flatMap(({ stacks }) => Object.values(stacks));
  }

  private trackIn(module: number): Track {
    const { rows, numbers, tree } = this.parts;
    return rows.take(numbers.ofModule(module), () => `${tree.name(module)} spans`);
  }

  private pop(module: number, { spans, track }: Stack, time: number): void {
    if (!spans.pop()) return;
    this.open[module].count--;
    if (track) this.parts.events.end(track, time);
  }

  private dropIfEmpty(module: number, { id, spans, track }: Stack): void {
    if (spans.length > 0) return;
    if (track) this.parts.rows.release(track);
    delete this.open[module].stacks[`#${id}`];
  }

  private endOldest(module: number, time: number): void {
    const { tree, onNote } = this.parts;
    const own = this.open[module];
    // Listing them takes long, so many go at once.
    for (const stack of Object.values(own.stacks)) {
      if (own.count <= MOST_OPEN / 2) break;
      while (stack.spans.length > 0) this.pop(module, stack, time);
      this.dropIfEmpty(module, stack);
    }
    if (!this.hasNoted)
      onNote?.(`note: ${tree.name(module)} has over ${MOST_OPEN} open spans, so the trace ends the oldest early`);
    this.hasNoted = true;
  }
}
