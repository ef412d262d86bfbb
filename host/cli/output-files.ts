import fs from 'node:fs';
import path from 'node:path';
import { statusOf, systemReason } from '../node/disk.js';
import { UsageError } from './report.js';

/** A reader sees the old file or the new one, never a part. */
export function writeOutput(file: string, contents: Uint8Array | string): void {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    // A device or a pipe must not be replaced.
    if (statusOf(file)?.isFile() === false) return fs.writeFileSync(file, contents);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, contents);
    fs.renameSync(draft, file);
  } catch (error) {
    if (statusOf(draft)) fs.rmSync(draft);
    throw new UsageError(`can't write '${file}': ${systemReason(error)}`);
  }
}
