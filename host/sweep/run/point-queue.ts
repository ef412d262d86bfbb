// Hands out the points that are still to run. In a sweep with a precision, more join as a combination's results come in.
import { DEFAULT_SEED } from '../../core/api/limits.js';
import type { Point } from '../plan/points.js';
import type { SweepFolder } from '../store/folder.js';

/** Which of a combination's points are wanted, going by its results so far, and whether more might be later. */
export type Needs = (combination: number) => { wanted: number[]; isSettled: boolean };

export class PointQueue {
  private readonly waiting: Point[];
  private taken = 0;
  /** A point that fails isn't tried again in the same call. */
  private readonly admitted = new Set<number>();
  /** For each combination, how many of its points are waiting or running. */
  private readonly unfinished = new Map<number, number>();

  /**
   * With `chosen`, only those points run. They may be ones that aren't yet wanted, since other processes may be running
   * those that come before.
   */
  constructor(
    private readonly folder: SweepFolder,
    private readonly needs: Needs,
    private readonly chosen: number[] | undefined,
  ) {
    const { points, plan } = folder;
    const all = (): number[] =>
      Array.from({ length: points.grid.combinationCount }, (_, combination) => needs(combination).wanted).flat();
    const first = this.admit(chosen ? this.withoutSpare(chosen) : all());
    this.waiting = plan.warmStart ? warmStartsFirst(first) : first;
  }

  /** All the points so far, including those that are done. */
  get points(): readonly Point[] {
    return this.waiting;
  }

  /** Undefined if none is waiting, although one that is running may yet bring more. */
  take(): Point | undefined {
    return this.taken < this.waiting.length ? this.waiting[this.taken++] : undefined;
  }

  /** Call it once the point's result is stored. */
  finish({ index }: Point): void {
    const { points, aims } = this.folder;
    const combination = points.combinationOf(index);
    const left = this.unfinished.get(combination)! - 1;
    this.unfinished.set(combination, left);
    if (left > 0 || this.chosen || !aims.precision) return;
    for (const point of this.admit(this.needs(combination).wanted)) this.waiting.push(point);
  }

  private admit(indices: number[]): Point[] {
    const { folder, admitted, unfinished } = this;
    const fresh = indices.filter((index) => !admitted.has(index) && !folder.hasSucceeded(index));
    for (const index of fresh) {
      const combination = folder.points.combinationOf(index);
      admitted.add(index);
      unfinished.set(combination, (unfinished.get(combination) ?? 0) + 1);
    }
    return fresh.map((index) => folder.points.at(index));
  }

  private withoutSpare(chosen: number[]): number[] {
    const { points } = this.folder;
    const indices = chosen.filter((index) => points.isListed(index));
    const combinations = new Set(indices.map((index) => points.combinationOf(index)));
    const settled = new Set([...combinations].filter((combination) => this.needs(combination).isSettled));
    return indices.filter((index) => !settled.has(points.combinationOf(index)));
  }
}

/** The first point of each warm start makes it, so these go first, and no job waits while one is still to be begun. */
function warmStartsFirst(points: Point[]): Point[] {
  const firsts = new Map(points.toReversed().map((point) => [`${point.model} ${point.seed ?? DEFAULT_SEED}`, point]));
  const leaders = new Set(firsts.values());
  return [...points.filter((point) => leaders.has(point)), ...points.filter((point) => !leaders.has(point))];
}
