// Reads, writes and removes the files of a sweep's folder, and words a failure as a `SweepError`.
import fs from 'node:fs';
import { errorCode } from '../../node/files/descriptors.js';
import { onDisk } from '../../node/files/disk.js';
import { replaceFile, type Pieces } from '../../node/files/replace-file.js';
import { SweepError } from '../plan/errors.js';

const MOST_TRIES = 10;

/** Another process that tidies the folder may remove the draft, and then the pieces are asked for again. */
export function writeWhole(file: string, pieces: () => Pieces): void {
  onDisk(SweepError, 'write', file, () => {
    for (let tries = 1; ; tries++) {
      try {
        return replaceFile(file, pieces());
      } catch (error) {
        if (errorCode(error) !== 'ENOENT' || tries === MOST_TRIES) throw error;
      }
    }
  });
}

export function textIfPresent(file: string): string | undefined {
  return unlessMissing(file, () => fs.readFileSync(file, 'utf8'));
}

export function namesIn(folder: string): string[] {
  return unlessMissing(folder, () => fs.readdirSync(folder)) ?? [];
}

export function remove(file: string): void {
  onDisk(SweepError, 'remove', file, () => fs.rmSync(file, { force: true }));
}

/** Another process may remove the file at any moment, so it isn't enough to look for it first. */
function unlessMissing<Result>(file: string, read: () => Result): Result | undefined {
  try {
    return fs.existsSync(file) ? onDisk(SweepError, 'read', file, read) : undefined;
  } catch (error) {
    if (fs.existsSync(file)) throw error;
    return undefined;
  }
}
