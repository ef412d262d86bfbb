// Where the static data lies in memory, and how ports, nets, tokens, logs and strings are laid out.
import { struct } from './struct.js';

/** Memory below this address is the kernel's. The model's static data starts here. */
export const STATIC_DATA_START = 65536;

/** The static data begins with the globals of which each worker has a copy. They take at most this much. */
export const WORKER_GLOBALS_SIZE = 65536;

/** A port is one u32: the address of its net, or 0. */
export const PORT = { net: 0, size: 4 } as const;

/** A net is a ring of `capacity` slots at `buffer`. `front` and `back` are slot indices. */
export const NET = struct({
  count: [0, 'u32'],
  capacity: [4, 'u32'],
  front: [8, 'u32'],
  back: [12, 'u32'],
  buffer: [16, 'usize'],
  width: [20, 'u32'],
  /** The schedule entry to wake after a push, and the one to wake after a pull; or 0. */
  sleepingReader: [24, 'usize'],
  sleepingWriter: [28, 'usize'],
  /** Those two words, as a pair. */
  sleepers: 24,
  size: 32,
});

/**
 * In a model that `hasLatency`, these lie before each net's `buffer`, at these distances. `latency` is a u32. Unless it
 * is 1, each slot has an i64, going downwards from `firstTime`: the phase from which its token can be pulled, or from
 * which it can be filled again. The net's `count` includes the tokens that are still in flight. A net with such times
 * counts its latency by the `clock` of the module that declares it. `oneOwnCycle` stands for a latency of 1 that needs
 * them, because the reader may have a faster clock.
 */
export const RING = { latency: 4, oneOwnCycle: 0, clock: 8, firstTime: 16, timeSize: 8 } as const;

export const MAXIMUM_LATENCY = 1_000_000_000;

/**
 * The counters of one net's traffic. The host attaches a meter by storing its address plus `tag` in both of the net's
 * `sleepers`; the kernel may change the `tagBits` there. A meter is three pieces of `size` bytes, `gap` apart. The others
 * have what only a sleeping writer or a search for stalls needs, so that the first pieces of all meters take less of the cache.
 */
export const METER = {
  /** The kernel keeps the net's sleepers here, since the meter has taken their place. */
  sleepingReader: 0,
  /** A u32: the most tokens that a pull has found. The net may hold more now. */
  peak: 4,
  /** Three i64. `balance` is the sum of the cycles of all pulls, less that of all pushes. */
  refused: 8,
  pulled: 16,
  balance: 24,
  sleepingWriter: 4096,
  /** The kernel's link in a list of the meters that have refused one module. */
  next: 4100,
  /**
   * An i64 and a u32 for each of the two phases. While a time is -1, the writer sleeps, and `refused` lacks the matching
   * count once for each such phase since time 0.
   */
  stallTimes: 4104,
  stallCounts: 4120,
  /** With `OBSERVED.keepsAges`, an i64: the first cycle in which the net's oldest token could have been pulled as such. */
  oldestSince: 8192,
  pieces: 3,
  size: 32,
  gap: 4096,
  tag: 1,
  tagBits: 3,
} as const;

/**
 * The addresses of some words that the host's observers share with the kernel. An earlier release's kernel leaves them
 * alone.
 */
export const OBSERVED = {
  /** The host sets it: how many phases a model's own `main` may run before it must ask again, or 0 for any number. */
  phasesAllowed: 1344,
  /** The host sets it if it takes what `MARKS_CHANNEL` carries. */
  takesMarks: 1348,
  /** The kernel sets it when the model writes there, and then ends the slice with that phase. The host clears it. */
  isMarked: 1352,
  /** The host sets it if it must hear of each Top and each phase that a model's own `main` runs without the workers. */
  followsMain: 1356,
  /** An i64 that the kernel raises after each slice: the phase after the model's last change. The others are u32. */
  quietFrom: 1360,
  /** The same for the last phase in which a loop that may poll began a pause. */
  polledUntil: 1368,
  /** The host sets it if meters are to keep their `oldestSince`. */
  keepsAges: 1376,
} as const;

/** A module's `log`, unless logging is compiled out. In the byte `switches`, the host owns `muted` and `marked`. */
export const LOG = { size: 16, switches: 1, owesPrefix: 2, off: 1, muted: 2, marked: 4 } as const;

/** Around each item of a `marked` log, this channel takes a u32: the log's address before it, and 0 after it. */
export const LOG_MARKS_CHANNEL = 3;

/** This channel takes a C string for each call of `sitar::stats::reset` or `dump`: a `MARK`, and then any label. */
export const MARKS_CHANNEL = 8;
export const MARK = { reset: 1, dump: 2 } as const;

/**
 * One slot in the table of a `sitar::distribution`: two u64, an i32 and a bool. The key of a positive double is its bits without
 * the `droppedBits` lowest, plus `bias`. A subnormal one is instead multiplied by 2 to the 64 first, and gets no bias.
 * The key of a negative double is that of its magnitude, negated.
 */
export const BUCKET = {
  total: 0,
  window: 8,
  key: 16,
  isUsed: 20,
  size: 24,
  droppedBits: 45,
  bias: 64 << 7,
  leastNormalKey: 65 << 7,
  largestKey: (2047 + 64) << 7,
} as const;

/** A token as it lies in a net's buffer, aligned to 4 bytes. `id` is a u64 and `type` a u8. */
export const SLOT = { id: 0, type: 8, payload: 12 } as const;

export function slotSize(width: number): number {
  return SLOT.payload + Math.ceil(width / 4) * 4;
}

/** A `std::string` starts with the address of its characters and their count, 8 bytes each. */
export const STRING = { data: 0, length: 8 } as const;
