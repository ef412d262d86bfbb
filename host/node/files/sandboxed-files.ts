// A model's files on the real disk, only below the allowed folders. Its file numbers are ours, not the system's.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { FAILURE, FILE_MODE, STANDARD_INPUT } from '../../../contract/imports.js';
import { AccessRefused, FIRST_FILE, FROM_END, FROM_HERE, FROM_START, namesInput } from '../../core/platform/files.js';
import type { FileStatus, Files } from '../../core/platform/files.js';
import { readerOf } from '../../core/platform/memory-files.js';
import { errorCode, readSome } from './descriptors.js';

interface OpenFile {
  descriptor: number;
  /** Node can't seek, so we keep the position. It is null for what has none, such as a named pipe. */
  position: number | null;
  appends: boolean;
  /** A device that is written to, such as /dev/null, is always at position 0. */
  isSink: boolean;
}

export class SandboxedFiles implements Files {
  private readonly opened = new Map<number, OpenFile>();
  private readonly readInput: (into: Uint8Array) => number;
  private nextFile = FIRST_FILE;

  /** Without `input`, standard input is the process's. */
  constructor(
    private readonly folders: string[],
    private readonly input?: Uint8Array,
  ) {
    this.readInput = input ? readerOf(input) : (into): number => orFailure(() => readSome(STANDARD_INPUT, into));
  }

  open(name: string, mode: number): number {
    return orFailure(() => {
      const isInput = namesInput(name, mode);
      if (isInput && (this.input || !fs.fstatSync(STANDARD_INPUT).isFile())) return STANDARD_INPUT;
      // A real path has a link at its end only if that dangles, and it could then create a file anywhere.
      const descriptor =
        isInput || this.isOpenToModel(name)
          ? fs.openSync(name, openFlags(mode))
          : fs.openSync(this.permitted(name, true), openFlags(mode) | fs.constants.O_NOFOLLOW);
      const appends = (mode & FILE_MODE.append) !== 0;
      const status = fs.fstatSync(descriptor);
      const start = appends && !(mode & FILE_MODE.read) ? status.size : 0;
      const isSink = status.isCharacterDevice() && (mode & FILE_MODE.write) !== 0;
      this.opened.set(this.nextFile, { descriptor, position: status.isFile() ? start : null, appends, isSink });
      return this.nextFile++;
    });
  }

  read(file: number, into: Uint8Array): number {
    if (file === STANDARD_INPUT) return this.readInput(into);
    return this.withFile(file, (open) => {
      const count = fs.readSync(open.descriptor, into, 0, into.length, open.position);
      if (open.position !== null) open.position += count;
      return count;
    });
  }

  write(file: number, bytes: Uint8Array): number {
    return this.withFile(file, (open) => {
      if (open.appends && open.position !== null) open.position = fs.fstatSync(open.descriptor).size;
      for (let sent = 0; sent < bytes.length;) {
        const count = orFailure(() => fs.writeSync(open.descriptor, bytes, sent, bytes.length - sent, open.position));
        // When the disk fills up, the bytes that fitted are reported, and the next call fails.
        if (count < 0) return sent || count;
        if (open.position !== null) open.position += count;
        sent += count;
      }
      return bytes.length;
    });
  }

  seek(file: number, offset: number, whence: number): number {
    return this.withFile(file, (open) => {
      if (open.position === null) return open.isSink ? 0 : FAILURE.ESPIPE;
      if (whence < FROM_START || whence > FROM_END) return FAILURE.EINVAL;
      const base = whence === FROM_END ? fs.fstatSync(open.descriptor).size : whence === FROM_HERE ? open.position : 0;
      return base + offset < 0 ? FAILURE.EINVAL : (open.position = base + offset);
    });
  }

  resize(file: number, size: number): number {
    return this.withFile(file, (open) => (size < 0 ? FAILURE.EINVAL : done(fs.ftruncateSync(open.descriptor, size))));
  }

  close(file: number): number {
    return this.withFile(file, (open) => {
      this.opened.delete(file);
      fs.closeSync(open.descriptor);
      return 0;
    });
  }

  remove(name: string): number {
    return orFailure(() => {
      const real = this.permitted(name, false);
      if (this.holdsAllowedFolder(real)) return FAILURE.EBUSY;
      return done(fs.lstatSync(real).isDirectory() ? fs.rmdirSync(real) : fs.unlinkSync(real));
    });
  }

  rename(from: string, to: string): number {
    return orFailure(() => {
      const [old, fresh] = [from, to].map((name) => this.permitted(name, false));
      if (this.holdsAllowedFolder(old) || this.holdsAllowedFolder(fresh)) return FAILURE.EBUSY;
      return done(fs.renameSync(old, fresh));
    });
  }

  makeFolder(name: string): number {
    return orFailure(() => done(fs.mkdirSync(this.permitted(name, false))));
  }

  status(name: string, followsLink: boolean): FileStatus | number {
    return orFailure(() => {
      if (namesInput(name) || this.isOpenToModel(name)) return statusOf(fs.statSync(name));
      const status = fs.lstatSync(this.permitted(name, followsLink));
      // The path is a real one, so a link at its end is one that dangles.
      return followsLink && status.isSymbolicLink() ? FAILURE.ENOENT : statusOf(status);
    });
  }

  openStatus(file: number): FileStatus | number {
    return this.withFile(file, (open) => statusOf(fs.fstatSync(open.descriptor)));
  }

  realPath(name: string): string | number {
    return orFailure(() => fs.realpathSync.native(this.permitted(name, true)));
  }

  names(name: string): string[] | number {
    return orFailure(() => fs.readdirSync(this.permitted(name, true)));
  }

  closeAll(): void {
    for (const file of this.opened.keys()) this.close(file);
  }

  private withFile<Result>(file: number, action: (open: OpenFile) => Result): Result | number {
    const open = this.opened.get(file);
    return open ? orFailure(() => action(open)) : FAILURE.EBADF;
  }

  /** A model must not remove or rename an allowed folder: with a link in its place, it could reach any file. */
  private holdsAllowedFolder(real: string): boolean {
    return this.folders.some((folder) =>
      [path.resolve(folder), fs.realpathSync.native(folder)].some((each) => isBelow(real, each)),
    );
  }

  /** The null device, and a pipe that the shell has made, as with `<(zcat trace.gz)`. That has no real path to check. */
  private isOpenToModel(name: string): boolean {
    if (!/^\/dev\/(fd\/\d+|stdout|stderr)$/.test(name)) return name === os.devNull;
    return this.folders.some((folder) => isBelow(path.resolve(folder), name)) && fs.statSync(name).isFIFO();
  }

  /** The file's real path, so that a symbolic link can't lead outside. */
  private permitted(name: string, followsLink: boolean): string {
    if (name === '') throw Object.assign(new Error('no file has the empty name'), { code: 'ENOENT' });
    const realName = (): string => path.join(fs.realpathSync.native(path.dirname(name)), path.basename(name));
    const real = followsLink && fs.existsSync(name) ? fs.realpathSync.native(name) : realName();
    if (this.folders.some((folder) => isBelow(fs.realpathSync.native(folder), real))) return real;
    throw new AccessRefused(
      `the model may not use ${JSON.stringify(name)}, which is outside the working directory; ` +
        `allow it with --allow-dir ${JSON.stringify(path.dirname(real))}`,
    );
  }
}

function isBelow(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

function statusOf({ mode, size, mtimeMs, ino }: fs.Stats): FileStatus {
  return { mode, size, changed: mtimeMs, identity: ino };
}

/** The result of a call that can only succeed or throw. */
const done = (_: void): number => 0;

/** Turns the system's error into a code for the model. EPERM becomes EACCES, as its -1 means an unknown reason. */
function orFailure<Result>(action: () => Result): Result | number {
  try {
    return action();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    return code === 'EPERM' ? FAILURE.EACCES : ((FAILURE as Record<string, number | undefined>)[code] ?? FAILURE.EIO);
  }
}

function openFlags(mode: number): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND, O_EXCL } = fs.constants;
  const writes = mode & (FILE_MODE.write | FILE_MODE.append);
  let flags = !writes ? O_RDONLY : mode & FILE_MODE.read ? O_RDWR : O_WRONLY;
  if (mode & FILE_MODE.create) flags |= O_CREAT;
  if (mode & FILE_MODE.truncate) flags |= O_TRUNC;
  if (mode & FILE_MODE.append) flags |= O_APPEND;
  if (mode & FILE_MODE.exclusive) flags |= O_EXCL;
  return flags;
}
