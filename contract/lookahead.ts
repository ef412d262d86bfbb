// The tables that the host lays out for a lookahead slice, in which each worker has its own clock and there are no
// barriers. docs/internals/kernel.md explains the schedule. A move is one turn's pushes or pulls on a cut net.
import { NET } from './layout.js';
import { struct } from './struct.js';

/** What all workers share. It is followed by a `WORKER` for each of them. */
export const CONTROL = struct({
  /** No worker begins this phase. Any worker may lower it. */
  limit: [0, 'i64'],
  /** The milliseconds after which the slice should end. */
  timeout: [8, 'f64'],
  /** A lower bound for the `burst` of every end of a net. */
  minimumBurst: [16, 'u32'],
  /** Unless it is 0, the workers meet after each this many phases, and only then. Every cut net must have latency. */
  window: [20, 'u32'],
  size: 128,
});

/** One worker's progress through the slice. */
export const WORKER = struct({
  /** The range of its `LINK`s. */
  links: [0, 'usize'],
  linksEnd: [4, 'usize'],
  /** An `Ending`. */
  ending: [8, 'i32'],
  /** In how many phases it had a module awake. */
  busyPhases: [12, 'u32'],
  outputBytes: [16, 'u32'],
  /** An i64, the first phase that it hasn't finished. Other workers poll it and the kernel's counters that follow. */
  clock: 128,
  size: 1280,
});

/** Why a worker left the slice. After the last two, the phase at its clock is only partly done. */
export enum Ending {
  Reached,
  Stopped,
  /** It failed, or needed the merged output. */
  Halted,
  /** A turn used up all the tokens or room that the worker knew of, when there might have been more. */
  Misjudged,
}

/** A worker's connection to one neighbour, which is a worker with which it shares a cut net. */
export const LINK = struct({
  /** The neighbour's clock, as last seen. */
  known: [0, 'i64'],
  /** The neighbour's index. */
  other: [8, 'u32'],
  /** Rings of `mask + 1` moves. A move is at least one token, so the nets' capacities bound those under way. */
  inbox: [12, 'usize'],
  outbox: [16, 'usize'],
  mask: [20, 'u32'],
  received: [24, 'u32'],
  sent: [28, 'u32'],
  /** The `NET_END`s that this worker holds: the receiving ends, and then the sending ends. */
  readers: [32, 'usize'],
  writers: [36, 'usize'],
  writersEnd: [40, 'usize'],
  /** How many phases this worker can be ahead of the neighbour without missing a move, thanks to the nets' latency. */
  lag: [44, 'u32'],
  /**
   * With a `window`, the inbox and the outbox are each two boxes of this size. For each net that has moved, a box has the
   * address of the end that is to receive it and the change in its count. Then come the time of each slot that has
   * changed, each followed by the slot if it was pushed. A zero ends the box.
   */
  boxSize: [48, 'u32'],
  size: 64,
});

export const MOVE_SIZE = 16;

/** One end of a cut net. It starts with a copy of the `NET`, at which that end's ports point during the slice. */
export const NET_END = struct(
  {
    /** The net's count, as of the last move sent or received. */
    reported: [32, 'u32'],
    /** The most tokens that one turn has moved. With no more tokens or room than this, the worker waits. */
    burst: [36, 'u32'],
    /** The schedule entry of the only module that uses this end, or 0. */
    entry: [40, 'usize'],
    /** The net's other end. */
    other: [44, 'usize'],
    /** A list of `FORECAST`s that ends with a zero, or 0. */
    forecast: [48, 'usize'],
    /** The address of the net itself, which a port's `getNet` returns. */
    whole: [52, 'usize'],
    /** From here on the bytes are the kernel's. They are zero at the start of a slice. */
    scratch: 56,
    size: 128,
  },
  NET,
);

/** The `width` of a `NET_END`, by which a port tells it from a whole net. */
export const NET_END_MARK = 2 ** 32 - 1;

/** How soon one thread of a module can use one port. It is the description's `Forecast`, in memory. */
export const FORECAST = struct({
  /** The address of a u32 for each state: twice its lead, plus 1 if it waits for the timer. */
  leads: [0, 'usize'],
  /** `state` and `timer` are offsets in the module. */
  state: [4, 'usize'],
  stateMask: [8, 'u32'],
  timer: [12, 'usize'],
  size: 16,
});
