import fs from 'node:fs';
import { statusOf, systemReason } from '../node/disk.js';
import type { Arguments } from './arguments.js';
import type { OptionSpec } from './command.js';
import { UsageError } from './report.js';

/** A file that the command line names. */
export function readInput(name: string): Uint8Array {
  try {
    return fs.readFileSync(name);
  } catch (error) {
    throw new UsageError(`can't read '${name}': ${systemReason(error)}`);
  }
}

/** `--allow-dir`, for a command that runs only the `init` blocks. */
export const ALLOW_INIT: OptionSpec = {
  type: 'string',
  offers: 'folders',
  describe: 'Let init read files in this folder (repeatable)',
};

export function allowedFolders(given: Arguments): string[] {
  const folders = given.all('allow-dir');
  const missing = folders.find((folder) => !statusOf(folder)?.isDirectory());
  if (missing !== undefined) throw new UsageError(`--allow-dir '${missing}' is not a folder`);
  return folders;
}
