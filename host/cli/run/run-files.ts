// The files that a run writes for a study.
import fs from 'node:fs';
import path from 'node:path';
import { getOrCreate } from '../../../common/get-or-create.js';
import { onDisk, statusOf } from '../../node/files/disk.js';
import type * as atomic from '../../node/files/replace-file.js';
import { requireScript } from '../../node/require-script.js';
import { UsageError } from '../io/report.js';

const BUFFERED_BYTES = 1 << 20;

const writing = <T>(file: string, action: () => T): T => onDisk(UsageError, 'write', file, action);

/** The name is fixed, so that however often a run is killed, at most one draft is left behind. */
const draftOf = (file: string): string => `${file}.partial`;

/** Called before the run, so that a long one doesn't end by finding that it can't save its results. */
export function checkWritable(file: string): void {
  if (statusOf(file)?.isDirectory()) throw new UsageError(`can't write '${file}': it is a folder`);
  if (statusOf(file)?.isFile() === false) return;
  writing(file, () => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draftOf(file), '');
    fs.rmSync(draftOf(file));
  });
}

/** Writes atomically. With `isDurable`, the file is also whole after a crash of the machine. */
export function replaceFile(file: string, pieces: atomic.Pieces, isDurable: boolean): void {
  const script = requireScript<typeof atomic>('./replace-file.cjs');
  writing(file, () => script.replaceFile(file, pieces, { fsync: isDurable, tmpCreate: draftOf }));
}

/** Files that grow as the run goes on. None stays open, since there may be one for each module. */
export class GrowingFiles {
  /** By absolute path. */
  private lengths = new Map<string, number>();
  private readonly pending = new Map<string, Buffer[]>();
  private pendingBytes = 0;

  add(file: string, bytes: Uint8Array | string): void {
    const copy = Buffer.from(bytes);
    getOrCreate(this.pending, file, () => []).push(copy);
    this.pendingBytes += copy.length;
    if (this.pendingBytes > BUFFERED_BYTES) this.flush();
  }

  flush(): void {
    for (const [file, pieces] of this.pending) {
      this.pending.delete(file);
      const length = this.lengths.get(file);
      const bytes = Buffer.concat(pieces);
      writing(file, () => fs.writeFileSync(file, bytes, { flag: length === undefined ? 'w' : 'a' }));
      this.lengths.set(file, (length ?? 0) + bytes.length);
    }
    this.pendingBytes = 0;
  }

  save(): string {
    this.flush();
    return JSON.stringify([...this.lengths]);
  }

  /** Truncates the files that are still wanted to the lengths that `save` recorded, and appends from there. */
  resume(saved: string, isWanted: (file: string) => boolean): void {
    const isIntact = ([file, length]: [string, number]): boolean => (statusOf(file)?.size ?? -1) >= length;
    this.lengths = new Map(lengthsIn(saved).filter((entry) => isWanted(entry[0]) && isIntact(entry)));
    for (const [file, length] of this.lengths) writing(file, () => fs.truncateSync(file, length));
  }

  has(file: string): boolean {
    return this.lengths.has(file);
  }
}

/** A checkpoint that was saved through the library holds whatever its caller gave, which may not be such a list. */
function lengthsIn(saved: string): [string, number][] {
  try {
    const entries = JSON.parse(saved) as [string, number][];
    return entries.filter(([file, length]) => typeof file === 'string' && Number.isInteger(length));
  } catch {
    return [];
  }
}

export function startsWith(file: string, text: string): boolean {
  if (!statusOf(file)?.isFile()) return false;
  const start = Buffer.alloc(Buffer.byteLength(text));
  const descriptor = writing(file, () => fs.openSync(file, 'r'));
  fs.readSync(descriptor, start);
  fs.closeSync(descriptor);
  return start.toString() === text;
}
