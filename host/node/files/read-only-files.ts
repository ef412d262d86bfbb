// A view of the disk in which a model's changes go to copies in memory, for sweeps and for the commands that only look.
import path from 'node:path';
import { FAILURE, FILE_MODE } from '../../../contract/imports.js';
import { AccessRefused, isFolder, type FileStatus, type Files } from '../../core/platform/files.js';
import { MemoryFiles } from '../../core/platform/memory-files.js';
import { SandboxedFiles } from './sandboxed-files.js';

const CHUNK = 1 << 16;
/** Added to the number of a file that is open in memory, to tell it from one on the disk. */
const IN_MEMORY = 1 << 30;

/** What a model has made of a path. */
export type FileChange = [name: string, now: Uint8Array | 'folder' | 'absent'];

/** Standard input is empty. */
export class ReadOnlyFiles implements Files {
  private readonly disk: SandboxedFiles;
  private readonly memory: MemoryFiles;
  /** Absolute paths that are looked up in memory only. The files below such a folder may still be on the disk. */
  private readonly changed = new Set<string>();

  constructor(folders: string[]) {
    this.disk = new SandboxedFiles(folders, new Uint8Array());
    const workingDirectory = process
      .cwd()
      .replace(/^[A-Za-z]:/, '')
      .replaceAll(path.sep, '/');
    this.memory = new MemoryFiles(Object.create(null) as Record<string, Uint8Array>, () => 0, workingDirectory);
  }

  open(name: string, mode: number): number {
    if (mode === FILE_MODE.read && !this.isChanged(name)) return this.disk.open(name, mode);
    const found = this.statusOrAbsent(name);
    if (found === FAILURE.ENOTDIR) return found;
    // A file that is to be emptied needn't be read. It may be outside the allowed folders, as the disk isn't touched.
    const isEmptied = mode & FILE_MODE.truncate && mode & FILE_MODE.create && !(mode & FILE_MODE.exclusive);
    if (isEmptied && !isFolder(found)) this.markChanged(name);
    else this.copy(name);
    const file = this.memory.open(name, mode);
    return file < 0 ? file : IN_MEMORY + file;
  }

  read(file: number, into: Uint8Array): number {
    return this.withFile(file, (files, own) => files.read(own, into));
  }

  write(file: number, bytes: Uint8Array): number {
    return this.withFile(file, (files, own) => files.write(own, bytes));
  }

  seek(file: number, offset: number, whence: number): number {
    return this.withFile(file, (files, own) => files.seek(own, offset, whence));
  }

  resize(file: number, size: number): number {
    return this.withFile(file, (files, own) => files.resize(own, size));
  }

  close(file: number): number {
    return this.withFile(file, (files, own) => files.close(own));
  }

  remove(name: string): number {
    if (this.childrenOf(name).length > 0) return FAILURE.ENOTEMPTY;
    this.copy(name);
    return this.memory.remove(name);
  }

  rename(from: string, to: string): number {
    if (this.status(to, false) === FAILURE.ENOTDIR) return FAILURE.ENOTDIR;
    for (const name of [from, to]) for (const each of this.treeOf(name)) this.copy(each);
    const moved = this.treeOf(from);
    const result = this.memory.rename(from, to);
    if (result >= 0) for (const each of moved) this.markChanged(to + each.slice(from.length));
    return result;
  }

  makeFolder(name: string): number {
    if (typeof this.status(name, false) !== 'number') return FAILURE.EEXIST;
    const parent = this.status(path.dirname(name), true);
    if (!isFolder(parent)) return typeof parent === 'number' ? parent : FAILURE.ENOTDIR;
    this.markChanged(name);
    return this.memory.makeFolder(name);
  }

  status(name: string, followsLink: boolean): FileStatus | number {
    return this.lookUp(name, (files) => files.status(name, followsLink));
  }

  openStatus(file: number): FileStatus | number {
    return this.withFile(file, (files, own) => files.openStatus(own));
  }

  realPath(name: string): string | number {
    return this.lookUp(name, (files) => files.realPath(name));
  }

  names(name: string): string[] | number {
    const found = this.lookUp(name, (files) => files.names(name));
    if (typeof found === 'number') return found;
    const [onDisk, inMemory] = [this.disk.names(name), this.memory.names(name)].map((names) =>
      typeof names === 'number' ? [] : names,
    );
    return [...new Set([...onDisk.filter((each) => !this.isChanged(`${name}/${each}`)), ...inMemory])];
  }

  closeAll(): void {
    this.disk.closeAll();
  }

  /** Whether the model has written, made or removed this, so that what the disk holds no longer matters. */
  isChanged(name: string): boolean {
    return this.changed.has(this.memory.pathOf(name));
  }

  /** All that is in memory. What is below the working directory has a relative name, so that the folder may move. */
  changes(): FileChange[] {
    const { memory } = this;
    const start = `${memory.pathOf('.')}/`;
    return [...this.changed].map((whole) => {
      const name = whole.startsWith(start) ? whole.slice(start.length) : whole;
      const status = memory.status(name);
      if (typeof status === 'number') return [name, 'absent'];
      if (isFolder(status)) return [name, 'folder'];
      const [file, bytes] = [memory.open(name, FILE_MODE.read), new Uint8Array(status.size)];
      memory.read(file, bytes);
      memory.close(file);
      return [name, bytes];
    });
  }

  /** Goes on from the `changes` of another view. */
  adopt(changes: FileChange[]): void {
    const { memory } = this;
    for (const [name, now] of changes) {
      this.markChanged(name);
      if (now === 'folder') memory.makeFolder(name);
      if (typeof now === 'string') continue;
      const file = memory.open(name, FILE_MODE.write | FILE_MODE.create);
      memory.write(file, now);
      memory.close(file);
    }
  }

  private withFile<Result>(file: number, action: (files: Files, own: number) => Result): Result {
    return file >= IN_MEMORY ? action(this.memory, file - IN_MEMORY) : action(this.disk, file);
  }

  /** A folder that the disk lacks may have been made in memory along with a file. */
  private lookUp<Result>(name: string, ask: (files: Files) => Result | number): Result | number {
    const onDisk = this.isChanged(name) ? FAILURE.ENOENT : ask(this.disk);
    if (onDisk === FAILURE.ENOTDIR && this.isBelowChange(name)) return ask(this.memory);
    return onDisk === FAILURE.ENOENT ? ask(this.memory) : onDisk;
  }

  /** A file outside the allowed folders counts as absent. */
  private statusOrAbsent(name: string): FileStatus | number {
    try {
      return this.status(name, true);
    } catch (error) {
      if (error instanceof AccessRefused) return FAILURE.ENOENT;
      throw error;
    }
  }

  private isBelowChange(name: string): boolean {
    const parent = path.dirname(name);
    return parent !== name && (this.isChanged(parent) || this.isBelowChange(parent));
  }

  private markChanged(name: string): void {
    this.changed.add(this.memory.pathOf(name));
  }

  private childrenOf(name: string): string[] {
    const names = isFolder(this.status(name, false)) ? this.names(name) : [];
    return typeof names === 'number' ? [] : names.map((each) => `${name}/${each}`);
  }

  private treeOf(name: string): string[] {
    return [name, ...this.childrenOf(name).flatMap((child) => this.treeOf(child))];
  }

  private copy(name: string): void {
    const { disk, memory } = this;
    const status = this.isChanged(name) ? FAILURE.ENOENT : disk.status(name, true);
    if (status === FAILURE.ENOTDIR && !this.isBelowChange(name)) return;
    this.markChanged(name);
    if (isFolder(status)) return void memory.makeFolder(name);
    const original = typeof status === 'number' ? status : disk.open(name, FILE_MODE.read);
    if (original < 0) return;
    const copy = memory.open(name, FILE_MODE.write | FILE_MODE.create);
    const chunk = new Uint8Array(CHUNK);
    for (let count; (count = disk.read(original, chunk)) > 0;) memory.write(copy, chunk.subarray(0, count));
    disk.close(original);
    memory.close(copy);
  }
}
