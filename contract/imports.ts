// The functions that a `model.wasm` imports from the module `host`, and the numbers that they take and return. It also
// imports `env.memory`, and each of `Description.imports` from the module `model`.

/** Only worker 0 calls any but `clock`. */
export interface HostImports {
  /** Output in its final order. Channel 1 is standard output and 2 is standard error. */
  write(channel: number, bytes: number, count: number): void;
  /** Asked now and then, between cycles. */
  sliceIsOver(): boolean;
  /** Milliseconds from any fixed start, for timing turns. */
  clock(): number;
  /**
   * For a model's own `main`, before the first phase of `newTop`, or with 0 once `sliceIsOver`. `done` phases have run
   * since the last call. Returns the number of workers for the next ones, or 0 to end the run.
   */
  planPhases(newTop: number, stack: number, done: number): number;
  /**
   * With `OBSERVED.followsMain`: `main` is about to run modules of this Top without the workers, at the present time. It
   * is 0 if they are in no Top, or in one that `main` had left for another.
   */
  followTop(top: number, isNew: number, stack: number, done: number, site: number): void;
  /** The Top that `main` has run is about to be destroyed. `done` is as for `planPhases`. */
  endTop(done: number): void;
  /** Before each phase that `main` runs without the workers. False ends the run. */
  runsAlone(site: number): boolean;
  // As in compiler/include/__kernel.h.
  fileOpen(path: number, mode: number): number;
  fileRead(file: number, bytes: number, count: number): number;
  fileWrite(file: number, bytes: number, count: number): number;
  fileSeek(file: number, offset: bigint, whence: number): bigint;
  fileClose(file: number): number;
  fileRemove(path: number): number;
  fileRename(from: number, to: number): number;
  fileResize(file: number, size: bigint): number;
  folderMake(path: number): number;
  ask(question: number, path: number, file: number, answer: number, room: number): number;
  wallClock(): bigint;
}

/** The bits of `fileOpen`'s mode. */
export const FILE_MODE = { read: 1, write: 2, create: 4, truncate: 8, append: 16, exclusive: 32 } as const;

/**
 * What `ask` can be asked. A status is four `i64`: Linux's `st_mode`, the size, the time of the last change in
 * nanoseconds since 1970, and a number that tells the file from others. `anySetting` is answered by a length alone,
 * which is 0 if the run sets none. `setting` takes a setting's whole name as the path and its `SETTING_TYPE` as the file,
 * and gives the value's bytes, `ENOENT` if it has none, or `EINVAL` if it doesn't fit. The rest give lists of C strings.
 */
export const QUESTION = {
  status: 0,
  linkStatus: 1,
  openStatus: 2,
  realPath: 3,
  names: 4,
  environment: 5,
  anySetting: 6,
  setting: 7,
} as const;

export const SETTING_TYPE = { int: 0, long: 1, double: 2, bool: 3, string: 4 } as const;

/** The results of a file function that fails: Linux's values of `errno`, negated. */
// prettier-ignore
export const FAILURE = {
  ENOENT: -2, EIO: -5, ENXIO: -6, EBADF: -9, EACCES: -13, EBUSY: -16, EEXIST: -17, EXDEV: -18, ENOTDIR: -20, EISDIR: -21,
  EINVAL: -22, ENFILE: -23, EMFILE: -24, ETXTBSY: -26, EFBIG: -27, ENOSPC: -28, ESPIPE: -29, EROFS: -30, EPIPE: -32,
  ENAMETOOLONG: -36, ENOTEMPTY: -39, ELOOP: -40, EDQUOT: -122,
} as const;

export const STANDARD_INPUT = 0;
export const STANDARD_OUTPUT = 1;
export const STANDARD_ERROR = 2;
