// The file system that a model sees, which each platform implements.
import { FILE_MODE } from '../../../contract/imports.js';

/** The number of the first file that a model opens, after the three standard streams. */
export const FIRST_FILE = 3;
/** What `seek` counts from. */
export const [FROM_START, FROM_HERE, FROM_END] = [0, 1, 2];

/** The kind of a file, in the bits of Linux's `st_mode`. */
export const FILE_KIND = { mask: 0o170000, pipe: 0o10000, folder: 0o40000, regular: 0o100000 } as const;

export interface FileStatus {
  /** Its kind and its permissions. */
  mode: number;
  size: number;
  /** Milliseconds since 1970. */
  changed: number;
  /** Equal for two paths of one file. */
  identity: number;
}

export function isFolder(status: FileStatus | number): boolean {
  return typeof status !== 'number' && (status.mode & FILE_KIND.mask) === FILE_KIND.folder;
}

/** Whether this opens standard input, which every model may read. */
export function namesInput(path: string, mode: number = FILE_MODE.read): boolean {
  return mode === FILE_MODE.read && ['/dev/stdin', '/dev/fd/0', '/proc/self/fd/0'].includes(path);
}

/**
 * The file functions of compiler/include/__kernel.h. File 0 is standard input, and a negative number is one of `FAILURE`.
 * Those that take a path may throw `AccessRefused`.
 */
export interface Files {
  /** It may give 0 for a name of standard input. */
  open(path: string, mode: number): number;
  read(file: number, into: Uint8Array): number;
  write(file: number, bytes: Uint8Array): number;
  seek(file: number, offset: number, whence: number): number;
  resize(file: number, size: number): number;
  close(file: number): number;
  /** Of a file, or an empty folder. */
  remove(path: string): number;
  rename(from: string, to: string): number;
  makeFolder(path: string): number;
  status(path: string, followsLink: boolean): FileStatus | number;
  openStatus(file: number): FileStatus | number;
  /** Absolute, and without links. */
  realPath(path: string): string | number;
  /** What a folder holds, in any order. */
  names(path: string): string[] | number;
  closeAll(): void;
}

/** The model may not touch this file. It sees an ordinary failure, and the user is told why. */
export class AccessRefused extends Error {}
