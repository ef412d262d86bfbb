import fs from 'node:fs';
import { systemReason } from '../../node/disk.js';
import { UsageError } from './report.js';

/** A file that the command line names. */
export function readInput(name: string): Uint8Array {
  try {
    return fs.readFileSync(name);
  } catch (error) {
    throw new UsageError(`can't read '${name}': ${systemReason(error)}`);
  }
}
