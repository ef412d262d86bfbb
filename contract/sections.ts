// The format's version, the custom sections of a `model.wasm`, and the size of the memory that it needs.
import { STATIC_DATA_START } from './layout.js';

/** `Description.format`. It rises whenever a host could no longer run what the compiler writes. */
export const FORMAT = 2;

/** The custom section that holds the `Description`, as JSON in UTF-8. */
export const DESCRIPTION_SECTION = 'sitar.description';

/**
 * The custom section that holds the static data: its size in memory as a little-endian u32, then its first bytes.
 * The rest is zero. It is no data segment, because each worker's instance would apply that again.
 */
export const STATIC_DATA_SECTION = 'sitar.data';
export const STATIC_DATA_HEADER = 4;

/** The custom section that tells V8 which functions to optimise before their first call. Other engines ignore it. */
export const COMPILATION_HINTS_SECTION = 'compilationHints';

/**
 * The custom section in which `sitar build` records its arguments, as a JSON array of words in UTF-8. It comes last, and
 * a checkpoint fits a model whatever it says.
 */
export const BUILD_ARGUMENTS_SECTION = 'sitar.build';

export const PAGE_SIZE = 65536;
export const MAXIMUM_PAGES = 65536;

/** Room after the static data for the module's own data segments, which are constant tables. */
const SEGMENT_PAGES = 16;

/** The size of the memory that a module imports as `env.memory`. */
export function initialPages(staticSize: number): number {
  return Math.ceil((STATIC_DATA_START + staticSize) / PAGE_SIZE) + SEGMENT_PAGES;
}
