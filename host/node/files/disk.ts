// Looks at files that may be missing, and words the errors of file operations for the user.
import fs from 'node:fs';
import path from 'node:path';
import { unlessItFails } from '../../../common/errors.js';

/** As on Linux. It ends a cycle of links. */
const MOST_LINKS = 40;

export function readIfPresent(name: string): Buffer | undefined {
  return unlessItFails(() => fs.readFileSync(name));
}

export function statusOf(name: string): fs.BigIntStats | undefined {
  return unlessItFails(() => fs.statSync(name, { bigint: true }));
}

/** Whether two names lead to one file that exists, perhaps through links. */
export function isSameFile(a: string, b: string): boolean {
  return statusOf(a) !== undefined && fileIdentity(a) === fileIdentity(b);
}

/**
 * Equal for all names of one file, through links, mounts, or a drive's or a share's other spellings. For a file that
 * doesn't exist yet, it is equal for the names that would create the same one.
 */
export function fileIdentity(name: string, linksLeft = MOST_LINKS): string {
  const status = statusOf(name);
  // Some network drives number no files.
  if (status) return status.ino ? `${status.dev}:${status.ino}` : realPathOf(name);
  const folder = path.dirname(name);
  const target = linksLeft > 0 ? unlessItFails(() => fs.readlinkSync(name)) : undefined;
  if (target) return fileIdentity(path.isAbsolute(target) ? target : folder + path.sep + target, linksLeft - 1);
  const own = process.platform === 'win32' ? path.basename(name).toLowerCase() : path.basename(name);
  return folder === name ? name : `${fileIdentity(folder, linksLeft)}/${own}`;
}

/** The absolute path, without links if the file exists. */
export function realPathOf(name: string): string {
  return unlessItFails(() => fs.realpathSync.native(name)) ?? path.resolve(name);
}

/** Keeps the first name of each file, and drops the files that are `known` already. */
export function distinctFiles(names: string[], known: string[] = []): string[] {
  const seen = new Set(known.map((name) => fileIdentity(name)));
  return names.filter((name) => seen.size < seen.add(fileIdentity(name)).size);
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
