// Says where statements come from, for backtraces, the profile and the comments of `--emit-source`.
import type { Line, Provenance, Routine } from './ir.js';

/** The provenance of code that belongs to no line of the user's. */
export const NOWHERE: Provenance = [];

export const isLine = (step: Line | Routine): step is Line => 'offset' in step;

/** The provenance of a callee's statement, once it has been inlined at a call whose provenance is `caller`. */
export function afterInlining(caller: Provenance, callee: Routine, own: Provenance): Provenance {
  if (own.some(isLine)) return caller.length === 0 ? own : [...caller, callee, ...own];
  // The library's inner layers would only bury the function that the user called.
  return callee.isFragment ? caller : [...caller, callee];
}
