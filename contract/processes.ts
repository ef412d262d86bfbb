// What a host needs to run a model in several processes, each with some of the modules, as under MPI.
import { struct } from './struct.js';

/** All are for worker 0. */
export interface ProcessExports extends Partial<LeaseExports> {
  /** Precedes each slice, which is one phase. Output then comes as records, on `RECORDS_CHANNEL`. */
  beginRecording(): void;
  /** Follows each slice: writes the records that remain, up to those of the module at `position`. */
  forwardRecords(workers: number, position: number): void;
  /** Turns records into output. It may be called from within a write to `PAUSE_CHANNEL`. */
  replayRecords(start: number, end: number): void;
  /** The first phase in which a module is awake, unless a net wakes one. */
  nextBusyPhase(workers: number): number;
  /**
   * Follows each push or pull that the host copies from another process's last phase, unless `word` is 0. That is the
   * net's `sleepingReader` for a push, and its `sleepingWriter` for a pull. `count` is how many tokens a pull has found.
   */
  noteRemoteMove(net: number, word: number, isPush: boolean, count: number): void;
  /** Moves the clock on, to no later than `nextBusyPhase`. */
  setTime(phases: number, stopped: boolean): void;
}

/**
 * These keep the processes' heaps at different addresses. The first process leases pieces of its heap to the others.
 * A model built by an earlier release lacks them.
 */
export interface LeaseExports {
  /** From now on, this process's modules allocate only within leases. It has none yet. */
  beginLeases(): void;
  /** In the first process: sets aside `size` bytes at or above `lowest`. Returns their address, or 0. */
  grantLease(lowest: number, size: number): number;
  /** `start` must not be below `heapTop`. An `end` of 0 ends all leasing. It may be called from within a write to `PAUSE_CHANNEL`. */
  takeLease(start: number, end: number): void;
  /** The `arenas` that `setTables` was given. */
  arenaTable(): number;
}

/** Takes whole records, in serial order. */
export const RECORDS_CHANNEL = 4;

/**
 * Takes an i32, the position of a module that has halted in mid-phase. Before the write returns, all output that
 * precedes that point must have been replayed, and the `streams` must be as it left them.
 */
export const PAUSE_CHANNEL = 5;

/**
 * In place of a position, this asks for nothing. Each step below it asks for a lease with `LEASE_UNIT` more bytes to
 * spare, without which the module runs out of memory.
 */
export const WAITS_FOR_LOCK = -1;
export const LEASE_UNIT = 1024;

/** A piece of one turn's output. It is followed by `length` bytes, padded to a multiple of 8. */
export const OUTPUT_RECORD = struct({
  time: [0, 'i64'],
  position: [8, 'i32'],
  channel: [12, 'u16'],
  length: [14, 'u16'],
  size: 16,
});

/** The same in 4-byte words. The word `size` holds the length. */
export const RECORD = {
  time: OUTPUT_RECORD.time / 4,
  position: OUTPUT_RECORD.position / 4,
  size: OUTPUT_RECORD.channel / 4,
  sizeShift: 8 * (OUTPUT_RECORD.length - OUTPUT_RECORD.channel),
  words: OUTPUT_RECORD.size / 4,
};

/** How many u32s a record takes, given its word `size`. */
export function recordWords(sizeWord: number): number {
  return RECORD.words + 2 * (((sizeWord >>> RECORD.sizeShift) + 7) >>> 3);
}
