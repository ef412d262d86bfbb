// Blocking reads and writes. A slow reader of our output thus slows the model, and nothing piles up in memory.
import fs from 'node:fs';

const RETRY_MILLISECONDS = 1;

/** Output can't be written. `code` is the system's, such as EPIPE or ENOSPC. */
export class OutputError extends Error {
  override readonly name = 'OutputError';

  constructor(readonly code: string) {
    super(`can't write the output: ${code === 'ENOSPC' ? 'the disk is full' : code}`);
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A pipe or terminal that we inherit may be in non-blocking mode. */
function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN' && errorCode(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  try {
    for (let done = 0; done < bytes.length;) done += blocking(() => fs.writeSync(descriptor, bytes, done));
  } catch (error) {
    throw new OutputError(errorCode(error) ?? String(error));
  }
}

export function readSome(descriptor: number, into: Uint8Array): number {
  return blocking(() => fs.readSync(descriptor, into, 0, into.length, null));
}
