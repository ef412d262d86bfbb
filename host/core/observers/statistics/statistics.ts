// Collects statistics from the nets, from the model's counters, averages and histograms, and from watched members.
import type { Attach, Needs, ObservedRun, Observer, ObserverState } from '../../advance/observer.js';
import type { StudyOptions } from '../../api/options.js';
import type { Scalar } from '../../api/value.js';
import { isStatistic } from '../../design/hierarchy.js';
import { readMember } from '../../design/members.js';
import { matchWatched } from '../../design/patterns.js';
import { refusalOfEarlierMain } from '../each-top.js';
import { Collector, emptyReport, type Collected, type Report, type Reports } from './collector.js';
import { Meters, unlinkMeters } from './meters.js';
import { Probes, figureOf } from './probes.js';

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
  const observer = new StatisticsObserver(run, plan, saved?.engine.hasMeters ?? false);
  if (design) observer.beginTop(continues ? earlier?.collected : undefined);
  if (saved && !continues && run.engine.now > 2 * plan.warmup)
    options.onNote?.("note: the statistics start at the checkpoint, which wasn't collecting the same ones");
  return observer;
};

export class StatisticsObserver implements Observer {
  /** Undefined while a model's own `main` runs no Top. */
  private collector: Collector | undefined;
  /** What each Top that such a `main` has finished with gave. */
  private readonly ended: Reports[] = [];

  /** The nets of a restored model keep their meters, even if the plan no longer reads them. */
  constructor(
    private readonly run: ObservedRun,
    private readonly plan: Plan,
    private hasMeters: boolean,
  ) {}

  get needs(): Needs {
    const barrier = this.hasMeters ? "a net's statistics need both of its ends to be at the same time" : undefined;
    return { exactEnd: 'statistics are collected', barrier, wholeTops: 'statistics' };
  }

  beginTop(collected?: Collected): void {
    const { run, plan } = this;
    const { design } = run.structure!;
    const members = matchWatched(design, plan.watch).filter(
      ({ type }) => !isStatistic(design.description.dataTypes[type]),
    );
    // The lists of stalls go by positions, which differ with the division among ranks.
    if (this.hasMeters) unlinkMeters(design);
    if (this.hasMeters) this.reserveStalls();
    const meters = plan.nets ? [new Meters(design, run.readings, (size) => this.reserveMeters(size))] : [];
    const readMembers = run.readings.values(
      members.map((data) => ({
        address: data.address,
        read: () => figureOf(readMember(design, data, data.name) as Scalar | string),
      })),
    );
    const sources = [...meters, new Probes(design, run.readings)];
    this.collector = new Collector(sources, members, readMembers, plan, collected);
    this.afterSlice();
  }

  endTop(): void {
    this.ended.push(detached(this.collector!.report(this.run.engine.now)));
    this.collector = undefined;
    // The next Top's modules must not find this one's stalls.
    this.hasMeters = false;
  }

  nextStop(): number {
    return this.collector?.nextStop ?? Infinity;
  }

  afterSlice(): void {
    this.collector?.arrive(this.run.engine.now);
  }

  save({ engine, study }: ObserverState): void {
    engine.hasMeters = this.hasMeters;
    study.statistics = { plan: this.plan, collected: this.collector!.collected } satisfies SavedStatistics;
  }

  /** Of several Tops, the last is the run, and each earlier one is a dump. */
  report(): Reports {
    const tops = [...this.ended, ...(this.collector ? [this.collector.report(this.run.engine.now)] : [])];
    const last = tops.pop() ?? { whole: emptyReport(0), series: [], dumps: [] };
    const earlier = tops.flatMap(({ whole, dumps }, index) => [...dumps, { label: `Top ${index + 1}`, ...whole }]);
    return { ...last, dumps: [...earlier, ...last.dumps] };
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

/** What isn't given is as it was in the run that was saved. */
function planOf({ statistics, watch }: StudyOptions, earlier: Plan | undefined): Plan | undefined {
  if (!statistics) return earlier;
  const given = statistics === true ? {} : statistics;
  return {
    warmup: given.warmup ?? earlier?.warmup ?? 0,
    every: given.every ?? earlier?.every,
    nets: given.nets ?? earlier?.nets ?? true,
    watch: watch ?? earlier?.watch ?? [],
  };
}
