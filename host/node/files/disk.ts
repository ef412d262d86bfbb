// Looks at files that may be missing, and words the errors of file operations for the user.
import fs from 'node:fs';
import { unlessItFails } from '../../../common/errors.js';

export function readIfPresent(name: string): Buffer | undefined {
  return unlessItFails(() => fs.readFileSync(name));
}

export function statusOf(name: string): fs.BigIntStats | undefined {
  return unlessItFails(() => fs.statSync(name, { bigint: true }));
}

/** Whether two names lead to one file, perhaps through links. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statusOf(a), statusOf(b)];
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

/** Runs `action`, and throws a failure of the system's as a `Failure`: "can't read 'x': no such file or directory". */
export function onDisk<T>(Failure: new (message: string) => Error, verb: string, file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    // Node's message is like "ENOENT: no such file or directory, open 'x'".
    throw new Failure(`can't ${verb} '${file}': ${/^E[A-Z]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message}`);
  }
}
