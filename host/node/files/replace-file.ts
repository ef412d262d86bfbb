// Atomic writes: a file is written as a draft and then renamed, so that a reader sees the old file or the new one
// even if the process is killed. A plain run writes no file, so what it loads must not import this statically.
import fs from 'node:fs';
import path from 'node:path';
import { writeFileSync, type WriteOptions } from 'atomically';

const OWNER_WRITES = 0o200;

/** A large file needn't be in memory all at once. */
export type Pieces = Iterable<string | Uint8Array>;

/** Makes the folder if need be, follows a symbolic link, and keeps the old file's mode. A draft is `FILE.tmp-…`. */
export function replaceFile(file: string, pieces: Pieces, options?: Pick<WriteOptions, 'fsync' | 'tmpCreate'>): void {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/stdout, must not be replaced.
  if (old && !old.isFile()) return writePieces(file, pieces);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, undefined, {
    // We fill the draft, since the library takes only one piece, and misses a write that a full disk cuts short.
    tmpCreated: (draft) => writePieces(draft, pieces),
    mode: old && old.mode | OWNER_WRITES,
    fsync: false,
    // By default it keeps trying for a second in a folder that is read-only.
    timeout: 0,
    ...options,
  });
}

function writePieces(file: string, pieces: Pieces): void {
  const descriptor = fs.openSync(file, 'w');
  try {
    for (const piece of pieces) fs.writeFileSync(descriptor, piece);
  } finally {
    fs.closeSync(descriptor);
  }
}
