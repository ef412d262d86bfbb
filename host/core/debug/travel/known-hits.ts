// Remembers the hits of the present breakpoints within one stretch of the run that has been searched for them. Going
// back to an earlier hit then needs no search, however far back it lies.
import type { Hit } from '../model/breakpoints.js';
import { isBefore, type Moment } from '../model/moment.js';

export interface FoundHit {
  moment: Moment;
  hit: Hit;
}

/** The earliest are dropped beyond this. */
const MOST_HITS = 10_000;

export class KnownHits {
  private stretch: { from: Moment; to: Moment; hits: FoundHit[] } | undefined;

  /** Must follow each new breakpoint. */
  forgetAll(): void {
    this.stretch = undefined;
  }

  /** Another breakpoint at the same moment may have been hidden by this one, so a stretch with its hits is useless. */
  forget(breakpoint: number): void {
    if (this.stretch?.hits.some(({ hit }) => hit.breakpoint === breakpoint)) this.forgetAll();
  }

  /** These are all the hits after `from`, and up to `to`. */
  add(from: Moment, to: Moment, hits: FoundHit[]): void {
    const known = this.stretch;
    const joins = known && !isBefore(to, known.from) && !isBefore(known.to, from);
    const others = joins ? known.hits : [];
    const all = [
      ...others.filter(({ moment }) => !isBefore(from, moment)),
      ...hits,
      ...others.filter(({ moment }) => isBefore(to, moment)),
    ];
    this.stretch = {
      from: all.at(-MOST_HITS - 1)?.moment ?? (joins && isBefore(known.from, from) ? known.from : from),
      to: joins && isBefore(to, known.to) ? known.to : to,
      hits: all.slice(-MOST_HITS),
    };
  }

  /** The last hit before a moment; or else the moment after which there is certainly none up to it. */
  lastBefore(bound: Moment): FoundHit | Moment {
    const { stretch } = this;
    if (!stretch || isBefore(stretch.to, bound) || !isBefore(stretch.from, bound)) return bound;
    return stretch.hits.findLast(({ moment }) => isBefore(moment, bound)) ?? stretch.from;
  }
}
