// Says at which points a step ends. Within a behavior, a step stays with its module: it passes over the turns of all
// others, and over as many cycles as the module waits.
import type { Leg, Sight } from './leg.js';
import { placeOfPoint } from '../model/view.js';

export class Step {
  /** Calls that go deeper than this are passed over. */
  private deepest: number;
  private readonly module: number | undefined;
  private readonly start: string;

  /** The stack is read at once, since the model is about to move. */
  constructor(from: Sight, entersCalls: boolean) {
    const { frames, module } = from.view;
    this.deepest = entersCalls || frames.length === 0 ? Infinity : frames.length;
    this.module = module;
    this.start = lineOf(from);
  }

  get seesPointsOf(): Leg['seesPointsOf'] {
    return this.module ?? 'all';
  }

  /** Whether it is a point that the user is stepping through. */
  covers({ moment, view }: Sight): boolean {
    const isInModule = this.module === undefined || view.module === this.module;
    return moment.point !== undefined && isInModule && view.frames.length <= this.deepest;
  }

  /** For a step forwards, given each sight in turn. */
  endsAt(sight: Sight): boolean {
    if (!this.covers(sight)) return false;
    const { frames } = sight.view;
    const [{ debugFunction, isBehavior }] = frames;
    // The function has returned, and the rest of its caller's line makes another call.
    const isNewCall = !isBehavior && debugFunction.entry === sight.moment.point && frames.length === this.deepest;
    if (isNewCall && this.deepest > 1) {
      this.deepest--;
      return false;
    }
    return !this.isOnFirstLine(sight);
  }

  isOnFirstLine(sight: Sight): boolean {
    return lineOf(sight) === this.start;
  }
}

/** It is the same for the points of one line in one call and one turn, such as those of a loop on a single line. */
export function lineOf({ view }: Sight): string {
  const place = placeOfPoint(view.description, view.frames.at(0)?.point ?? 0);
  return `${place?.file}:${place?.line} ${view.frames.length} ${view.module} ${view.now}`;
}
