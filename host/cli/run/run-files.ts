// The files that a run writes whole for a study. Those that grow are in traces/.
import fs from 'node:fs';
import path from 'node:path';
import { onDisk, statusOf } from '../../node/files/disk.js';
import type * as atomic from '../../node/files/replace-file.js';
import { requireScript } from '../../node/require-script.js';
import { UsageError } from '../io/report.js';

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
