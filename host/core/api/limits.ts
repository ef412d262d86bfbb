// The defaults of options, and their ranges.

export { DEFAULT_LOOP_LIMIT } from '../../../contract/exports.js';
export const LARGEST_LOOP_LIMIT = 2 ** 31 - 1;

/** As in the reference. */
export const DEFAULT_CYCLES = 100;
export const DEFAULT_PROGRAM_NAME = 'sitar_sim';

export const DEFAULT_SEED = 1;
export const LARGEST_SEED = 2 ** 32 - 1;
