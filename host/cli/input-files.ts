import fs from 'node:fs';
import type { Arguments } from './arguments.js';
import { UsageError, systemReason } from './report.js';

/** A file that the command line names. */
export function readInput(name: string): Uint8Array {
  try {
    return fs.readFileSync(name);
  } catch (error) {
    throw new UsageError(`can't read '${name}': ${systemReason(error)}`);
  }
}

export function allowedFolders(given: Arguments): string[] {
  const folders = given.all('allow-dir');
  const missing = folders.find((folder) => !statusOf(folder)?.isDirectory());
  if (missing !== undefined) throw new UsageError(`--allow-dir '${missing}' is not a folder`);
  return folders;
}

export function readIfPresent(name: string): Buffer | undefined {
  try {
    return fs.readFileSync(name);
  } catch {
    return undefined;
  }
}

/** Whether two names lead to one file, perhaps through links. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statusOf(a), statusOf(b)];
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

export function statusOf(name: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(name, { bigint: true });
  } catch {
    return undefined;
  }
}
