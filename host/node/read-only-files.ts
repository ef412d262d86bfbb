import { FILE_MODE } from '../../contract/imports.js';
import { MemoryFiles, normalise } from '../core/memory-files.js';
import type { Files } from '../core/platform.js';
import { SandboxedFiles } from './files.js';

const CHUNK = 1 << 16;
/** Numbers from here on are those of files in memory. */
const IN_MEMORY = 1 << 30;

/** Reads the disk, but changes only copies in memory. Standard input is empty. */
export class ReadOnlyFiles implements Files {
  private readonly disk: SandboxedFiles;
  private readonly copies: Record<string, Uint8Array> = Object.create(null) as Record<string, Uint8Array>;
  private readonly memory = new MemoryFiles(this.copies, () => 0);
  /** By normalised path, as the copies are. */
  private readonly changed = new Set<string>();

  constructor(folders: string[]) {
    this.disk = new SandboxedFiles(folders, new Uint8Array());
  }

  open(name: string, mode: number): number {
    if (mode === FILE_MODE.read && !this.changed.has(normalise(name))) return this.disk.open(name, mode);
    if (!(mode & FILE_MODE.truncate)) this.copy(name);
    this.changed.add(normalise(name));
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

  close(file: number): number {
    return this.withFile(file, (files, own) => files.close(own));
  }

  remove(name: string): number {
    this.copy(name);
    this.changed.add(normalise(name));
    return this.memory.remove(name);
  }

  closeAll(): void {
    this.disk.closeAll();
  }

  private withFile(file: number, action: (files: Files, own: number) => number): number {
    return file >= IN_MEMORY ? action(this.memory, file - IN_MEMORY) : action(this.disk, file);
  }

  private copy(name: string): void {
    const { disk, memory } = this;
    const original = this.changed.has(normalise(name)) ? -1 : disk.open(name, FILE_MODE.read);
    if (original < 0) return;
    const copy = memory.open(name, FILE_MODE.write | FILE_MODE.create);
    const chunk = new Uint8Array(CHUNK);
    for (let count; (count = disk.read(original, chunk)) > 0;) memory.write(copy, chunk.subarray(0, count));
    disk.close(original);
    memory.close(copy);
  }
}
