// Numbers a sweep's points and builds. When a sweep is extended, the new ones are numbered after the old ones. So no
// stored file is renamed, and a job that was submitted for the old points still runs the right ones.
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
  /** Each index's place in the grid, and the reverse. They are absent where the two are equal. */
  private readonly order: { places: Int32Array; indices: Int32Array } | undefined;
  /** The numbers of the builds of the first `pointsSeen` points, by their parameters. */
  private readonly builds = new Map<string, number>();
  private pointsSeen = 0;

  constructor(private readonly plan: Plan) {
    const grid = (this.grid = new Grid(plan));
    if (!plan.earlier) return;
    const [places, indices] = [new Int32Array(grid.size), new Int32Array(grid.size).fill(-1)];
    let next = 0;
    const number = (place: number): void => {
      if (indices[place] < 0) places[(indices[place] = next++)] = place;
    };
    for (const old of plan.earlier.map((lists) => new Grid(lists)))
      for (let place = 0; place < old.size; place++) number(grid.placeOf(old.at(place))!);
    for (let place = 0; place < grid.size; place++) number(place);
    this.order = { places, indices };
  }

  get count(): number {
    return this.grid.size;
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
    return this.grid.at(this.placeOf(index));
  }

  /** Undefined if the sweep has no such point. */
  find(coordinates: Coordinates): number | undefined {
    const place = this.grid.placeOf(coordinates);
    return place === undefined ? undefined : this.indexAt(place);
  }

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
