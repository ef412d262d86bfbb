// The tables of a slice without barriers, as byte offsets. Fields are u32 unless they say otherwise.

/** Followed by a `WORKER` for each worker. */
export const CONTROL = {
  /** i64: no worker begins this phase. Workers lower it. */
  limit: 0,
  /** f64: the milliseconds after which the slice should end. */
  timeout: 8,
  /** The least `burst` of any side. */
  minimumBurst: 16,
  size: 128,
} as const;

export const WORKER = {
  /** The worker's `LINK`s. */
  links: 0,
  linksEnd: 4,
  ending: 8,
  /** In how many phases it had a module awake. */
  busyPhases: 12,
  outputBytes: 16,
  /** i64: the first phase that it hasn't finished. After it, the kernel counts the moves sent to each worker. */
  clock: 128,
  size: 1280,
} as const;

/** Why a worker left. After the last two, the phase at its clock is half done. */
export enum Ending {
  Reached,
  Stopped,
  /** It failed, or needed the merged output. */
  Halted,
  /** A turn used up all the tokens or room that it knew of, when there might have been more. */
  Misjudged,
}

/** What a worker has to do with one neighbour. */
export const LINK = {
  /** i64: the neighbour's clock, as last seen. */
  known: 0,
  /** The neighbour's index. */
  other: 8,
  /** Rings of `mask + 1` moves. A move is at least one token, so the nets' capacities bound those under way. */
  inbox: 12,
  outbox: 16,
  mask: 20,
  received: 24,
  sent: 28,
  /** Its `NET_END`s: those that read, and then those that write. */
  readers: 32,
  writers: 36,
  writersEnd: 40,
  size: 64,
} as const;

export const MOVE_SIZE = 16;

/** One end of a cut net. It starts with a `NET`, at which that end's ports point during the slice. */
export const NET_END = {
  /** The net's count, as of the last move sent or received. */
  reported: 32,
  /** The most tokens that one turn has moved. With no more than this in hand, the worker waits. */
  burst: 36,
  /** The schedule entry of the only module that uses it, or 0. */
  entry: 40,
  other: 44,
  /** A list of `FORECAST`s that ends with a zero, or 0. */
  forecast: 48,
  /** The net's address, for `getNet`. It knows a side by its width, which is `NET_END_MARK`. */
  whole: 52,
  /** From here on it is the kernel's, and zero at the start of a slice. */
  scratch: 56,
  size: 128,
} as const;

export const NET_END_MARK = 2 ** 32 - 1;

/** One thread of a module, as seen from one port. */
export const FORECAST = {
  /** The address of a u32 for each state: twice its lead, plus 1 if it waits for the timer. */
  leads: 0,
  /** Offsets in the module. */
  state: 4,
  stateMask: 8,
  timer: 12,
  size: 16,
} as const;
