import { STANDARD_ERROR } from '../../contract/imports.js';
import { writeAll } from '../node/descriptors.js';

export const EXIT = { done: 0, wrongModel: 1, wrongUsage: 2, runFailed: 3, interrupted: 130 } as const;

export class UsageError extends Error {}

export function writeError(text: string): void {
  try {
    writeAll(STANDARD_ERROR, Buffer.from(text));
  } catch {
    // There is nowhere left to complain.
  }
}

export function reportLine(text: string): void {
  writeError(`${text}\n`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** `no such file or directory` from `ENOENT: no such file or directory, open 'x'`. */
export function systemReason(error: unknown): string {
  return /^E[A-Z]+: ([^,]+)/.exec(messageOf(error))?.[1] ?? messageOf(error);
}
