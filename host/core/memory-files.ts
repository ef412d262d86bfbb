import { FILE_MODE, STANDARD_INPUT } from '../../contract/imports.js';
import { FIRST_FILE } from './platform.js';
import type { Files } from './platform.js';

interface StoredFile {
  /** Its key in the caller's record, until it is removed. */
  key?: string;
  /** The contents, and zeros to grow into. */
  room: Uint8Array;
  size: number;
}

interface OpenFile {
  stored: StoredFile;
  mode: number;
  position: number;
}

const LARGEST_FILE = 2 ** 30;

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

/** Files that live in a record of the caller's, which shows each change at once. Every folder exists. */
export class MemoryFiles implements Files {
  private readonly stored = new Map<string, StoredFile>();
  private readonly opened = new Map<number, OpenFile>();
  private nextFile = FIRST_FILE;

  constructor(
    private readonly record: Record<string, string | Uint8Array>,
    private readonly readInput: (into: Uint8Array) => number,
  ) {
    for (const [key, contents] of Object.entries(record)) {
      // A copy, since the caller may give the same bytes to another simulation.
      const room = new Uint8Array(toBytes(contents));
      this.stored.set(normalise(key), { key, room, size: room.length });
    }
  }

  open(name: string, mode: number): number {
    const path = normalise(name);
    let stored = this.stored.get(path);
    if (!stored && (!(mode & FILE_MODE.create) || path === '')) return -1;
    if (!stored || mode & FILE_MODE.truncate) {
      stored = Object.assign(stored ?? { key: path }, { room: new Uint8Array(0), size: 0 });
      this.stored.set(path, stored);
      this.publish(stored);
    }
    const position = mode & FILE_MODE.append && !(mode & FILE_MODE.read) ? stored.size : 0;
    this.opened.set(this.nextFile, { stored, mode, position });
    return this.nextFile++;
  }

  read(file: number, into: Uint8Array): number {
    if (file === STANDARD_INPUT) return this.readInput(into);
    const open = this.opened.get(file);
    if (!open || !(open.mode & FILE_MODE.read)) return -1;
    const part = open.stored.room.subarray(open.position, Math.min(open.position + into.length, open.stored.size));
    into.set(part);
    open.position += part.length;
    return part.length;
  }

  write(file: number, bytes: Uint8Array): number {
    const open = this.opened.get(file);
    if (!open || !(open.mode & (FILE_MODE.write | FILE_MODE.append))) return -1;
    const { stored } = open;
    const start = open.mode & FILE_MODE.append ? stored.size : open.position;
    const end = start + bytes.length;
    if (end > LARGEST_FILE) return -1;
    if (end > stored.room.length) {
      const room = new Uint8Array(Math.min(Math.max(end, 2 * stored.room.length), LARGEST_FILE));
      room.set(stored.room);
      stored.room = room;
    }
    stored.room.set(bytes, start);
    stored.size = Math.max(stored.size, end);
    open.position = end;
    this.publish(stored);
    return bytes.length;
  }

  seek(file: number, offset: number, whence: number): number {
    const open = this.opened.get(file);
    const base = open && [0, open.position, open.stored.size][whence];
    return !open || base === undefined || base + offset < 0 ? -1 : (open.position = base + offset);
  }

  truncate(file: number, size: number): void {
    const { stored } = this.opened.get(file)!;
    stored.room.fill(0, size);
    stored.size = size;
    this.publish(stored);
  }

  close(file: number): number {
    return this.opened.delete(file) ? 0 : -1;
  }

  remove(name: string): number {
    const stored = this.stored.get(normalise(name));
    if (!stored) return -1;
    this.stored.delete(normalise(name));
    delete this.record[stored.key!];
    stored.key = undefined;
    return 0;
  }

  closeAll(): void {
    this.opened.clear();
  }

  private publish({ key, room, size }: StoredFile): void {
    if (key === undefined) return;
    // Not an assignment, which would treat a file named `__proto__` specially.
    const value = room.subarray(0, size);
    Object.defineProperty(this.record, key, { value, enumerable: true, writable: true, configurable: true });
  }
}

/** `a/b` from `./a//c/../b`. */
export function normalise(path: string): string {
  const steps: string[] = [];
  for (const step of path.split('/')) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return (path.startsWith('/') ? '/' : '') + steps.join('/');
}
