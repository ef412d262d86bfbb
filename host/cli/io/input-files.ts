// Reads the files that a command line names.
import fs from 'node:fs';
import { HEADER_FILE, SOURCE_FILE } from '../../../common/file-kinds.js';
import { onDisk } from '../../node/files/disk.js';
import { UsageError } from './report.js';

export function readInput(name: string): Buffer {
  return onDisk(UsageError, 'read', name, () => fs.readFileSync(name));
}

/** No output may have such a name, since it would most likely replace the user's code. */
export function isSourceName(name: string): boolean {
  return SOURCE_FILE.test(name) || HEADER_FILE.test(name);
}
