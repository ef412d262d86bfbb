// How a run that `--watch-files` started tells its watcher which files the compiler looked for.
import { writeAll } from '../../node/files/descriptors.js';
import { statusOf } from '../../node/files/disk.js';

export const LOOKUPS_VARIABLE = 'SITAR_LOOKUPS_DESCRIPTOR';

/** Each is sent as one line of JSON. */
export type Lookup = [file: string, version: string];

const descriptor = process.env[LOOKUPS_VARIABLE];
// A process that this one starts wouldn't inherit the descriptor, so it must not inherit the variable.
delete process.env[LOOKUPS_VARIABLE];

/** Changes when a file is written, replaced, made or removed. */
export function versionOf(file: string): string {
  const status = statusOf(file);
  return status?.isFile() ? [status.ino, status.size, status.mtimeNs, status.ctimeNs].join() : 'absent';
}

/** Called before the file is read, so that a save during the build isn't missed. */
export function reportLookup(file: string): void {
  if (descriptor === undefined) return;
  writeAll(Number(descriptor), Buffer.from(`${JSON.stringify([file, versionOf(file)] satisfies Lookup)}\n`));
}
