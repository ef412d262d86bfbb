/** How many turns a loop, or passes a behavior, may take within one phase. */
export const DEFAULT_LOOP_LIMIT = 1_000_000;
export const LARGEST_LOOP_LIMIT = 2 ** 31 - 1;

/** As in the reference. */
export const DEFAULT_CYCLES = 100;
