/**
 * What a `model.wasm` imports from the module `host`. It also imports `env.memory`, and each of
 * `Description.imports` from the module `model`. Only worker 0 calls any but `clock`.
 */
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
  /** Before each phase that `main` runs without the workers. False ends the run. */
  runsAlone(site: number): boolean;
  // As in compiler/include/__kernel.h.
  fileOpen(path: number, mode: number): number;
  fileRead(file: number, bytes: number, count: number): number;
  fileWrite(file: number, bytes: number, count: number): number;
  fileSeek(file: number, offset: bigint, whence: number): bigint;
  fileClose(file: number): number;
  fileRemove(path: number): number;
  wallClock(): bigint;
}

/** The bits of `fileOpen`'s mode. */
export const FILE_MODE = { read: 1, write: 2, create: 4, truncate: 8, append: 16 } as const;

export const STANDARD_INPUT = 0;
export const STANDARD_OUTPUT = 1;
export const STANDARD_ERROR = 2;
