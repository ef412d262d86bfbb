// Questions about files whose failure is an answer, and words for the failures that aren't.
import fs from 'node:fs';
import { messageOf, unlessItFails } from '../../common/errors.js';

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

/** `no such file or directory` from `ENOENT: no such file or directory, open 'x'`. */
export function systemReason(error: unknown): string {
  return /^E[A-Z]+: ([^,]+)/.exec(messageOf(error))?.[1] ?? messageOf(error);
}
