// Makes V8 compile each wasm function with its optimising compiler, when the function is first called. V8 doesn't swap
// a running loop for its optimised version, so a model's `main` would otherwise never reach full speed.
import v8 from 'node:v8';

/** From this version of V8 on, inlining expects the baseline compiler's counts of calls, and crashes without them. */
const NEEDS_CALL_COUNTS = 14;
/** From this version on, it follows a module's branch hints without being asked. */
const READS_BRANCH_HINTS = 14;

/** Only the command line may call it, as the flags are the whole process's. It would slow the compiler's own wasm. */
export function optimiseFromTheStart(): void {
  if (parseInt(process.versions.v8) >= NEEDS_CALL_COUNTS) v8.setFlagsFromString('--no-wasm-inlining');
  if (parseInt(process.versions.v8) < READS_BRANCH_HINTS) v8.setFlagsFromString('--experimental-wasm-branch-hinting');
  v8.setFlagsFromString('--no-liftoff');
}
