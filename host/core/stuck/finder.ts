// Proves that nothing in a model can ever change again, and says who waits for whom. The kernel keeps the time of the
// last change, so a model that is busy is never looked into. Under MPI, all ranks must make the same calls.
import { OBSERVED } from '../../../contract/layout.js';
import type { StuckProofs } from '../advance/observer.js';
import { LOCAL_READINGS, type Readings } from '../advance/peers.js';
import { StudyError, timeAfter } from '../api/errors.js';
import type { Stuck, WaitGraph } from '../api/waiting.js';
import { matchModules } from '../design/patterns.js';
import { NOBODY } from '../design/wiring.js';
import type { Structure } from '../place/structure.js';
import type { Engine } from '../start/engine.js';
import { hasNoLiveCycle } from './drained.js';
import { Graph } from './graph.js';
import { countOf, netAddresses } from './nets.js';
import { Rehearsal, isAtRest } from './rehearsal.js';
import { heldNets, idleReport, lineOf, reportOf } from './report.js';
import { Threads } from './threads.js';

/** Longer than any wait that has no timer, so that a busy model is seldom quiet for so long. */
const QUIET_PHASES = 4;
/** After an attempt at a proof that fails, the run goes on for this many times as long. */
const PATIENCE = 50;
/** Rehearsing this many modules takes a noticeable time. */
const LARGE_MODEL = 10_000;

/** What the finder uses of the run. */
export interface SearchedRun {
  readonly engine: Engine;
  readonly structure: Structure | undefined;
  readonly readings: Readings;
  /** Whether a model's own `main` has run modules by itself, whose turns the kernel doesn't see. */
  readonly main: { readonly hasRunAlone: boolean };
  wakeAll(): void;
}

export class StuckFinder implements StuckProofs {
  /** By `performance.now()`. */
  private nextAttempt = 0;

  /** If the host `feedsNets`, it may use any end of a net that has no module. */
  constructor(
    private readonly run: SearchedRun,
    private readonly feedsNets: boolean,
  ) {}

  /** A model of an earlier release has no `endedAt`, and doesn't keep the time of its last change. */
  get isPossible(): boolean {
    const { description } = this.run.engine;
    return description.endedAt !== undefined && !description.mainMayFeed && !this.run.main.hasRunAlone;
  }

  get restsFrom(): number {
    return 2 * Math.ceil(this.agreed(OBSERVED.quietFrom) / 2);
  }

  get ownRestsFrom(): number {
    return 2 * Math.ceil(this.timeAt(OBSERVED.quietFrom) / 2);
  }

  noteChange(): void {
    this.setTime(OBSERVED.quietFrom, this.run.engine.now);
  }

  forgetChanges(): void {
    for (const address of [OBSERVED.quietFrom, OBSERVED.polledUntil]) this.setTime(address, 0);
  }

  shareChanges(): void {
    for (const address of [OBSERVED.quietFrom, OBSERVED.polledUntil]) this.setTime(address, this.agreed(address));
  }

  findWhenDue(): Stuck | undefined {
    const start = performance.now();
    if (start < this.nextAttempt) return undefined;
    const stuck = this.find();
    this.nextAttempt = start + PATIENCE * (performance.now() - start);
    return stuck;
  }

  find(): Stuck | undefined {
    const { engine, structure, readings } = this.run;
    if (!structure || !this.isPossible) return undefined;
    const quietFrom = this.agreed(OBSERVED.quietFrom);
    if (engine.now < quietFrom + QUIET_PHASES) return undefined;
    const { design } = structure;
    const threads = new Threads(design);
    const time = timeAfter(2 * Math.ceil(quietFrom / 2));
    if (this.isLargeAndDrained(structure, threads))
      return idleReport(design.order.filter((module) => !threads.hasEnded(module)).length, time);
    const mayRest = this.mayRest(structure, threads, this.agreed(OBSERVED.polledUntil) > quietFrom);
    if (readings.fromAll(mayRest).includes(false)) return undefined;

    const outlooks = new Rehearsal(engine, structure, threads).prove();
    const nets = outlooks ? netAddresses(design).filter((net) => countOf(design, net) > 0 && readings.owns(net)) : [];
    const parts = readings.fromAll({ outlooks, held: heldNets(design, nets) });
    if (parts.some((each) => !each.outlooks)) return undefined;
    const all = parts.flatMap((each) => each.outlooks!).sort((a, b) => a.module - b.module);
    const held = parts.flatMap((each) => each.held).sort((a, b) => a.net - b.net);
    const { wiring } = design;
    const awaitsHost =
      all.some(({ receives }) => receives.some((net) => wiring.writer(net) === NOBODY)) ||
      held.some(({ net }) => wiring.reader(net) === NOBODY);
    if (this.feedsNets && awaitsHost) return undefined;
    return reportOf(new Graph(design, threads, all), held, time);
  }

  waitGraph(pattern?: string, running?: number): WaitGraph {
    const { engine, structure } = this.run;
    if (!engine.kernel.rehearse)
      throw new StudyError("a model that an earlier release built can't say what it waits for; build it again");
    if (!structure) return { modules: [], cycle: [] };
    const { design } = structure;
    const wanted = pattern === undefined ? undefined : matchModules(design, pattern);
    if (running === undefined) this.run.wakeAll();
    const threads = new Threads(design);
    const graph = new Graph(design, threads, new Rehearsal(engine, structure, threads).glance(running));
    // A pattern also takes in the submodules of what it names.
    const isWanted = (address: number): boolean =>
      wanted?.some((each) => address >= each.address && address < each.address + each.type.size) ?? true;
    return {
      modules: graph.outlooks
        .filter(({ module }) => isWanted(design.tree.addresses[module]))
        .map((outlook) => graph.describe(outlook)),
      cycle: graph.cycle().map((module) => design.tree.name(module)),
    };
  }

  describeModules(modules: number[]): string[] {
    const { engine, structure } = this.run;
    const { design } = structure!;
    this.run.wakeAll();
    const threads = new Threads(design);
    const outlooks = new Rehearsal(engine, structure!, threads).glance(undefined, new Set(modules));
    const graph = new Graph(design, threads, outlooks);
    return modules.map((module) => {
      const outlook = graph.outlookOf(module);
      return outlook ? lineOf(graph, outlook) : module === NOBODY ? '' : `${design.tree.name(module)} has no behavior`;
    });
  }

  /** Readies an idle model for its clock to be set back. */
  clearPollTimers(): void {
    const { design } = this.run.structure!;
    const threads = new Threads(design);
    for (const module of design.order) threads.clearPollTimers(module);
  }

  private isLargeAndDrained(structure: Structure, threads: Threads): boolean {
    const { design } = structure;
    if (design.order.length < LARGE_MODEL || this.feedsNets || this.run.readings !== LOCAL_READINGS) return false;
    return (
      isAtRest(this.run.engine, structure) &&
      netAddresses(design).every((net) => countOf(design, net) === 0) &&
      hasNoLiveCycle(structure, threads)
    );
  }

  /**
   * Rules out a model in which a timer is sure to lead to a change. A loop with a timer is taken to do work, until some
   * such loop has gone round without a change.
   */
  private mayRest({ design }: Structure, threads: Threads, hasPolled: boolean): boolean {
    return design.order.every((module) => {
      if (threads.hasEnded(module)) return true;
      const states = threads.states(module);
      return threads
        .of(module)
        .every(
          ({ timer }, index) =>
            !timer?.waits.includes(states[index]) && (hasPolled || !timer?.polls.includes(states[index])),
        );
    });
  }

  private timeAt(address: number): number {
    return Number(this.run.engine.memory.unsigned(address, 8));
  }

  private agreed(address: number): number {
    return Math.max(...this.run.readings.fromAll(this.timeAt(address)));
  }

  private setTime(address: number, time: number): void {
    this.run.engine.memory.upTo(address + 8).setBigInt64(address, BigInt(time), true);
  }
}
