// Decides how long each slice is, on how many workers it runs, and how the groups are placed on them. Measurements go
// in through `learn`, and decisions come out of `decide`. The policy reads no clock and calls no kernel, so the same
// measurements always give the same decisions, and no decision can change the model's output.
//
// Its private parts, `WorkerCount`, `Balance` and `LookaheadLength`, each answer one of those questions. They compete
// for slices, since a slice that samples turns can't also be a trial of speed, and this class gives each its purpose.
import type { Design } from '../../design/design.js';
import type { GroupedDesign } from '../../place/groups/groups.js';
import type { Placement } from '../../place/placement.js';
import type { WorkerRequest } from '../../read/worker-request.js';
import { Balance } from './balance.js';
import { LookaheadLength } from './lookahead-length.js';
import { SLICE_MILLISECONDS, type Decision, type Measurement, type Situation } from './measurement.js';
import { WorkerCount } from './worker-count.js';

/** Keeps a slice's count of phases well within an i32. */
const MOST_PHASES = 2 ** 30;
/** A slice whose time would say nothing, such as one while a thread starts, is kept this short. */
const UNMEASURED_MILLISECONDS = 3;
/** For this long after a sample, V8 compiles the balancing code on a core that a worker needs. */
const COMPILING_MILLISECONDS = 25;
/** A profile times the turns for this long, and then runs this many times as long without. */
const PROFILE_MILLISECONDS = 3;
const PROFILE_GAP = 4;
/** A change of placement wakes every module, which takes about a slice's time for this many. */
const MODULES_PER_SLICE = 10_000;
/** After this many phases, the modules that such a change woke have gone back to sleep. */
const SETTLING_PHASES = 12;

export interface PolicySettings {
  mode: WorkerRequest['mode'];
  cores: number;
  /** Whether an observer wants regular samples. */
  profiles: boolean;
  looksAhead: boolean;
  /** Whether it may run windows although it doesn't look ahead otherwise. */
  onlyWindows?: boolean;
  /** Tells the user why lookahead keeps giving way to the barrier. */
  noteBarrier(reason: string): void;
}

/** Only the speed of a `measured` slice counts in the choice of the number of workers. */
type Purpose = 'measured' | 'unmeasured' | 'balancing' | 'profiling';

export class SlicePolicy {
  private readonly lookahead: LookaheadLength | undefined;
  /** Absent if the number of workers is fixed. */
  private count: WorkerCount | undefined;
  private balance!: Balance;
  private mostWorkers = 0;
  private last: { decision: Decision; purpose: Purpose } | undefined;
  /** The first slice on each number of workers also pays for cold caches, and for compiling the wasm. */
  private readonly warmCounts = new Set<number>();
  /** Phases a millisecond, in the last slice of any kind. */
  private lastRate = Infinity;
  private nextProfileAt = 0;
  private compiledAt = 0;

  constructor(private readonly settings: PolicySettings) {
    const { looksAhead, onlyWindows = false, noteBarrier } = settings;
    if (looksAhead || onlyWindows) this.lookahead = new LookaheadLength(noteBarrier, onlyWindows);
  }

  /** How often it has moved groups between workers. */
  get rebalancings(): number {
    return this.balance.moves;
  }

  /** For a single step, which isn't worth a decision. */
  placementOnOne(): Placement {
    return this.balance.placementOn(1);
  }

  /** Must precede the first slice of each Top. A placement `byHand` is never changed. */
  adopt(grouped: GroupedDesign, mostWorkers: number, byHand: Placement | undefined, now: number): void {
    const { mode, cores, looksAhead } = this.settings;
    this.balance = new Balance(grouped, { byHand, looksAhead, now });
    const leastGap = Math.floor(grouped.design.order.length / MODULES_PER_SLICE);
    if (mode !== 'exact' && mostWorkers !== this.mostWorkers)
      this.count = new WorkerCount(mostWorkers, cores, mode === 'eager', leastGap);
    this.mostWorkers = mostWorkers;
  }

  decide({ now, learnedAt, phasesLeft, readyWorkers, present, repeatsAtStop }: Situation): Decision {
    const { balance, count, lookahead, last } = this;
    if (last?.purpose === 'balancing') this.compiledAt = learnedAt + COMPILING_MILLISECONDS;
    balance.scheduleNextRound(learnedAt);

    const wantedWorkers = count?.prepare(this.lastRate, phasesLeft) ?? this.mostWorkers;
    const planned = count?.next ?? this.mostWorkers;
    const workers = planned <= readyWorkers ? planned : (last?.decision.placement.workers ?? 1);
    const placement = balance.placementOn(workers);
    const isSettling = present !== undefined && present !== placement && isCostlyToWake(placement.grouped.design);
    const isTypical = workers === planned && !isSettling && this.warmCounts.has(workers);
    this.warmCounts.add(workers);

    const purpose = this.purposeOf(workers, isTypical, now);
    const milliseconds = {
      measured: this.measuredMilliseconds(workers, repeatsAtStop),
      unmeasured: Math.max(UNMEASURED_MILLISECONDS, this.compiledAt - now),
      balancing: balance.sampleMilliseconds,
      profiling: PROFILE_MILLISECONDS,
    }[purpose];
    const decision = {
      placement,
      wantedWorkers,
      milliseconds,
      mostPhases: isSettling ? SETTLING_PHASES : MOST_PHASES,
      timesTurns: purpose === 'balancing' || purpose === 'profiling',
      lookahead: workers > 1 ? lookahead?.plan(milliseconds, repeatsAtStop) : undefined,
    };
    this.last = { decision, purpose };
    return decision;
  }

  /** Takes the outcome of the slice that was last decided. */
  learn(measurement: Measurement): void {
    const { decision, purpose } = this.last!;
    const { start, end, phases, stopped, sample, lookahead } = measurement;
    this.lastRate = phases / (end - start);
    const isMeasured = purpose === 'measured';
    const wasFullLength = !lookahead || this.lookahead!.learn(lookahead, decision, isMeasured);
    if (isMeasured && wasFullLength) this.count?.learn(measurement);
    if (purpose === 'profiling') this.nextProfileAt = end + PROFILE_GAP * (end - start);
    if (purpose === 'balancing' && !stopped) this.balance.learn(sample!, decision.placement.workers);
  }

  private purposeOf(workers: number, isTypical: boolean, now: number): Purpose {
    if (this.settings.profiles && now >= this.nextProfileAt) return 'profiling';
    if (!isTypical) return 'unmeasured';
    if (!this.count?.isOnTrial && this.balance.wantsSample(workers, now)) return 'balancing';
    return now < this.compiledAt ? 'unmeasured' : 'measured';
  }

  private measuredMilliseconds(workers: number, repeatsAtStop: boolean): number {
    const { count, lookahead, settings } = this;
    let milliseconds = count?.milliseconds ?? SLICE_MILLISECONDS;
    // Lookahead gains little in a short slice, so even its trials get a whole one.
    if (lookahead && workers > 1)
      milliseconds = count?.isOnTrial ? SLICE_MILLISECONDS : lookahead.milliseconds(repeatsAtStop);
    return settings.profiles ? Math.min(milliseconds, PROFILE_GAP * PROFILE_MILLISECONDS) : milliseconds;
  }
}

/** No module sleeps under a model's own `main`. */
function isCostlyToWake({ order, description }: Design): boolean {
  return order.length >= MODULES_PER_SLICE / 10 && !description.hasMain;
}
