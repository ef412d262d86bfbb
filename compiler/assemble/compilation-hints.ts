// Writes the section that tells V8 which functions to optimise before their first call. V8 compiles any other quickly at
// first, and optimises it in the background if it turns out to be hot. That starts a large program sooner, but a call
// that is under way never changes to the optimised code.
import { COMPILATION_HINTS_SECTION } from '../../contract/sections.js';
import type { Emitted } from '../emit/index.js';
import { namesOfLongRunning } from '../emit/long-calls.js';
import { concatenate, customSection, Reader, SECTION_ID, unsigned } from '../../common/wasm-format.js';

/** Three fields of two bits: compile it when it is first called; optimise it then; keep that code. */
const OPTIMISED_WHEN_CALLED = 0b10_10_01;
const AS_USUAL = 0;

const KERNEL = /^kernel-as\//;
/**
 * Generated code may have been inlined into these. A worker also stays in some of them for a whole run, and the slice
 * policy times them from the first phase on.
 */
const CALLERS_OF_MODEL = /^kernel-as\/(exports|scheduler|lookahead)\//;

/** For each of the module's functions, whether one call of it may take much of a run. Both have `asc`'s names. */
export function mayRunLong(names: string[], generated: Emitted['functions'] = new Map()): boolean[] {
  const long = namesOfLongRunning(generated, names);
  // What is neither generated nor the kernel's is the user's AssemblyScript.
  return names.map((name) =>
    generated.has(name) ? long.has(name) : CALLERS_OF_MODEL.test(name) || !KERNEL.test(name),
  );
}

/** `optimisesFirst` has an element for each function, the imported ones included. */
export function withCompilationHints(module: Uint8Array, optimisesFirst: boolean[]): Uint8Array {
  const reader = new Reader(module);
  for (const { id, start } of reader.sections()) {
    if (id !== SECTION_ID.code) continue;
    const count = reader.number();
    const hints = optimisesFirst.slice(-count).map((isFirst) => (isFirst ? OPTIMISED_WHEN_CALLED : AS_USUAL));
    const section = customSection(COMPILATION_HINTS_SECTION, Uint8Array.from([...unsigned(count), ...hints]));
    return concatenate([module.subarray(0, start), section, module.subarray(start)]);
  }
  return module;
}
