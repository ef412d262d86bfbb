// How the calls of `sitar::trace` reach the host. They travel as output does, and so arrive in serial order.
import { struct } from './struct.js';

/** The address of a u32 that the host sets while it takes what `SPANS_CHANNEL` carries. */
export const TAKES_SPANS_ADDRESS = 1404;

/** This channel takes a `SPAN_CALL` for each call, and then the bytes of its name. */
export const SPANS_CHANNEL = 9;

export const SPAN_CALL = struct({
  /** In phases. */
  time: [0, 'u64'],
  id: [8, 'u64'],
  /** The module or procedure that the call names. */
  owner: [16, 'usize'],
  action: [20, 'u32'],
  nameLength: [24, 'u32'],
  size: 32,
});

export const SPAN_ACTION = { begin: 0, stage: 1, end: 2, mark: 3 } as const;
