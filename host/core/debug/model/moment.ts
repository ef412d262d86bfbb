// Names a moment of a run so that a repetition of the run can find it again. The counts are those of `DEBUGGER` in
// contract/debug.ts. They don't depend on which modules have slept, nor on where slices have ended.

export interface Moment {
  outerSteps: number;
  /** In phases. It is -1 at a point outside all turns, which comes before any phase with the same `outerSteps`. */
  time: number;
  /** Of the module whose turn it is, or -1. */
  position: number;
  turnSteps: number;
  /** What makes the kernel call the host at this moment: this point, or the return of the function with this record. */
  point?: number | 'any';
  returning?: number;
}

export const BEGINNING: Moment = { outerSteps: -1, time: -1, position: -1, turnSteps: 0 };

/** Negative if `a` comes first. */
function compareMoments(a: Moment, b: Moment): number {
  return a.outerSteps - b.outerSteps || a.time - b.time || a.position - b.position || a.turnSteps - b.turnSteps;
}

export function isBefore(a: Moment, b: Moment): boolean {
  return compareMoments(a, b) < 0;
}

export function isBetweenPhases({ time, position }: Moment): boolean {
  return time >= 0 && position < 0;
}
