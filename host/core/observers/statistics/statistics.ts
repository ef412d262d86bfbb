// Collects statistics from the nets, from the model's own statistics, and from watched members.
import type { Attach, Needs, ObservedRun, Observer, ObserverState } from '../../advance/observer.js';
import { noteOfNoTop, refusalOfEarlierMain } from '../../advance/own-main.js';
import { located, placeOf, type NoteAt } from '../../api/errors.js';
import type { LoadOptions, StudyOptions } from '../../api/options.js';
import type { Scalar } from '../../api/value.js';
import { isStatistic } from '../../design/hierarchy.js';
import { readMember } from '../../design/members.js';
import { matchWatched } from '../../design/patterns.js';
import { Collector, emptyReport, type Collected, type Report, type Reports } from './collector.js';
import { Marks } from './marks.js';
import { Finder } from './sources/find.js';
import { Probes } from './sources/probes.js';
import { Rows, type Identity } from './sources/rows.js';
import { RunningTotals, hasOnlyTotals } from './sources/running-totals.js';
import { Meters, unlinkMeters } from './sources/meters.js';
import { figureOf, type Source } from './sources/source.js';

/** What is collected, and when. */
interface Plan {
  warmup: number;
  every: number | undefined;
  nets: boolean;
  watch: string[];
}

/** What a checkpoint keeps. */
interface SavedStatistics {
  plan: Plan;
  collected: Collected;
  /** An earlier release kept none of these. */
  known?: Identity[];
  sums?: string[];
  pendingMarks?: string;
}

export const attachStatistics: Attach = (run, options, saved) => {
  const { description, kernel } = run.engine;
  const design = run.structure?.design;
  if (!design && !description.hasMain) return undefined;
  const earlier = saved?.study?.statistics as SavedStatistics | undefined;
  const plan = planOf(options, earlier?.plan);
  // A pattern that names nothing is refused even if nothing would show it.
  if (design && options.watch && options.watch !== plan?.watch) matchWatched(design, options.watch);
  if (!plan) return undefined;
  if (description.hasMain && !kernel.swapTime) throw refusalOfEarlierMain('statistics');
  const continues = JSON.stringify(earlier?.plan) === JSON.stringify(plan);
  const sums = (typeof options.statistics === 'object' ? options.statistics.sum : undefined) ?? earlier?.sums ?? [];
  const settings = { sums, marks: new Marks(run, earlier?.pendingMarks), onNote: options.onNote };
  const observer = new StatisticsObserver(run, plan, settings, saved?.engine.hasMeters ?? false);
  if (design) observer.beginTop(continues ? earlier : undefined);
  if (saved && !continues && run.engine.now > 2 * plan.warmup)
    options.onNote?.("note: the statistics start at the checkpoint, which wasn't collecting the same ones");
  return observer;
};

interface Settings extends Pick<LoadOptions, 'onNote'> {
  /** The patterns of the option `sum`. They are no part of the plan, since they only add rows to the report. */
  sums: string[];
  marks: Marks;
}

export class StatisticsObserver implements Observer {
  /** Whether the model has made a dump after its last phase. */
  hasLateDumps = false;
  private known: Identity[] = [];
  private isClosed = false;
  /** Whether a behavior has called `exit`. The engine's time is then still that of the phase which it cut short. */
  private isCutShort = false;
  /** Undefined while a model's own `main` runs no Top. */
  private collector: Collector | undefined;
  /** What each Top that such a `main` has finished with gave. */
  private readonly ended: Reports[] = [];

  /** The nets of a restored model keep their meters, even if the plan no longer reads them. */
  constructor(
    private readonly run: ObservedRun,
    private readonly plan: Plan,
    private readonly settings: Settings,
    private hasMeters: boolean,
  ) {}

  get needs(): Needs {
    const forNets = this.hasMeters ? "a net's statistics need both of its ends to be at the same time" : undefined;
    const { marksStatistics } = this.run.engine.description;
    const barrier = forNets ?? (marksStatistics ? 'sitar::stats needs all modules to be at the same time' : undefined);
    return { exactEnd: 'statistics are collected', barrier, followsMain: 'statistics' };
  }

  beginTop(saved?: SavedStatistics): void {
    const { run, plan } = this;
    const { design } = run.structure!;
    const members = matchWatched(design, plan.watch).filter(
      ({ type }) => !isStatistic(design.description.dataTypes[type]),
    );
    // The lists of stalls go by positions, which differ with the division among ranks.
    if (this.hasMeters) {
      unlinkMeters(design);
      this.reserveStalls();
    }
    const meters = plan.nets ? [new Meters(design, run.readings, (size) => this.reserveMeters(size))] : [];
    const readMembers = run.readings.values(
      members.map((data) => ({
        address: data.address,
        read: () => figureOf(readMember(design, data, data.name) as Scalar | string),
      })),
    );
    this.known = saved?.known ?? [];
    this.collector = new Collector([...meters, this.sourceOfMembers()], members, readMembers, plan, saved?.collected);
    this.settings.marks.listen();
    this.afterSlice();
  }

  endTop(): void {
    this.applyMarks();
    this.ended.push(detached(this.collector!.report(this.phases)));
    this.collector = undefined;
    // The next Top's modules must not find this one's stalls.
    this.hasMeters = false;
  }

  /** A mark takes effect at the end of its cycle, so one that still waits was made in phase 0. */
  nextStop(now: number): number {
    if (!this.collector) return Infinity;
    return this.settings.marks.areWaiting ? now + 1 : this.collector.nextStop;
  }

  afterSlice(): void {
    const { engine, stopped, exitCode } = this.run;
    this.isCutShort = exitCode !== undefined && !engine.description.hasMain;
    this.collector?.arrive(this.phases, () => this.run.stuck.restsFrom);
    if (engine.now % 2 === 0 || stopped) this.applyMarks();
  }

  rewind(time: number): void {
    this.collector?.rewind(time);
  }

  /** Once there are no more phases, as in a `final` block, a dump can only repeat the figures of the run. */
  takeOutput(channel: number, bytes: Uint8Array): boolean {
    const { marks } = this.settings;
    if (!marks.takeOutput(channel, bytes)) return false;
    const last = this.collector ? undefined : this.ended.at(-1);
    for (const label of last ? marks.take() : []) {
      if (label !== undefined) last!.dumps.push({ label, ...last!.whole });
      this.hasLateDumps ||= label !== undefined;
    }
    return true;
  }

  close(): void {
    const { hasMain, marksStatistics } = this.run.engine.description;
    if (this.isClosed) return;
    this.isClosed = true;
    if (hasMain && !this.collector && this.ended.length === 0) this.settings.onNote?.(noteOfNoTop('statistics'));
    if (!hasMain && marksStatistics && !this.run.hasFailed) this.endTop();
  }

  save({ engine, study }: ObserverState): void {
    engine.hasMeters = this.hasMeters;
    const { plan, known, settings } = this;
    const { collected } = this.collector!;
    study.statistics = {
      plan,
      collected,
      known,
      sums: settings.sums,
      pendingMarks: settings.marks.pending,
    } satisfies SavedStatistics;
  }

  /** Of several Tops, the last is the run, and each earlier one is a dump. */
  report(): Reports {
    const tops = [...this.ended, ...(this.collector ? [this.collector.report(this.phases)] : [])];
    const last = tops.pop() ?? { whole: emptyReport(0), series: [], dumps: [] };
    const earlier = tops.flatMap(({ whole, dumps }, index) => [...dumps, { label: `Top ${index + 1}`, ...whole }]);
    return { ...last, dumps: [...earlier, ...last.dumps] };
  }

  /** How many phases the samples are from. One that was cut short counts, or a rate could exceed its true limit. */
  private get phases(): number {
    return this.run.engine.now + (this.isCutShort ? 1 : 0);
  }

  private sourceOfMembers(): Source {
    const { run, known, settings } = this;
    const { design } = run.structure!;
    const finder = new Finder(design);
    const rows = new Rows(settings.sums);
    if (settings.sums.length > 0) {
      const summable = finder.find().filter(({ layout }) => layout.kind !== 'formula');
      rows.check(
        summable.map(({ name }) => name),
        finder.containers,
      );
    }
    if (hasOnlyTotals(design.description)) return new RunningTotals(design.memory, finder.find(), run.readings, rows);
    const note: NoteAt = (text, site) => settings.onNote?.(located(text, placeOf(design.description, site)));
    return new Probes({ run, finder, rows, known, note });
  }

  private applyMarks(): void {
    const { collector, run, settings } = this;
    if (!collector || !settings.marks.areWaiting) return;
    const [calls] = run.readings.fromAll(settings.marks.take());
    for (const label of calls)
      if (label === undefined) collector.reset(this.phases);
      else collector.dump(this.phases, label);
  }

  private reserveMeters(size: number): number {
    if (!this.hasMeters) this.reserveStalls();
    this.hasMeters = true;
    return this.reserve(size);
  }

  /** The table has the same size on every rank, so that the meters after it have the same addresses. */
  private reserveStalls(): void {
    const { engine, structure } = this.run;
    engine.kernel.setStalls(this.reserve(4 * structure!.design.tree.count));
  }

  private reserve(size: number): number {
    return this.run.engine.reserve(size, 'as it made room for statistics');
  }
}

/** Makes the rows at once, since making them reads the model's memory. */
function detached({ whole, series, dumps }: Reports): Reports {
  function detach<Span extends Report>(span: Span): Span {
    const rows = span.rows().map((groups) => [...groups]);
    return { ...span, rows: () => rows };
  }
  return { whole: detach(whole), series: series.map(detach), dumps: dumps.map(detach) };
}

/** What isn't given is as it was in the run that was saved. The search for stalls needs the nets' meters. */
function planOf({ statistics, watch, stall }: StudyOptions, earlier: Plan | undefined): Plan | undefined {
  if (!statistics && (stall === undefined || earlier?.nets)) return earlier;
  const given = typeof statistics === 'object' ? statistics : {};
  return {
    warmup: given.warmup ?? earlier?.warmup ?? 0,
    every: given.every ?? earlier?.every,
    nets: stall !== undefined || (given.nets ?? earlier?.nets ?? true),
    watch: watch ?? earlier?.watch ?? [],
  };
}
