// A point's files. It notes what the model learns from the disk, and leaves the work to `ReadOnlyFiles`.
import { FILE_MODE } from '../../../contract/imports.js';
import { namesInput, type FileStatus, type Files } from '../../core/platform/files.js';
import { ReadOnlyFiles, type FileChange } from '../../node/files/read-only-files.js';
import { Fingerprints, keyOf, type Input } from './fingerprints.js';

/** What a point that goes on from a checkpoint needs of the run that made it. */
export interface FileState {
  inputs: Input[];
  changes: FileChange[];
}

export class RecordingFiles implements Files {
  private readonly files: ReadOnlyFiles;
  private readonly fingerprints: Fingerprints;
  private readonly noted = new Map<string, Input>();

  constructor(allowDirs: string[], earlier?: FileState) {
    // Points run at the same time, so none may change a file that another reads.
    this.files = new ReadOnlyFiles(['.', ...allowDirs]);
    this.fingerprints = new Fingerprints(allowDirs);
    this.files.adopt(earlier?.changes ?? []);
    for (const input of earlier?.inputs ?? []) this.noted.set(keyOf(input), input);
  }

  /** A look at whether an output file is already there doesn't count, or a plain run would seem to change the inputs. */
  get inputs(): Input[] {
    return [...this.noted.values()].filter(({ name, aspect }) => aspect !== 'status' || !this.files.isChanged(name));
  }

  get state(): FileState {
    return { inputs: this.inputs, changes: this.files.changes() };
  }

  /** Throws if an input has changed since the model first used it, as the model may have seen parts of both. */
  checkInputs(): void {
    const changed = this.fingerprints.firstChanged(this.inputs);
    if (changed) throw new Error(`'${changed.name}' changed while the point was running`);
  }

  open(name: string, mode: number): number {
    if (mode & FILE_MODE.read && !(mode & FILE_MODE.truncate)) this.note(name, 'contents');
    return this.files.open(name, mode);
  }

  /** The model may read the file by its new name, which the disk doesn't have. */
  rename(from: string, to: string): number {
    this.noteTree(from);
    return this.files.rename(from, to);
  }

  status(name: string, followsLink: boolean): FileStatus | number {
    this.note(name, 'status');
    return this.files.status(name, followsLink);
  }

  realPath(name: string): string | number {
    this.note(name, 'status');
    return this.files.realPath(name);
  }

  names(name: string): string[] | number {
    this.note(name, 'names');
    return this.files.names(name);
  }

  read(file: number, into: Uint8Array): number {
    return this.files.read(file, into);
  }

  write(file: number, bytes: Uint8Array): number {
    return this.files.write(file, bytes);
  }

  seek(file: number, offset: number, whence: number): number {
    return this.files.seek(file, offset, whence);
  }

  resize(file: number, size: number): number {
    return this.files.resize(file, size);
  }

  close(file: number): number {
    return this.files.close(file);
  }

  remove(name: string): number {
    return this.files.remove(name);
  }

  makeFolder(name: string): number {
    return this.files.makeFolder(name);
  }

  openStatus(file: number): FileStatus | number {
    return this.files.openStatus(file);
  }

  closeAll(): void {
    this.files.closeAll();
  }

  private note(name: string, aspect: Input['aspect']): void {
    const key = keyOf({ name, aspect });
    // Standard input is always empty.
    if (namesInput(name) || this.noted.has(key) || this.files.isChanged(name)) return;
    this.noted.set(key, { name, aspect, found: this.fingerprints.of({ name, aspect }) });
  }

  private noteTree(name: string): void {
    this.note(name, 'contents');
    const children = this.files.names(name);
    if (typeof children !== 'number') for (const child of children) this.noteTree(`${name}/${child}`);
  }
}
