// Remembers which files a model has open, so that a restored run can open them again.
import posix from 'path-browserify';
import { FILE_MODE, STANDARD_INPUT } from '../../../contract/imports.js';
import { StudyError } from '../api/errors.js';
import { AccessRefused, FIRST_FILE, FROM_END, FROM_HERE, FROM_START, type FileStatus, type Files } from './files.js';

const CHUNK = 1 << 16;

interface Opening {
  path: string;
  mode: number;
}

export interface SavedFiles {
  /** The position and the size are -1 for what has none, such as a pipe. */
  open: (Opening & { file: number; position: number; size: number })[];
  /** How many bytes of standard input have been read. */
  input: number;
}

export class TrackedFiles implements Files {
  /** The keys are the model's descriptors, and `inner` is the platform's. */
  private readonly opened = new Map<number, Opening & { inner: number }>();
  private input = 0;
  private inputToSkip = 0;

  constructor(private readonly files: Files) {}

  open(path: string, mode: number): number {
    const inner = this.files.open(path, mode);
    if (inner < 0) return inner;
    // POSIX gives the lowest free number, and programs index small tables by it.
    let file = FIRST_FILE;
    while (this.opened.has(file)) file++;
    this.opened.set(file, { path, mode, inner });
    return file;
  }

  read(file: number, into: Uint8Array): number {
    if (file !== STANDARD_INPUT) return this.files.read(this.innerOf(file), into);
    while (this.inputToSkip > 0) {
      const skipped = this.files.read(file, new Uint8Array(Math.min(this.inputToSkip, CHUNK)));
      if (skipped <= 0) return skipped;
      this.inputToSkip -= skipped;
    }
    const count = this.files.read(file, into);
    this.input += Math.max(count, 0);
    return count;
  }

  write(file: number, bytes: Uint8Array): number {
    return this.files.write(this.innerOf(file), bytes);
  }

  seek(file: number, offset: number, whence: number): number {
    return this.files.seek(this.innerOf(file), offset, whence);
  }

  resize(file: number, size: number): number {
    return this.files.resize(this.innerOf(file), size);
  }

  close(file: number): number {
    const inner = this.innerOf(file);
    this.opened.delete(file);
    return this.files.close(inner);
  }

  remove(path: string): number {
    return this.files.remove(path);
  }

  rename(from: string, to: string): number {
    const result = this.files.rename(from, to);
    if (result < 0) return result;
    const old = posix.join(from, '.');
    for (const opening of this.opened.values()) {
      const path = posix.normalize(opening.path);
      if (`${path}/`.startsWith(`${old}/`)) opening.path = posix.join(to, path.slice(old.length));
    }
    return result;
  }

  makeFolder(path: string): number {
    return this.files.makeFolder(path);
  }

  status(path: string, followsLink: boolean): FileStatus | number {
    return this.files.status(path, followsLink);
  }

  openStatus(file: number): FileStatus | number {
    return this.files.openStatus(this.innerOf(file));
  }

  realPath(path: string): string | number {
    return this.files.realPath(path);
  }

  names(path: string): string[] | number {
    return this.files.names(path);
  }

  closeAll(): void {
    this.opened.clear();
    this.files.closeAll();
  }

  save(): SavedFiles {
    const open = [...this.opened].map(([file, { path, mode }]) => {
      const position = this.seek(file, 0, FROM_HERE);
      const size = this.seek(file, 0, FROM_END);
      if (position >= 0) this.seek(file, position, FROM_START);
      return { file, path, mode, position, size };
    });
    return { open, input: this.input };
  }

  /** Opens the files of a checkpoint again, at their old positions. It changes none of them. */
  reopen({ open, input }: SavedFiles): void {
    this.input = this.inputToSkip = input;
    for (const { file, path, mode, position, size } of open) {
      const inner = this.openAgain(path, mode);
      this.opened.set(file, { path, mode, inner });
      if (position < 0) continue;
      if (this.seek(file, 0, FROM_END) < size)
        throw new StudyError(`${JSON.stringify(path)} is shorter than it was at the checkpoint`);
      this.seek(file, position, FROM_START);
    }
  }

  /** Drops what was written after the checkpoint, which the run will write again. */
  cutBack({ open }: SavedFiles): void {
    for (const { file, mode, size } of open)
      if (size >= 0 && mode & (FILE_MODE.write | FILE_MODE.append)) this.resize(file, size);
  }

  private openAgain(path: string, mode: number): number {
    let inner: number;
    try {
      inner = this.files.open(path, mode & ~(FILE_MODE.create | FILE_MODE.truncate | FILE_MODE.exclusive));
    } catch (error) {
      throw error instanceof AccessRefused ? new StudyError(error.message) : error;
    }
    if (inner < 0) throw new StudyError(`${JSON.stringify(path)} was open at the checkpoint, and can't be opened now`);
    return inner;
  }

  private innerOf(file: number): number {
    return this.opened.get(file)?.inner ?? -1;
  }
}
