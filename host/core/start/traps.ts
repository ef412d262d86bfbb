// Tells the kernel what kind of trap or exception has unwound a worker.
import { FailureKind, type KernelExports } from '../../../contract/exports.js';

/** Engines tell traps apart only by their messages. */
const TRAPS: [RegExp, FailureKind][] = [
  [/by zero/i, FailureKind.Division],
  [/unrepresentable|integer overflow/i, FailureKind.DivisionOverflow],
  [/table|signature|null function|indirect/i, FailureKind.BadCall],
  [/out of bounds|unaligned/i, FailureKind.BadAddress],
];

function classify(error: unknown): FailureKind {
  if (error instanceof WebAssembly.RuntimeError)
    return TRAPS.find(([pattern]) => pattern.test(error.message))?.[1] ?? FailureKind.Trap;
  const overflowed = error instanceof Error && /call stack|too much recursion/i.test(error.message);
  return overflowed ? FailureKind.StackOverflow : FailureKind.HostError;
}

/** Recovery merges the workers' output, which can throw in turn. Returns the last error. */
export function recoverFrom(kernel: KernelExports, error: unknown): unknown {
  try {
    kernel.recover(classify(error));
    return error;
  } catch (another) {
    return recoverFrom(kernel, another);
  }
}
