// Collects statistics from the nets, from the model's counters, averages and histograms, and from watched members.
import type { Attach, Needs, ObservedRun, Observer, ObserverState } from '../../advance/observer.js';
import type { StudyOptions } from '../../api/options.js';
import type { Scalar } from '../../api/value.js';
import { isStatistic } from '../../design/hierarchy.js';
import { readMember } from '../../design/members.js';
import { matchWatched } from '../../design/patterns.js';
import { Collector, type Collected, type Reports } from './collector.js';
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
  const design = run.structure?.design;
  if (!design) return undefined;
  const earlier = saved?.study?.statistics as SavedStatistics | undefined;
  const plan = planOf(options, earlier?.plan);
  // A pattern that names nothing is refused even if nothing would show it.
  if (options.watch && options.watch !== plan?.watch) matchWatched(design, options.watch);
  if (!plan) return undefined;
  const continues = JSON.stringify(earlier?.plan) === JSON.stringify(plan);
  const observer = new StatisticsObserver(
    run,
    plan,
    saved?.engine.hasMeters ?? false,
    continues ? earlier?.collected : undefined,
  );
  if (saved && !continues && run.engine.now > 2 * plan.warmup)
    options.onNote?.("note: the statistics start at the checkpoint, which wasn't collecting the same ones");
  return observer;
};

export class StatisticsObserver implements Observer {
  readonly needs: Needs;
  private readonly collector: Collector;

  /** The nets of a restored model keep their meters, even if the plan no longer reads them. */
  constructor(
    private readonly run: ObservedRun,
    private readonly plan: Plan,
    private hasMeters: boolean,
    collected: Collected | undefined,
  ) {
    const { design } = run.structure!;
    const members = matchWatched(design, plan.watch).filter(
      ({ type }) => !isStatistic(design.description.dataTypes[type]),
    );
    // The lists of stalls go by positions, which differ with the division among ranks.
    if (hasMeters) unlinkMeters(design);
    if (hasMeters) this.reserveStalls();
    const meters = plan.nets ? [new Meters(design, run.readings, (size) => this.reserveMeters(size))] : [];
    const readMembers = run.readings.values(
      members.map((data) => ({
        address: data.address,
        read: () => figureOf(readMember(design, data, data.name) as Scalar | string),
      })),
    );
    this.collector = new Collector(
      [...meters, new Probes(design, run.readings)],
      members,
      readMembers,
      plan,
      collected,
    );
    const barrier = this.hasMeters ? "a net's statistics need both of its ends to be at the same time" : undefined;
    this.needs = { exactEnd: 'statistics are collected', barrier };
    this.afterSlice();
  }

  nextStop(): number {
    return this.collector.nextStop;
  }

  afterSlice(): void {
    this.collector.arrive(this.run.engine.now);
  }

  save({ engine, study }: ObserverState): void {
    engine.hasMeters = this.hasMeters;
    study.statistics = { plan: this.plan, collected: this.collector.collected } satisfies SavedStatistics;
  }

  report(): Reports {
    return this.collector.report(this.run.engine.now);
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
