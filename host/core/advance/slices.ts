import type { Description } from '../../../contract/description.js';
import type { Engine, MainDriver } from '../start/engine.js';
import { located, placeOf } from '../api/errors.js';
import { Governor, SLICE_MILLISECONDS } from './policy/worker-count.js';
import { needOfBarrier } from './lookahead/lookahead.js';
import type { Lookahead } from './lookahead/lookahead.js';
import { Balancer } from './policy/balance.js';
import { placeByHand } from '../place/by-hand.js';
import { Profiler } from '../observers/profiler.js';
import type { Profile } from '../observers/profiler.js';
import { largestBound } from '../place/groups/groups.js';
import type { Staffing } from '../read/worker-request.js';
import type { Team } from '../start/team.js';

/** Keeps a slice's count of phases well within an i32. */
const LONGEST_SLICE = 2 ** 30;
/** A slice while a thread starts. */
const WAITING_MILLISECONDS = 3;
/** After a sample, V8 compiles the balancer's code on a core that a worker needs. */
const AFTERMATH_MILLISECONDS = 25;
/** A profile times the turns for this long, and then runs this many times as long without. */
const PROFILE_MILLISECONDS = 3;
const PROFILE_GAP = 4;
/** Changing the number of workers wakes every module, which takes about a slice's time for this many. */
const MODULES_PER_SLICE = 10_000;
/** By now the modules that a change woke have gone back to sleep. */
const SETTLING_PHASES = 12;

export interface RunnerOptions extends Staffing {
  cores: number;
  profile: boolean;
  /** Absent for the barrier. */
  lookahead?: Lookahead;
  note: (text: string) => void;
}

interface Slice {
  workers: number;
  /** Only the time of a `measured` one is fit for the governor. */
  kind: 'measured' | 'unmeasured' | 'balancing' | 'profiling';
  start: number;
  sleeps: number;
}

/** Chooses the workers and the purpose of each slice, and learns from how it went. */
export class Runner implements MainDriver {
  /** Once it is aborted, a model's own main is ended between two phases. */
  signal: { readonly aborted: boolean } | undefined;
  /** How many workers can have something to do. */
  most = 0;
  private governor: Governor | undefined;
  private balancer: Balancer | undefined;
  private readonly profiler: Profiler | undefined;
  private nextProfile = 0;
  private calmAt = 0;
  private slice: Slice | undefined;
  private lastWorkers = 1;
  /** The first slice on each number of workers also pays for cold caches and for compiling the wasm. */
  private readonly warmed = new Set<number>();
  private readonly notes = new Set<string>();

  constructor(
    private readonly engine: Engine,
    private readonly team: Team,
    private readonly options: RunnerOptions,
  ) {
    if (options.profile) this.profiler = new Profiler(engine.description.types.length);
    engine.driver = this;
    if (engine.structure) this.adoptStructure();
    else this.most = engine.description.hasMain && mayRunInParallel(engine.description) ? options.wanted : 1;
  }

  /** Runs one slice of at most `phases` phases, and returns how many workers ran it. */
  runSlice(phases: number): number {
    const { engine } = this;
    const before = engine.elapsedPhases;
    const { workers, isSettling } = this.beginSlice();
    const most = Math.min(phases, isSettling ? SETTLING_PHASES : LONGEST_SLICE);
    const { lookahead } = this.options;
    const { kind, start } = this.slice!;
    if (!lookahead?.takes(workers)) {
      engine.runSlice(most, workers);
    } else {
      const isFull = lookahead.runSlice(most, engine.deadline - start, kind === 'measured');
      if (!isFull && kind === 'measured') this.slice!.kind = 'unmeasured';
    }
    this.endSlice(engine.elapsedPhases - before);
    return workers;
  }

  planPhases(done: number, settleNewTop: (() => void) | undefined): number {
    this.endSlice(done);
    if (settleNewTop) {
      settleNewTop();
      this.adoptStructure();
    }
    return this.signal?.aborted ? 0 : this.beginSlice().workers;
  }

  runsAlone(site: number): boolean {
    if (this.notes.size === 0 && this.options.policy !== 'auto' && this.options.wanted > 1) {
      const wayOut = 'call runHierarchical on one Top at a time, for every phase from 0 on';
      this.noteOnce(`note: running on 1 worker: main runs modules or phases in an order of its own; ${wayOut}`, site);
    }
    return !this.signal?.aborted;
  }

  endSlice(phases: number): void {
    const { engine, slice } = this;
    if (!slice) return;
    this.slice = undefined;
    const { workers, kind, start } = slice;
    const structure = engine.structure!;
    const milliseconds = performance.now() - start;
    if (kind === 'measured')
      this.governor?.report({ phases, milliseconds, sleeps: engine.sleeps(workers) - slice.sleeps });
    const sample = isTimed(kind) ? engine.sampler.end(structure.design.order.length) : undefined;
    this.profiler?.add(structure, workers, phases, sample);
    if (kind === 'profiling') this.nextProfile = performance.now() + PROFILE_GAP * (performance.now() - start);
    if (kind === 'balancing' && !engine.stopped && this.balancer?.isLongEnough(sample!))
      this.balancer.observe(sample!, workers);
    if (kind === 'balancing') this.calmAt = performance.now() + AFTERMATH_MILLISECONDS;
  }

  profile(): Profile | undefined {
    const { structure } = this.engine;
    const couldLookAhead = !this.options.lookahead && needOfBarrier(this.engine) === undefined;
    return structure && this.profiler?.report(structure, this.balancer?.moves ?? 0, couldLookAhead);
  }

  private adoptStructure(): void {
    const structure = this.engine.structure!;
    const { design, groups, schedules } = structure;
    const { wanted, policy, cores, partition, lookahead } = this.options;
    const most = partition ? wanted : Math.min(wanted, schedules.mostWorkers);
    if (partition)
      schedules.place(
        most,
        placeByHand(partition, design, groups, (text) => this.noteOnce(text, 0)),
      );
    else this.balancer = new Balancer(structure, lookahead !== undefined);
    if (policy !== 'auto' && most < wanted) this.explainSharing(most);
    if (policy !== 'exact' && (most !== this.most || !this.governor))
      this.governor = new Governor(
        most,
        cores,
        policy === 'eager',
        Math.floor(design.order.length / MODULES_PER_SLICE),
      );
    this.most = most;
  }

  private beginSlice(): { workers: number; isSettling: boolean } {
    const { engine } = this;
    const modules = engine.structure!.design.order.length;
    const plan = this.governor?.plan() ?? { workers: this.most, milliseconds: SLICE_MILLISECONDS };
    const { lookahead } = this.options;
    if (lookahead && plan.workers > 1)
      plan.milliseconds = this.governor?.isTrying ? SLICE_MILLISECONDS : lookahead.pace.milliseconds;
    const isReady = this.team.recruit(plan.workers);
    const workers = isReady ? plan.workers : this.lastWorkers;
    this.balancer?.begin(workers);
    const isSettling = engine.prepare(workers) && modules >= MODULES_PER_SLICE / 10 && !engine.description.hasMain;
    const kind = this.purposeOf(workers, isReady && !isSettling && this.warmed.has(workers));
    this.warmed.add(workers);
    const lengths = {
      unmeasured: Math.max(WAITING_MILLISECONDS, this.calmAt - performance.now()),
      balancing: this.balancer?.sampleMilliseconds ?? 0,
      profiling: PROFILE_MILLISECONDS,
    };
    const measured = this.profiler
      ? Math.min(plan.milliseconds, PROFILE_GAP * PROFILE_MILLISECONDS)
      : plan.milliseconds;
    if (isTimed(kind)) engine.sampler.begin(modules, workers);
    this.lastWorkers = workers;
    this.slice = { workers, kind, sleeps: engine.sleeps(workers), start: performance.now() };
    engine.deadline = this.slice.start + (kind === 'measured' ? measured : lengths[kind]);
    return { workers, isSettling };
  }

  private purposeOf(workers: number, isTypical: boolean): Slice['kind'] {
    if (this.profiler && performance.now() >= this.nextProfile) return 'profiling';
    if (!isTypical) return 'unmeasured';
    if (!this.governor?.isTrying && this.balancer?.wantsSample(workers)) return 'balancing';
    return performance.now() < this.calmAt ? 'unmeasured' : 'measured';
  }

  /** Names what binds the largest group, if anything does. */
  private explainSharing(most: number): void {
    const largest = largestBound(this.engine.structure!.groups);
    if (!largest) return;
    const { size, cause } = largest;
    const why = `${size} modules stay together because ${cause.explain()}; ${cause.wayOut}`;
    this.noteOnce(`note: running on ${most} of ${this.options.wanted} workers: ${why}`, cause.site);
  }

  private noteOnce(text: string, site: number): void {
    if (!this.notes.has(text)) this.options.note(located(text, placeOf(this.engine.description, site)));
    this.notes.add(text);
  }
}

function isTimed(kind: Slice['kind']): boolean {
  return kind === 'balancing' || kind === 'profiling';
}

/** False if the compiler has already found that nothing can. */
function mayRunInParallel({ types }: Description): boolean {
  const reaches = types.flatMap(({ reach }) => reach ?? []);
  return reaches.length > 0 && !reaches.some((reach) => reach.everything);
}
