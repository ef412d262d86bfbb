// Keeps a restored run from appending twice to a file that was closed at the checkpoint, as one is that a model opens
// for each line. A killed run may have left more in it, but so may another program, and therefore it isn't truncated.
// Instead, as long as the run appends just what the file already holds at that place, nothing is written.
import posix from 'path-browserify';
import { FILE_MODE } from '../../../contract/imports.js';
import { FROM_START, type Files } from './files.js';

export type SavedLengths = [path: string, length: number][];

export class ClosedFiles {
  /** How long this run has made each file. */
  private lengths = new Map<string, number>();
  /** The files that may hold what this run has yet to append. */
  private mayBeAhead = new Set<string>();

  constructor(private readonly files: Files) {}

  /** `inner` is about to be closed, after writing. */
  noteLength(path: string, inner: number): void {
    const status = this.files.openStatus(inner);
    const key = posix.normalize(path);
    if (typeof status !== 'number' && !this.mayBeAhead.has(key)) this.lengths.set(key, status.size);
  }

  /** The file is emptied, removed or replaced. */
  forget(path: string): void {
    this.lengths.delete(posix.normalize(path));
    this.mayBeAhead.delete(posix.normalize(path));
  }

  /** How many of the bytes that are to be appended are there already. */
  countPresent(path: string, bytes: Uint8Array): number {
    const key = this.mayBeAhead.size > 0 ? posix.normalize(path) : '';
    if (!this.mayBeAhead.has(key)) return 0;
    const length = this.lengths.get(key)!;
    const present = this.readAt(path, length, bytes.length);
    const count = present.every((byte, index) => byte === bytes[index]) ? present.length : 0;
    if (count === bytes.length) this.lengths.set(key, length + count);
    else this.forget(path);
    return count;
  }

  /** Files that are open for writing are left out, unless they are ahead: the restored run truncates them. */
  save(openPaths: string[]): SavedLengths {
    const open = new Set(openPaths.map((path) => posix.normalize(path)));
    return [...this.lengths].filter(([path]) => !open.has(path) || this.mayBeAhead.has(path));
  }

  restore(saved: SavedLengths): void {
    this.lengths = new Map(saved);
    this.mayBeAhead = new Set(this.lengths.keys());
  }

  private readAt(path: string, position: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    const file = this.files.open(path, FILE_MODE.read);
    if (file < 0) return bytes.subarray(0, 0);
    const count = this.files.seek(file, position, FROM_START) < 0 ? 0 : this.files.read(file, bytes);
    this.files.close(file);
    return bytes.subarray(0, Math.max(count, 0));
  }
}
