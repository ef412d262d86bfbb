/** What a host calls to run a model in several processes, each with some of the modules. All are for worker 0. */
export interface ProcessExports {
  /** Precedes each slice, which is one phase. Output then comes as records, on `RECORDS_CHANNEL`. */
  beginRecording(): void;
  /** Follows each slice: writes the records that remain, up to those of the module `rank`. */
  forwardRecords(workers: number, position: number): void;
  /** Turns records into output. It may be called from within a write to `PAUSE_CHANNEL`. */
  replayRecords(start: number, end: number): void;
  /** The first phase in which a module is awake, unless a net wakes one. */
  nextBusyPhase(workers: number): number;
  /**
   * Follows each push or pull that the host copies from another process's last phase, if `word`, the one of the net's
   * `sleepers` that this end tests, isn't 0. `count` is how many tokens a pull has found.
   */
  noteRemoteMove(net: number, word: number, isPush: boolean, count: number): void;
  /** No later than `nextBusyPhase`. */
  setTime(phases: number, stopped: boolean): void;
}

/** Takes whole records, in serial order. */
export const RECORDS_CHANNEL = 4;

/**
 * Takes a u32, the rank of a module that waits in mid-phase. Before the write returns, all output that precedes that
 * point must have been replayed, and the `streams` must be as it left them.
 */
export const PAUSE_CHANNEL = 5;

/** The header of a record, in u32s. `time` is an i64, and the size of what follows is in the top half of `size`. */
export const RECORD = { time: 0, position: 2, size: 3, sizeShift: 16, words: 4 } as const;

/** How many u32s a record takes, given its word `size`. */
export function recordWords(sizeWord: number): number {
  return RECORD.words + 2 * (((sizeWord >>> RECORD.sizeShift) + 7) >>> 3);
}
