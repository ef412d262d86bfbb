// Files and folders that live in memory: all that a model has in a browser, and what it changes in a sweep.
import posix from 'path-browserify';
import { FAILURE, FILE_MODE, STANDARD_INPUT } from '../../../contract/imports.js';
import { FILE_KIND, FIRST_FILE, namesInput, type FileStatus, type Files } from './files.js';

/** A file or a folder. */
interface StoredFile extends FileStatus {
  /** A file's key in the caller's record, until it is removed. */
  key?: string;
  /** The contents, and zeros to grow into. */
  room: Uint8Array;
}

interface OpenFile {
  stored: StoredFile;
  mode: number;
  position: number;
}

const LARGEST_FILE = 2 ** 30;
const [FOLDER, REGULAR] = [FILE_KIND.folder | 0o755, FILE_KIND.regular | 0o644];
const WRITES = FILE_MODE.write | FILE_MODE.append;

export function toBytes(contents: string | Uint8Array): Uint8Array {
  return typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
}

/** Gives out the bytes in turn, as standard input does. */
export function readerOf(bytes: Uint8Array): (into: Uint8Array) => number {
  let position = 0;
  return (into) => {
    const part = bytes.subarray(position, position + into.length);
    into.set(part);
    position += part.length;
    return part.length;
  };
}

/**
 * Files that live in a record of the caller's, which shows each change at once. The record can't show an empty folder,
 * so the folders that a new path lacks are made with it.
 */
export class MemoryFiles implements Files {
  /** By absolute path. */
  private readonly stored = new Map<string, StoredFile>();
  private readonly opened = new Map<number, OpenFile>();
  private nextFile = FIRST_FILE;
  private made = 0;

  constructor(
    private readonly record: Record<string, string | Uint8Array>,
    private readonly readInput: (into: Uint8Array) => number,
    private readonly workingDirectory = '/model',
  ) {
    this.add(workingDirectory, FOLDER);
    for (const [key, contents] of Object.entries(record)) {
      // A copy, since the caller may give the same bytes to another simulation.
      const room = new Uint8Array(toBytes(contents));
      Object.assign(this.add(this.pathOf(key), REGULAR), { key, room, size: room.length });
    }
  }

  /** Absolute, whether or not there is such a file. The empty name is no file's. */
  pathOf(name: string): string {
    return name && posix.resolve(this.workingDirectory, name);
  }

  open(name: string, mode: number): number {
    if (namesInput(name, mode)) return STANDARD_INPUT;
    const path = this.pathOf(name);
    let stored = this.stored.get(path);
    if (!stored && !(mode & FILE_MODE.create && this.canBeMade(path))) return this.whyMissing(path);
    if (stored && mode & FILE_MODE.create && mode & FILE_MODE.exclusive) return FAILURE.EEXIST;
    if (stored?.mode === FOLDER && mode !== FILE_MODE.read) return FAILURE.EISDIR;
    if (!stored || mode & FILE_MODE.truncate) {
      stored ??= Object.assign(this.add(path, REGULAR), { key: this.keyOf(path) });
      this.setSize(stored, 0);
    }
    const position = mode & FILE_MODE.append && !(mode & FILE_MODE.read) ? stored.size : 0;
    this.opened.set(this.nextFile, { stored, mode, position });
    return this.nextFile++;
  }

  read(file: number, into: Uint8Array): number {
    if (file === STANDARD_INPUT) return this.readInput(into);
    const open = this.opened.get(file);
    if (!open || !(open.mode & FILE_MODE.read)) return FAILURE.EBADF;
    if (open.stored.mode === FOLDER) return FAILURE.EISDIR;
    const part = open.stored.room.subarray(open.position, Math.min(open.position + into.length, open.stored.size));
    into.set(part);
    open.position += part.length;
    return part.length;
  }

  write(file: number, bytes: Uint8Array): number {
    const open = this.opened.get(file);
    if (!open || !(open.mode & WRITES)) return FAILURE.EBADF;
    if (bytes.length === 0) return 0;
    const { stored } = open;
    const start = open.mode & FILE_MODE.append ? stored.size : open.position;
    const end = start + bytes.length;
    if (end > LARGEST_FILE) return FAILURE.EFBIG;
    this.setSize(stored, Math.max(stored.size, end));
    stored.room.set(bytes, start);
    open.position = end;
    return bytes.length;
  }

  seek(file: number, offset: number, whence: number): number {
    const open = this.opened.get(file);
    if (!open) return FAILURE.EBADF;
    const position = [0, open.position, open.stored.size][whence] + offset;
    return position >= 0 ? (open.position = position) : FAILURE.EINVAL;
  }

  resize(file: number, size: number): number {
    const open = this.opened.get(file);
    if (!open) return FAILURE.EBADF;
    if (size < 0 || !(open.mode & WRITES)) return FAILURE.EINVAL;
    if (size > LARGEST_FILE) return FAILURE.EFBIG;
    this.setSize(open.stored, size);
    return 0;
  }

  close(file: number): number {
    return this.opened.delete(file) ? 0 : FAILURE.EBADF;
  }

  remove(name: string): number {
    const path = this.pathOf(name);
    if (!this.stored.has(path)) return this.whyMissing(path);
    if (this.below(path).length > 0) return FAILURE.ENOTEMPTY;
    if (path === this.workingDirectory) return FAILURE.EBUSY;
    this.take(path);
    return 0;
  }

  rename(fromName: string, toName: string): number {
    const [from, to] = [this.pathOf(fromName), this.pathOf(toName)];
    const [moved, replaced] = [this.stored.get(from), this.stored.get(to)];
    if (!moved) return this.whyMissing(from);
    if (!this.canBeMade(to)) return this.whyMissing(to);
    if (from === to) return 0;
    if (to.startsWith(`${from}/`)) return FAILURE.EINVAL;
    if (from.startsWith(`${to}/`)) return FAILURE.ENOTEMPTY;
    if (from === '/' || `${this.workingDirectory}/`.startsWith(`${from}/`)) return FAILURE.EBUSY;
    if (replaced && replaced.mode !== moved.mode) return moved.mode === FOLDER ? FAILURE.ENOTDIR : FAILURE.EISDIR;
    const removed = replaced ? this.remove(to) : 0;
    if (removed < 0) return removed;
    for (const old of [from, ...this.below(from)]) {
      const [stored, path] = [this.take(old), to + old.slice(from.length)];
      this.place(path, stored);
      if (stored.mode === REGULAR) this.publish(Object.assign(stored, { key: this.keyOf(path) }));
    }
    return 0;
  }

  makeFolder(name: string): number {
    const path = this.pathOf(name);
    if (this.stored.has(path)) return FAILURE.EEXIST;
    if (!this.canBeMade(path)) return this.whyMissing(path);
    this.add(path, FOLDER);
    return 0;
  }

  status(name: string): FileStatus | number {
    const path = this.pathOf(name);
    return statusOf(this.stored.get(path)) ?? this.whyMissing(path);
  }

  openStatus(file: number): FileStatus | number {
    return statusOf(this.opened.get(file)?.stored) ?? FAILURE.EBADF;
  }

  realPath(name: string): string | number {
    const path = this.pathOf(name);
    return this.stored.has(path) ? path : this.whyMissing(path);
  }

  names(name: string): string[] | number {
    const path = this.pathOf(name);
    const mode = this.stored.get(path)?.mode;
    if (mode !== FOLDER) return mode ? FAILURE.ENOTDIR : this.whyMissing(path);
    return this.below(path).flatMap((each) => (posix.dirname(each) === path ? posix.basename(each) : []));
  }

  closeAll(): void {
    this.opened.clear();
  }

  private below(folder: string): string[] {
    const start = folder === '/' ? folder : `${folder}/`;
    return [...this.stored.keys()].filter((path) => path !== folder && path.startsWith(start));
  }

  private whyMissing(path: string): number {
    return path && !this.canBeMade(path) ? FAILURE.ENOTDIR : FAILURE.ENOENT;
  }

  /** Whether no file stands where the path needs a folder. */
  private canBeMade(path: string): boolean {
    if (!path) return false;
    const parent = this.stored.get(posix.dirname(path));
    return parent ? parent.mode === FOLDER : this.canBeMade(posix.dirname(path));
  }

  private keyOf(path: string): string {
    return path.startsWith(`${this.workingDirectory}/`) ? path.slice(this.workingDirectory.length + 1) : path;
  }

  private add(path: string, mode: number): StoredFile {
    const stored = { mode, size: 0, changed: Date.now(), identity: ++this.made, room: new Uint8Array(0) };
    this.place(path, stored);
    return stored;
  }

  private place(path: string, stored: StoredFile): void {
    this.stored.set(path, stored);
    if (!this.stored.has(posix.dirname(path))) this.add(posix.dirname(path), FOLDER);
  }

  private take(path: string): StoredFile {
    const stored = this.stored.get(path)!;
    this.stored.delete(path);
    if (stored.key !== undefined) delete this.record[stored.key];
    stored.key = undefined;
    return stored;
  }

  private setSize(stored: StoredFile, size: number): void {
    // The caller may still hold the bytes that are cut off.
    if (size < stored.size) stored.room = stored.room.slice(0, size);
    if (size > stored.room.length) {
      const room = new Uint8Array(Math.min(Math.max(size, 2 * stored.room.length), LARGEST_FILE));
      room.set(stored.room);
      stored.room = room;
    }
    this.publish(Object.assign(stored, { size, changed: Date.now() }));
  }

  private publish({ key, room, size }: StoredFile): void {
    if (key === undefined) return;
    // Not an assignment, which would treat a file named `__proto__` specially.
    const value = room.subarray(0, size);
    Object.defineProperty(this.record, key, { value, enumerable: true, writable: true, configurable: true });
  }
}

function statusOf(stored: StoredFile | undefined): FileStatus | undefined {
  return stored && { mode: stored.mode, size: stored.size, changed: stored.changed, identity: stored.identity };
}
