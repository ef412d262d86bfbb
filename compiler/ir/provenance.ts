// Says where statements come from, for the comments of `--emit-source`. An ordinary build never starts this, and the
// passes then have nothing to hand on. It changes no decision of theirs, so both builds give the same wasm.
import type { Provenance, Routine, Statement } from './ir.js';
import { eachStatement } from './walk.js';

/** Gives a provenance to those of these statements, at any depth, that have none yet. */
export function attribute(body: Statement[], provenance: Provenance): void {
  eachStatement(body, (statement) => (statement.provenance ??= provenance));
}

/** The provenance of a callee's statement, once it has been inlined at a call whose provenance is `caller`. */
export function afterInlining(caller: Provenance, callee: Routine, own: Provenance): Provenance {
  const hasLine = own.some((step) => 'offset' in step);
  // The user never wrote the call of a behavior, or of a fragment of one.
  if (hasLine && (callee.isFragment || caller.length === 0)) return own;
  if (callee.isFragment) return caller;
  // The library's inner layers would only bury the function that the user called.
  return [...caller, callee, ...(hasLine ? own : [])];
}
