import type { Engine } from './engine.js';
import { Governor, SLICE_MILLISECONDS } from './governor.js';
import type { SlicePlan } from './governor.js';
import type { Team } from './team.js';

/** Keeps a slice's count of phases well within an i32. */
const LONGEST_SLICE = 2 ** 30;

/** Runs slices on as many workers as the governor chooses. */
export class Runner {
  private readonly governor: Governor;
  /** The most workers that threads have been started for. */
  private enlisted = 1;

  constructor(
    private readonly engine: Engine,
    private readonly team: Team,
    private readonly most: number,
    cores: number,
    eager: boolean,
  ) {
    this.governor = new Governor(most, cores, eager);
  }

  /** Resolves when this many workers can take part. */
  enlist(workers: number = this.most): Promise<void> {
    this.enlisted = workers;
    return this.team.enlist(workers, (index) => this.engine.addWorker(index));
  }

  /** Runs one slice of at most `phases` phases, and returns how many workers ran it. */
  runSlice(phases: number): number {
    const { engine } = this;
    const plan = this.governor.plan();
    // If a thread can't start, the run goes on with those that it has.
    if (plan.workers > this.enlisted) this.enlist(plan.workers).catch(() => {});
    if (plan.workers > this.team.ready || engine.mustRunAlone) {
      const workers = engine.mustRunAlone ? 1 : this.team.ready;
      this.runPlan({ workers, milliseconds: SLICE_MILLISECONDS / 3 }, phases);
      return workers;
    }
    const before = engine.elapsedPhases;
    const milliseconds = this.runPlan(plan, phases);
    this.governor.report({ phases: engine.elapsedPhases - before, milliseconds, sleeps: engine.sleeps(plan.workers) });
    return plan.workers;
  }

  /** Returns the time that it took. */
  private runPlan({ workers, milliseconds }: SlicePlan, phases: number): number {
    this.engine.prepare(workers);
    const start = performance.now();
    this.engine.runSlice(Math.min(phases, LONGEST_SLICE), workers, start + milliseconds);
    return performance.now() - start;
  }
}
