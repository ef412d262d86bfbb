// The defaults of options, and their ranges.

/** How many iterations a loop may take, or how often a behavior may repeat, within one phase. */
export const DEFAULT_LOOP_LIMIT = 1_000_000;
export const LARGEST_LOOP_LIMIT = 2 ** 31 - 1;

/** As in the reference. */
export const DEFAULT_CYCLES = 100;
export const DEFAULT_PROGRAM_NAME = 'sitar_sim';

export const DEFAULT_SEED = 1;
export const LARGEST_SEED = 2 ** 32 - 1;
