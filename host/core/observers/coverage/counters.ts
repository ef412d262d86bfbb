// Adds up the counters of a model that is built for coverage: those of all workers, of all ranks, and of the run that a
// checkpoint has saved.
import type { Attach, Needs, ObservedRun, Observer, ObserverState } from '../../advance/observer.js';
import { LOCAL_READINGS } from '../../advance/peers.js';
import type { Coverage } from '../../api/coverage.js';
import { coverageOf } from './report.js';

/** Such a model counts whether or not anybody asks, so its checkpoints always have the counts. */
export const attachCoverage: Attach = (run, { coverage }, saved) =>
  run.engine.description.coverage &&
  new CoverageCounters(run, coverage, saved?.study?.coverage as number[] | undefined);

export class CoverageCounters implements Observer {
  readonly needs: Needs;
  /** The counts of the other ranks, when they were last gathered. */
  private ofOthers: number[][] = [];

  constructor(
    private readonly run: ObservedRun,
    readonly isAsked = false,
    private readonly restored: number[] = [],
  ) {
    this.needs = isAsked ? { exactEnd: 'coverage is counted' } : {};
    // Every rank has run `init`.
    if (!run.isFirst) for (const table of this.tables()) table.fill(0n);
  }

  /** Whether other workers or ranks have counted too. In a phase that fails, they get further than a serial run would. */
  get isShared(): boolean {
    const others = this.tables().slice(1);
    return this.run.readings !== LOCAL_READINGS || others.some((table) => table.some((count) => count > 0n));
  }

  /** Under MPI all ranks must call it together, unless the run has failed. Only the first gets the true counts. */
  report(): Coverage {
    if (!this.run.hasFailed) this.gather();
    return coverageOf(this.run.engine.description, this.totals());
  }

  gather(): void {
    this.ofOthers = this.run.readings.fromAll(this.ownCounts()).slice(1);
  }

  save({ study }: ObserverState): void {
    study.coverage = this.totals();
  }

  private totals(): number[] {
    return sumOf([this.ownCounts(), this.restored, ...this.ofOthers]);
  }

  private ownCounts(): number[] {
    return sumOf(this.tables().map((table) => Array.from(table, Number)));
  }

  private tables(): BigUint64Array[] {
    const { engine } = this.run;
    return engine.counterTables().map(({ start, end }) => {
      const { buffer, byteOffset, length } = engine.memory.bytes(start, end - start);
      return new BigUint64Array(buffer, byteOffset, length / BigUint64Array.BYTES_PER_ELEMENT);
    });
  }
}

const sumOf = ([first, ...others]: number[][]): number[] =>
  first.map((count, index) => others.reduce((sum, other) => sum + (other[index] ?? 0), count));
