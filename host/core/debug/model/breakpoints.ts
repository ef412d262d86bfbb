// The user's breakpoints and watchpoints, and whether one of them stops the model at the present moment.
import { MOST_WATCHED_WORDS } from '../../../../contract/debug.js';
import { DebugError, type Breakpoint, type BreakpointRequest, type Stop } from '../../api/debugging.js';
import { StudyError } from '../../api/errors.js';
import type { Design } from '../../design/design.js';
import type { Extent } from '../../design/memory.js';
import { matchModules } from '../../design/patterns.js';
import { evaluate, isTrue, parseExpression, type Expression } from '../../values/index.js';
import type { Controls } from './controls.js';
import { findPoints } from './find-points.js';
import { placeOfPoint, type View } from './view.js';
import { Watchpoint } from './watchpoint.js';

/** What a stop says of the breakpoint or watchpoint that has caused it. */
export type Hit = Pick<Stop, 'reason' | 'change' | 'message'> & { breakpoint: number };

interface Entry extends Breakpoint {
  points: Set<number>;
  modules?: ModuleFilter;
  condition?: Expression;
  watchpoint?: Watchpoint;
}

export class Breakpoints {
  private readonly entries = new Map<number, Entry>();
  private enabled: Entry[] = [];
  private lastId = 0;

  add({ at, modules, condition }: BreakpointRequest, view: View): Breakpoint {
    const points = findPoints(view.description, at);
    const place = placeOfPoint(view.description, points[0])!;
    const where = `${'function' in at ? `${at.function} at ` : ''}${place.file}:${place.line}`;
    return this.enter({
      text: [where, modules && `in ${modules}`, condition && `if ${condition}`].filter(Boolean).join(' '),
      place,
      points: new Set(points),
      modules: modules ? new ModuleFilter(modules, view) : undefined,
      condition: condition ? parseExpression(condition) : undefined,
    });
  }

  watch(expression: string, view: View, frame: number, stack: Extent): Breakpoint {
    return this.enter({
      text: expression,
      points: new Set(),
      watchpoint: new Watchpoint(expression, view, frame, stack),
    });
  }

  remove(id: number): void {
    this.enable(id, false);
    this.entries.delete(id);
  }

  enable(id: number, isEnabled: boolean): void {
    const entry = this.entries.get(id);
    if (!entry) throw new DebugError(`there is no breakpoint ${id}`);
    entry.isEnabled = isEnabled;
    this.enabled = [...this.entries.values()].filter((each) => each.isEnabled);
  }

  list(): Breakpoint[] {
    return [...this.entries.values()].map(({ id, text, place, isEnabled }) => ({ id, text, place, isEnabled }));
  }

  get areNone(): boolean {
    return this.enabled.length === 0;
  }

  /** The points at which the kernel must call the host. What is too large for it to watch is compared at every one. */
  get points(): number[] | 'all' {
    return this.fitsKernel ? this.enabled.flatMap(({ points }) => [...points]) : 'all';
  }

  /** Must follow any change of the memory that the watchpoints haven't seen, such as a restore. */
  rememberValues(view: View, controls: Controls): void {
    for (const { watchpoint } of this.enabled) watchpoint?.remember(view);
    this.watchWords(controls);
  }

  /** The first watchpoint whose value has changed since the last call. */
  changeAt(view: View, controls: Controls): Hit | undefined {
    const watching = this.enabled.filter(({ watchpoint }) => watchpoint);
    if (watching.length === 0) return undefined;
    const hits = watching.flatMap(({ id, text: expression, watchpoint }): Hit | [] => {
      const values = watchpoint!.check(view);
      if (!values) return [];
      const place = placeOfPoint(view.description, controls.lastPoint);
      return { reason: 'watchpoint', breakpoint: id, change: { expression, ...values, place } };
    });
    this.watchWords(controls);
    return hits.at(0);
  }

  /** The first that stops the model at this point. As in gdb, one whose condition has no value does too. */
  hitAt(point: number, view: View): Hit | undefined {
    for (const { id: breakpoint, points, modules, condition } of this.enabled) {
      if (!points.has(point) || modules?.admits(view) === false) continue;
      try {
        const scope = condition && view.scope();
        if (!scope || isTrue(scope, evaluate(scope, condition))) return { reason: 'breakpoint', breakpoint };
      } catch (error) {
        if (!(error instanceof DebugError)) throw error;
        return { reason: 'breakpoint', breakpoint, message: `its condition can't be evaluated: ${error.message}` };
      }
    }
    return undefined;
  }

  private get fitsKernel(): boolean {
    const size = this.enabled.reduce((total, { watchpoint }) => total + (watchpoint?.size ?? 0), 0);
    // Each byte may lie in a word of its own.
    return size <= MOST_WATCHED_WORDS || (size <= 4 * MOST_WATCHED_WORDS && this.words.length <= MOST_WATCHED_WORDS);
  }

  private get words(): number[] {
    return this.enabled.flatMap(({ watchpoint }) => watchpoint?.words ?? []);
  }

  private watchWords(controls: Controls): void {
    controls.watchWords(this.fitsKernel ? this.words : []);
  }

  private enter(entry: Omit<Entry, 'id' | 'isEnabled'>): Breakpoint {
    const id = ++this.lastId;
    this.entries.set(id, { ...entry, id, isEnabled: true });
    this.enable(id, true);
    return this.list().at(-1)!;
  }
}

/** The modules that a pattern names, with all that lies within them. */
class ModuleFilter {
  private matched: { design: Design; extents: Extent[] } | undefined;

  /** A wrong pattern is refused at once if the modules are there. */
  constructor(
    private readonly pattern: string,
    { design }: View,
  ) {
    if (design) this.matched = { design, extents: this.extentsIn(design) };
  }

  admits({ design, frames }: View): boolean {
    if (design && design !== this.matched?.design) this.matched = { design, extents: this.unlessUnknown(design) };
    const instance = frames.find((frame) => frame.instance !== undefined)?.instance ?? -1;
    // During `init` there is no design yet, but the modules lie where they did when the run was last past it.
    return this.matched?.extents.some(({ start, end }) => instance >= start && instance < end) ?? false;
  }

  private extentsIn(design: Design): Extent[] {
    return matchModules(design, this.pattern).map(({ address, type }) => ({
      start: address,
      end: address + type.size,
    }));
  }

  /** A model's own `main` may run a Top that has no such modules. */
  private unlessUnknown(design: Design): Extent[] {
    try {
      return this.extentsIn(design);
    } catch (error) {
      if (error instanceof StudyError) return [];
      throw error;
    }
  }
}
