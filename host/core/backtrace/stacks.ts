// Takes a wasm stack from the engine's own trace of an error, as offsets in the module with the innermost call first.
// Nothing is kept as the model runs.
import type { KernelExports } from '../../../contract/exports.js';
import type { Sighting } from '../platform/platform.js';

/** The model's stack overflows before it holds this many calls. */
const MOST_CALLS = 300_000;

/** V8 and Firefox both end a line of the trace so. */
const WASM_CALL = /wasm-function\[\d+\]:0x([\da-f]+)\)?$/;

/** V8 otherwise keeps only the ten innermost calls. */
export function withWholeStacks<Result>(action: () => Result): Result {
  return withErrorSetting('stackTraceLimit', MOST_CALLS, action);
}

/** Of the innermost call into wasm. Any calls further out may be of another module. */
export function offsetsIn(error: unknown): number[] {
  // V8 words a trace when it is first read, and a tool for source maps may have put in a wording of its own.
  const trace = withErrorSetting('prepareStackTrace', undefined, () => (error instanceof Error ? error.stack : ''));
  const offsets: number[] = [];
  for (const line of trace?.split('\n') ?? []) {
    const match = WASM_CALL.exec(line);
    if (match) offsets.push(parseInt(match[1], 16));
    else if (offsets.length > 0) break;
  }
  return offsets;
}

/** For code that has interrupted the worker of this kernel, on its thread. */
export function sightingOf(kernel: KernelExports, mostCalls = MOST_CALLS): Sighting {
  const offsets = offsetsIn(withErrorSetting('stackTraceLimit', mostCalls, () => new Error()));
  return { offsets, position: kernel.currentPosition?.() ?? -1, phases: kernel.elapsedPhases() };
}

/** Shared memory in which a worker leaves its stack for worker 0: the number of offsets, and then those. */
export const newStackRecord = (): Uint32Array => new Uint32Array(new SharedArrayBuffer(4 * (MOST_CALLS + 1)));

export function recordStack(record: Uint32Array, error: unknown): void {
  const offsets = offsetsIn(error);
  record[0] = offsets.length;
  record.set(offsets, 1);
}

export const recordedStack = (record: Uint32Array): number[] => [...record.subarray(1, 1 + record[0])];

function withErrorSetting<Result>(name: string, value: unknown, action: () => Result): Result {
  const before: unknown = Reflect.get(Error, name);
  Reflect.set(Error, name, value);
  try {
    return action();
  } finally {
    Reflect.set(Error, name, before);
  }
}
