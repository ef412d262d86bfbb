// Applies a study's options to a loaded model, and stops the run wherever they need a look at it.
import type { Engine } from '../../start/engine.js';
import { SLICE_MILLISECONDS } from '../../advance/policy/worker-count.js';
import { readMember } from '../../design/members.js';
import type { Runner } from '../../advance/slices.js';
import type { Scalar } from '../../api/value.js';
import { assign } from '../assignments.js';
import { Collector } from './collector.js';
import type { Collected } from './collector.js';
import { StudyError } from '../../study/errors.js';
import { isStatistic } from '../../design/hierarchy.js';
import type { NamedData, Subject } from '../../design/hierarchy.js';
import { Logs, hasLogging } from '../logs.js';
import { Meters, reserveMeters } from './meters.js';
import { addressesOf, listNets } from '../../design/net-list.js';
import type { NetRun } from '../../design/net-list.js';
import { controlsLogs } from '../../read/check-options.js';
import { matchWatched } from '../../design/patterns.js';
import { Probes, figureOf } from './probes.js';
import { memberSignals, netSignals, waitSignals } from '../waveform/signals.js';
import type { Figure, StudyOptions } from '../../api/statistics.js';
import { Waveform } from '../waveform/vcd-writer.js';

/** What is collected, and when. */
interface Plan {
  warmup: number;
  every: number | undefined;
  nets: boolean;
  watch: string[];
}

/** What a checkpoint keeps of a study. */
export interface SavedStudy {
  /** Each `pattern=value` that has been applied. */
  assignments: string[];
  controlsLogs: boolean;
  statistics?: { plan: Plan; collected: Collected };
}

export class Study {
  readonly collector: Collector | undefined;
  readonly logs: Logs | undefined;
  private readonly waveform: Waveform | undefined;
  private readonly subject: Subject;
  private readonly assignments: string[];
  private readonly plan: Plan | undefined;
  /** In phases. */
  private readonly window: { from: number; to: number };

  constructor(
    private readonly engine: Engine,
    options: StudyOptions,
    saved: SavedStudy | undefined,
    note: (text: string) => void,
  ) {
    const { design } = engine.structure!;
    const subject = (this.subject = { description: engine.description, memory: design.memory, top: design.tree.top });
    const { set = {}, watch = [], log, onLog, onVcd, from = 0, to = Infinity } = options;
    this.window = { from: 2 * from, to: 2 * to };

    // The command that began a run also resumes it, and must not undo what the model has changed since.
    this.assignments = [...(saved?.assignments ?? [])];
    const fresh = Object.entries(set).filter(([pattern, value]) => !this.assignments.includes(`${pattern}=${value}`));
    for (const [pattern, value] of fresh) {
      assign(subject, pattern, value);
      this.assignments = [...this.assignments.filter((done) => !done.startsWith(`${pattern}=`)), `${pattern}=${value}`];
    }

    const watched = matchWatched(subject, watch);
    let netList: NetRun[] | undefined;
    const nets = (): NetRun[] => (netList ??= listNets(subject, design));
    const earlier = saved?.statistics;
    this.plan = planOf(options, earlier?.plan);
    if (this.plan) {
      const goesOn = earlier !== undefined && JSON.stringify(earlier.plan) === JSON.stringify(this.plan);
      if (saved && !goesOn && engine.elapsedPhases > 2 * this.plan.warmup)
        note("note: the statistics start at the checkpoint, which wasn't collecting the same ones");
      const members = this.plan.watch === watch ? watched : matchWatched(subject, this.plan.watch);
      this.collector = this.startCollector(this.plan, nets, members, goesOn ? earlier.collected : undefined);
    }

    if ((log || onLog) && !hasLogging(subject)) throw new StudyError('the model was built without logging');
    if ((controlsLogs(options) || saved?.controlsLogs) && hasLogging(subject))
      this.logs = new Logs(subject, log, onLog !== undefined);
    if (onVcd) {
      const signals = [...waitSignals(subject), ...memberSignals(subject, watched), ...netSignals(subject, nets())];
      this.waveform = new Waveform(signals, onVcd, engine.share?.gather(signals));
      // A restored run starts from what the last phase left, so that it can go on with an earlier file.
      if (engine.elapsedPhases > this.window.from && engine.elapsedPhases <= this.window.to)
        this.waveform.sample(engine.elapsedPhases - 1);
      this.waveform.flush();
    }
    this.arrive();
  }

  /** Runs a slice that ends by the phase `end`, and returns how many workers ran it. */
  advance(runner: Runner, end: number): number {
    const { engine, window } = this;
    if (this.isTracing) {
      const deadline = performance.now() + SLICE_MILLISECONDS;
      const goesOn = (): boolean =>
        this.isTracing && !engine.stopped && !engine.share?.isInterrupted && engine.elapsedPhases < end;
      try {
        do this.runPhase();
        while (goesOn() && performance.now() < deadline);
      } finally {
        this.waveform!.flush();
      }
      return 1;
    }
    const now = engine.elapsedPhases;
    const edge = now < window.from ? window.from : now < window.to ? window.to : Infinity;
    const workers = runner.runSlice(Math.min(end, edge, this.collector?.nextStop ?? Infinity) - now);
    this.arrive();
    return workers;
  }

  step(): void {
    this.runPhase();
    this.waveform?.flush();
  }

  close(): void {
    this.waveform?.close();
  }

  save(): SavedStudy {
    const { assignments, plan, collector, logs } = this;
    const statistics = plan && { plan, collected: collector!.collected };
    return { assignments, controlsLogs: logs !== undefined, statistics };
  }

  private get isInWindow(): boolean {
    const now = this.engine.elapsedPhases;
    return now >= this.window.from && now < this.window.to;
  }

  private get isTracing(): boolean {
    return this.waveform !== undefined && this.isInWindow;
  }

  private runPhase(): void {
    const { engine, isTracing } = this;
    const phase = engine.elapsedPhases;
    engine.prepare(1);
    engine.runSlice(1, 1);
    if (isTracing) {
      // A sleeping module's state doesn't say where it would wait.
      engine.wakeAll();
      this.waveform!.sample(phase);
    }
    this.arrive();
  }

  private arrive(): void {
    this.collector?.arrive(this.engine.elapsedPhases);
    // A module may have fallen asleep only because its log was silent.
    if (this.logs?.show(this.isInWindow)) this.engine.wakeAll();
  }

  private startCollector(plan: Plan, nets: () => NetRun[], watched: NamedData[], collected?: Collected): Collector {
    const { subject, engine } = this;
    const { memory, description } = subject;
    const { share } = engine;
    const meters = plan.nets ? [new Meters(memory, nets(), (count) => reserveMeters(engine, count))] : [];
    const probes = new Probes(subject);
    const sources = share
      ? [...meters.map((own) => share.gatherNets(own, addressesOf(nets()))), share.gatherBytes(probes, probes.extents)]
      : [...meters, probes];
    const members = watched.filter(({ type }) => !isStatistic(description.dataTypes[type]));
    const figures = members.map((data) => ({
      address: data.address,
      read: () => figureOf(readMember(memory, description.dataTypes, data, data.name) as Scalar | string),
    }));
    const readMembers = share?.gather(figures) ?? ((): Figure[] => figures.map(({ read }) => read()));
    return new Collector(sources, members, readMembers, plan, collected);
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
