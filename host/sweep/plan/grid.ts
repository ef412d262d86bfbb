// Lays out the combinations of some lists. The first list changes slowest, and the seed fastest.
import { DEFAULT_SEED } from '../../core/api/limits.js';
import { dimensionsOf, type Dimension, type Lists } from './lists.js';

/** What tells one point from another: a value for each axis, and the seed. */
export interface Coordinates {
  values: string[];
  seed: number | undefined;
}

/** A place in the grid is `combination * seedCount + rank`, where the rank is a seed's place in its list. */
export class Grid {
  readonly combinationCount: number;
  /** How many points differ only in their seed. */
  readonly seedCount: number;
  private readonly dimensions: Dimension[];
  /** For each dimension and then the seed: the number of each step, by its text. */
  private stepNumbers: Map<string, number>[] | undefined;

  constructor(private readonly lists: Lists) {
    this.dimensions = dimensionsOf(lists);
    this.combinationCount = this.dimensions.reduce((count, { steps }) => count * steps.length, 1);
    this.seedCount = Math.max(1, lists.seeds.length);
  }

  get size(): number {
    return this.combinationCount * this.seedCount;
  }

  at(place: number): Coordinates {
    const values: string[] = [];
    let stride = this.size;
    for (const { axes, steps } of this.dimensions) {
      stride /= steps.length;
      const step = steps[Math.floor(place / stride) % steps.length];
      axes.forEach((axis, index) => (values[axis] = step[index]));
    }
    return { values, seed: this.lists.seeds.at(place % this.seedCount) };
  }

  /** Undefined if the grid has no such point. An unseeded run is the same as one with the default seed. */
  placeOf({ values, seed = DEFAULT_SEED }: Coordinates): number | undefined {
    const { dimensions, lists } = this;
    const seeds = lists.seeds.length > 0 ? lists.seeds : [DEFAULT_SEED];
    this.stepNumbers ??= [...dimensions.map(({ steps }) => steps), seeds].map(
      (steps) => new Map(steps.map((step, number) => [JSON.stringify(step), number])),
    );
    const wanted = [...dimensions.map(({ axes }) => axes.map((axis) => values[axis])), seed];
    let place = 0;
    for (const [index, numbers] of this.stepNumbers.entries()) {
      const number = numbers.get(JSON.stringify(wanted[index]));
      if (number === undefined) return undefined;
      place = place * numbers.size + number;
    }
    return place;
  }
}
