// Sets of the two phases of a cycle.
export type Phase = 0 | 1;
/** Bit 0 for phase 0, and bit 1 for phase 1. */
export type PhaseSet = number;

export const PHASES: readonly Phase[] = [0, 1];
export const NEVER: PhaseSet = 0;
export const EITHER: PhaseSet = 3;

export const only = (phase: Phase): PhaseSet => 1 << phase;
export const opposite = (phases: PhaseSet): PhaseSet => ((phases & 1) << 1) | (phases >> 1);

export function phasesWhere(test: (phase: Phase) => boolean): PhaseSet {
  return (test(0) ? only(0) : NEVER) | (test(1) ? only(1) : NEVER);
}
