/** Memory below this address is the kernel's. The model's static data starts here. */
export const STATIC_DATA_START = 65536;

/** The static data begins with the globals of which each worker has a copy. They take at most this much. */
export const WORKER_GLOBALS_SIZE = 65536;

/** A port is one u32: the address of its net, or 0. */
export const PORT = { net: 0, size: 4 } as const;

/** A net is a ring of slots at `buffer`. All fields are u32; `front` and `back` are slot indices. */
export const NET = {
  count: 0,
  capacity: 4,
  front: 8,
  back: 12,
  buffer: 16,
  width: 20,
  sleepers: 24,
  size: 32,
} as const;

/**
 * What the kernel counts for a net whose two `sleepers` both hold the meter's address plus `tag`, which the kernel may
 * change within `tagBits`. A meter is two pieces of `size` bytes, `gap` apart. `peak` and the two `stallCounts` are u32,
 * and the rest i64. `peak` is the most tokens that a pull has found, so the net may hold more now. `balance` is the sum
 * of the cycles of all pulls, less that of all pushes. While a phase's entry in `stallTimes` is -1, `refused` lacks its
 * count for each such phase since time 0.
 */
export const METER = {
  peak: 4,
  refused: 8,
  pulled: 16,
  balance: 24,
  stallTimes: 4104,
  stallCounts: 4120,
  size: 32,
  gap: 4096,
  tag: 1,
  tagBits: 3,
} as const;

/** A module's `log`, unless logging is compiled out. The host owns two bits of the byte at `switches`. */
export const LOG = { size: 16, switches: 1, owesPrefix: 2, muted: 2, marked: 4 } as const;

/** Around each item of a `marked` log, this channel takes a u32: the log's address before it, and 0 after it. */
export const LOG_MARKS_CHANNEL = 3;

/** A token as it lies in a net's buffer, aligned to 4 bytes. `id` is a u64 and `type` a u8. The net has the width. */
export const SLOT = { id: 0, type: 8, payload: 12 } as const;

export function slotSize(width: number): number {
  return SLOT.payload + Math.ceil(width / 4) * 4;
}

/** A `std::string` starts with the address of its characters and their count, 8 bytes each. */
export const STRING = { data: 0, length: 8 } as const;
