// Numbers a sweep's points and builds. When a sweep is extended, the new ones are numbered after the old ones. So no
// stored file is renamed, and a job that was submitted for the old points still runs the right ones.
// A point that is no longer listed keeps its number too, and doesn't run.
import { getOrCreate } from '../../../common/get-or-create.js';
import { Grid, type Coordinates } from './grid.js';
import type { Axis } from './lists.js';
import type { Plan } from './plan.js';

export interface Point {
  index: number;
  /** The number of the build that it runs. */
  model: number;
  parameters: Record<string, string>;
  set: Record<string, string>;
  placeholders: Record<string, string>;
  seed: number | undefined;
}

export class Points {
  readonly grid: Grid;
  /** How many numbers are taken. */
  readonly count: number;
  /** Each index's place in the grid, and the reverse. They are absent where the two are equal. */
  private readonly order: { places: number[]; indices: Int32Array } | undefined;
  /** The points that only earlier lists have, by index. */
  private readonly unlisted = new Map<number, Coordinates>();
  /** The numbers of the builds of the first `pointsSeen` points, by their parameters. */
  private readonly builds = new Map<string, number>();
  private pointsSeen = 0;

  constructor(private readonly plan: Plan) {
    const grid = (this.grid = new Grid(plan));
    this.count = grid.size;
    if (!plan.earlier) return;
    const { places, indices } = (this.order = { places: [] as number[], indices: new Int32Array(grid.size) });
    const grids = [...plan.earlier.map((lists) => new Grid(lists)), grid];
    for (const [age, each] of grids.entries()) {
      const older = grids.slice(0, age).reverse();
      for (let own = 0; own < each.size; own++) {
        const coordinates = each.at(own);
        if (older.some((old) => old.placeOf(coordinates) !== undefined)) continue;
        const place = grid.placeOf(coordinates);
        if (place === undefined) this.unlisted.set(places.length, coordinates);
        else indices[place] = places.length;
        places.push(place ?? NaN);
      }
    }
    this.count = places.length;
  }

  isListed(index: number): boolean {
    return index < this.count && !this.unlisted.has(index);
  }

  at(index: number): Point {
    const { values, seed } = this.coordinatesOf(index);
    const ofKind = (wanted: Axis['kind']): Record<string, string> =>
      Object.fromEntries(
        this.plan.axes.flatMap(({ kind, name }, axis) => (kind === wanted ? [[name, values[axis]]] : [])),
      );
    const [parameters, set, placeholders] = [ofKind('parameter'), ofKind('member'), ofKind('placeholder')];
    return { index, model: this.buildOf(index), parameters, set, placeholders, seed };
  }

  coordinatesOf(index: number): Coordinates {
    return this.unlisted.get(index) ?? this.grid.at(this.placeOf(index));
  }

  /** Undefined if the sweep has no such point. */
  find(coordinates: Coordinates): number | undefined {
    const place = this.grid.placeOf(coordinates);
    return place === undefined ? undefined : this.indexAt(place);
  }

  /** Only for a point that is listed. */
  combinationOf(index: number): number {
    return Math.floor(this.placeOf(index) / this.grid.seedCount);
  }

  /** The indices of a combination's points, in the order of the seeds. */
  ofCombination(combination: number): number[] {
    const { seedCount } = this.grid;
    return Array.from({ length: seedCount }, (_, rank) => this.indexAt(combination * seedCount + rank));
  }

  private placeOf(index: number): number {
    return this.order?.places[index] ?? index;
  }

  private indexAt(place: number): number {
    return this.order?.indices[place] ?? place;
  }

  /** Builds are numbered in the order in which the points first need them. */
  private buildOf(index: number): number {
    const { builds } = this;
    const parameterCount = this.plan.axes.filter(({ kind }) => kind === 'parameter').length;
    if (parameterCount === 0) return 0;
    const keyOf = (each: number): string => JSON.stringify(this.coordinatesOf(each).values.slice(0, parameterCount));
    const key = keyOf(index);
    while (!builds.has(key)) getOrCreate(builds, keyOf(this.pointsSeen++), () => builds.size);
    return builds.get(key)!;
  }
}

export function pointText({ parameters, set, placeholders, seed }: Point): string {
  const settings = Object.entries({ ...parameters, ...set, ...placeholders, ...(seed === undefined ? {} : { seed }) });
  return settings.map(([name, value]) => `${name}=${value}`).join(' ');
}
