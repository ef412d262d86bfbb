// Exit codes, and the messages that go to standard output and standard error.
import { STANDARD_ERROR, STANDARD_OUTPUT } from '../../../contract/imports.js';
import { writeAll, type OutputError } from '../../node/files/descriptors.js';

export const EXIT = { done: 0, wrongModel: 1, wrongUsage: 2, runFailed: 3, interrupted: 130, terminated: 143 } as const;

/** The command line is wrong, or a file that it names can't be used. */
export class UsageError extends Error {}

export function writeError(text: string): void {
  try {
    writeAll(STANDARD_ERROR, Buffer.from(text));
  } catch {
    // There is nowhere left to complain.
  }
}

export function printLine(text: string): void {
  writeAll(STANDARD_OUTPUT, Buffer.from(`${text}\n`));
}

export function reportLine(text: string): void {
  writeError(`${text}\n`);
}

/** Returns the exit code. */
export function reportOutputError(error: OutputError): number {
  // The reader has seen all that it wants, as with `| head`.
  if (error.code === 'EPIPE' || error.code === 'ECONNRESET') return EXIT.done;
  reportLine(`sitar: error: ${error.message}`);
  return EXIT.runFailed;
}

/** Returns the exit code. */
export function reportUsageError({ message }: UsageError): number {
  reportLine(`sitar: error: ${message}\nSee 'sitar --help'.`);
  return EXIT.wrongUsage;
}
