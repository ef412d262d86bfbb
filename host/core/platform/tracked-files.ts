// Remembers which files a model has open, so that a restored run can open them again.
import posix from 'path-browserify';
import { FAILURE, FILE_MODE, STANDARD_INPUT } from '../../../contract/imports.js';
import { StudyError } from '../api/errors.js';
import { ClosedFiles, type SavedLengths } from './closed-files.js';
import { AccessRefused, FILE_KIND, FIRST_FILE, FROM_END, FROM_HERE, FROM_START, namesInput } from './files.js';
import type { FileStatus, Files } from './files.js';
import { PipeReader, type PipePlace } from './pipe-reader.js';

const WRITES = FILE_MODE.write | FILE_MODE.append;
const PIPE_STATUS: FileStatus = { mode: FILE_KIND.pipe | 0o600, size: 0, changed: 0, identity: 0 };

interface Opening {
  path: string;
  mode: number;
}

export interface SavedFiles {
  /** The position and the size are -1 for what has none, such as a pipe. */
  open: (Opening & { file: number; position: number; size: number; pipe?: PipePlace })[];
  /** How many bytes of standard input have been read. */
  input: number;
  /** An older checkpoint lacks these two. */
  inputPlace?: PipePlace;
  closed?: SavedLengths;
}

export class TrackedFiles implements Files {
  /** The keys are the model's descriptors, and `inner` is the platform's. It is standard input's for `/dev/stdin`. */
  private readonly opened = new Map<number, Opening & { inner: number; pipe?: PipeReader }>();
  private readonly closed: ClosedFiles;
  private input: PipeReader;

  constructor(private readonly files: Files) {
    this.closed = new ClosedFiles(files);
    this.input = this.readerOf('standard input', STANDARD_INPUT);
  }

  open(path: string, mode: number): number {
    const inner = this.files.open(path, mode);
    if (inner < 0) return inner;
    if (mode & FILE_MODE.truncate) this.closed.forget(path);
    // POSIX gives the lowest free number, and programs index small tables by it.
    let file = FIRST_FILE;
    while (this.opened.has(file)) file++;
    const pipe = this.readsPipe(inner, mode) ? this.readerOf(JSON.stringify(path), inner) : undefined;
    this.opened.set(file, { path, mode, inner, pipe });
    return file;
  }

  read(file: number, into: Uint8Array): number {
    const inner = file === STANDARD_INPUT ? file : this.innerOf(file);
    const pipe = inner === STANDARD_INPUT ? this.input : this.opened.get(file)?.pipe;
    return pipe ? pipe.read(into) : this.files.read(inner, into);
  }

  write(file: number, bytes: Uint8Array): number {
    const opening = this.opened.get(file);
    const present = opening && opening.mode & FILE_MODE.append ? this.closed.countPresent(opening.path, bytes) : 0;
    if (present > 0 && present === bytes.length) return present;
    const count = this.files.write(this.innerOf(file), bytes.subarray(present));
    return count < 0 ? count : present + count;
  }

  seek(file: number, offset: number, whence: number): number {
    const inner = this.innerOf(file);
    return inner === STANDARD_INPUT ? FAILURE.ESPIPE : this.files.seek(inner, offset, whence);
  }

  resize(file: number, size: number): number {
    return this.files.resize(this.innerOf(file), size);
  }

  close(file: number): number {
    const inner = this.innerOf(file);
    const opening = this.opened.get(file);
    if (opening && opening.mode & WRITES) this.closed.noteLength(opening.path, inner);
    this.opened.delete(file);
    return inner === STANDARD_INPUT ? 0 : this.files.close(inner);
  }

  remove(path: string): number {
    this.closed.forget(path);
    return this.files.remove(path);
  }

  rename(from: string, to: string): number {
    const result = this.files.rename(from, to);
    if (result < 0) return result;
    for (const path of [from, to]) this.closed.forget(path);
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
    const inner = this.innerOf(file);
    return inner === STANDARD_INPUT ? PIPE_STATUS : this.files.openStatus(inner);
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
    const open = [...this.opened].map(([file, { path, mode, pipe }]) => {
      const position = this.seek(file, 0, FROM_HERE);
      const size = this.seek(file, 0, FROM_END);
      if (position >= 0) this.seek(file, position, FROM_START);
      return { file, path, mode, position, size, pipe: pipe?.place };
    });
    const closed = this.closed.save(open.filter(({ mode }) => mode & WRITES).map(({ path }) => path));
    return { open, input: this.input.place.count, inputPlace: this.input.place, closed };
  }

  /** Opens the files of a checkpoint again, at their old positions. It changes none of them. */
  reopen({ open, input, inputPlace = { count: input }, closed = [] }: SavedFiles): void {
    this.input = this.readerOf('standard input', STANDARD_INPUT, inputPlace);
    this.closed.restore(closed);
    for (const { file, path, mode, position, size, pipe: place } of open) {
      // What `/dev/stdin` had read of a pipe is counted with standard input, even if that is a file this time.
      const inner = position < 0 && namesInput(path, mode) ? STANDARD_INPUT : this.openAgain(path, mode);
      const name = JSON.stringify(path);
      const pipe = place && this.readerOf(name, inner, place);
      this.opened.set(file, { path, mode, inner, pipe });
      if (!pipe && this.readsPipe(inner, mode))
        throw new StudyError(`${name} is a pipe, and the checkpoint doesn't say how much of it was read`);
      if (position < 0) continue;
      if (inner === STANDARD_INPUT) throw new StudyError(`${name} was a file at the checkpoint, and is a pipe now`);
      if (this.seek(file, 0, FROM_END) < size) throw new StudyError(`${name} is shorter than it was at the checkpoint`);
      this.seek(file, position, FROM_START);
    }
  }

  /** Drops what was written after the checkpoint, which the run will write again. */
  cutBack({ open }: SavedFiles): void {
    for (const { file, mode, size } of open) if (size >= 0 && mode & WRITES) this.resize(file, size);
  }

  /** A pipe that is open both ways, or a device such as a terminal, has no input that could be given again. */
  private readsPipe(inner: number, mode: number): boolean {
    const status = inner === STANDARD_INPUT || mode & WRITES ? FAILURE.EBADF : this.files.openStatus(inner);
    return typeof status !== 'number' && (status.mode & FILE_KIND.mask) === FILE_KIND.pipe;
  }

  private readerOf(name: string, inner: number, place?: PipePlace): PipeReader {
    return new PipeReader(name, (into) => this.files.read(inner, into), place);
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
