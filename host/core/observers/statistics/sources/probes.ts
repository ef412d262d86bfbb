// The source of the model's own statistics. It reads their windows, empties them, and has the formulas evaluated.
// Under MPI each rank reads those that it can change, and all ranks then share the same list.
import { getOrCreate } from '../../../../../common/get-or-create.js';
import type { ObservedRun } from '../../../advance/observer.js';
import type { NoteAt } from '../../../api/errors.js';
import type { StatisticsRow } from '../../../api/statistics.js';
import type { Source, Tally } from './source.js';
import { emptyWindow, labelOf, readLabel, readWindow } from './fields.js';
import { byOrder, type Finder, type Found, type Item } from './find.js';
import { evaluateFormulas } from './formulas.js';
import type { Identity, Rows } from './rows.js';
import { joinWindows, packWindows, unpackWindows, type Window } from './windows.js';

export interface ProbesParts {
  run: ObservedRun;
  finder: Finder;
  rows: Rows;
  /** Every statistic that has been seen. Its index here is its id in a tally, so a checkpoint keeps this list. */
  known: Identity[];
  note: NoteAt;
}

const NONE = new Float64Array(0);

export class Probes implements Source {
  private readonly ids: Map<string, number>;
  /** Whether this rank can change each statistic and container that was there at the start. Empty if it can change all. */
  private readonly ownership = new Map<string, boolean>();
  private readonly labels = new Map<number, Identity['label']>([[0, undefined]]);
  private readonly failed = new Set<number>();
  /** As of the last reading. */
  private present: Found[];

  constructor(private readonly parts: ProbesParts) {
    const { run, finder, known } = parts;
    this.ids = new Map(known.map(({ name }, id) => [name, id]));
    this.present = finder.find();
    const items = [...finder.holders, ...this.present];
    if (items.some(({ address }) => !run.readings.owns(address)))
      for (const { name, address } of items) this.ownership.set(name, run.readings.owns(address));
  }

  read(): Tally {
    const { run, finder } = this.parts;
    const { memory } = run.engine;
    const view = memory.upTo(Infinity);
    this.present = finder.find();
    const own = this.own().map((found) => {
      const address = labelOf(view, found);
      const label = address ? getOrCreate(this.labels, address, () => readLabel(memory, address)) : undefined;
      const identity = { name: found.name, kind: found.layout.kind, label };
      return { identity, order: found.order, window: readWindow(view, found) };
    });
    const lists = run.readings.fromAll(own);
    const all = lists.length === 1 && finder.containers.length === 0 ? own : lists.flat().sort(byOrder);
    return {
      sums: NONE,
      peaks: NONE,
      windows: packWindows(all.map(({ identity, window }) => [this.idOf(identity), window])),
    };
  }

  restart(): void {
    const view = this.parts.run.engine.memory.upTo(Infinity);
    for (const found of this.own()) emptyWindow(view, found);
  }

  /** A statistic that is no longer there has no window in the result. */
  joinWindows(earlier: Float64Array, later: Float64Array): Float64Array {
    const { known } = this.parts;
    const before = new Array<Window | undefined>(known.length).fill(undefined);
    for (const [id, window] of unpackWindows(earlier)) before[id] = window;
    const windows = unpackWindows(later);
    for (const entry of windows) {
      const [id, window] = entry;
      if (before[id]) entry[1] = joinWindows(known[id].kind, before[id], window);
    }
    return packWindows(windows);
  }

  complete(tally: Tally, cycles: number): Tally {
    const { run, known } = this.parts;
    if (!known.some(({ kind }) => kind === 'formula')) return tally;
    const windows = new Map(unpackWindows(tally.windows));
    const shown = this.present.flatMap((found): [Found, Window][] => {
      const window = windows.get(this.ids.get(found.name)!);
      return window ? [[found, window]] : [];
    });
    const formulas = this.own().filter(({ layout }) => layout.kind === 'formula');
    run.readings.refreshSharedData();
    const own = evaluateFormulas(run.engine, formulas, { cycles, windows: shown });
    for (const { name, ...outcome } of run.readings
      .fromAll(own.map((each, index) => ({ name: formulas[index].name, ...each })))
      .flat())
      if ('value' in outcome) windows.set(this.ids.get(name)!, [outcome.value]);
      else this.noteFailure(name, outcome.failureSite);
    return { ...tally, windows: packWindows([...windows]) };
  }

  rows({ windows }: Tally, cycles: number, isLabelled: boolean): Iterable<StatisticsRow> {
    const { rows, known } = this.parts;
    return rows.of(
      unpackWindows(windows).map(([id, window]) => [known[id], window]),
      cycles,
      isLabelled,
    );
  }

  private own(): Found[] {
    return this.ownership.size === 0 ? this.present : this.present.filter((found) => this.isOwn(found));
  }

  /** What a container gains later belongs to that container's rank, though a checkpoint copies it to rank 0. */
  private isOwn({ name, holder }: Item): boolean {
    return this.ownership.get(name) ?? this.isOwn(holder!);
  }

  private idOf(identity: Identity): number {
    const { known } = this.parts;
    const id = getOrCreate(this.ids, identity.name, () => known.length);
    known[id] = identity;
    return id;
  }

  private noteFailure(name: string, site: number): void {
    if (!this.failed.has(site)) this.parts.note(`note: the formula ${name} has no value wherever it fails here`, site);
    this.failed.add(site);
  }
}
