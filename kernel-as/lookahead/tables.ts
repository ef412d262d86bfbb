// Finds the tables that the host has laid out for a lookahead slice. contract/lookahead.ts explains their fields.
import { CONTROL_SIZE, Control, Link, MAXIMUM_WORKERS, MOVE_SIZE, NET_END_SIZE, NetEnd } from '../contract.generated';
import { WORKER_CLOCK, WORKER_SIZE, Worker as Progress } from '../contract.generated';
import { Local, settings } from '../state';

/** One turn's pushes or pulls on a cut net. `tokens` is the change in the net's count. */
@unmanaged
export class Move {
  time: i64;
  /** The end that is to receive it. */
  end: usize;
  tokens: i32;
}

/** An end of a cut net, with the kernel's own fields. Each time is the earliest phase in which an end can next be used. */
@unmanaged
export class End extends NetEnd {
  ownEarliestUse: i64;
  /** The other end's, as this worker last read it from `announcedUse`. */
  otherEarliestUse: i64;
  /** The other end's, which the other worker writes here. */
  announcedUse: i64;
  /** Only with windows. */
  slotSize: u32;
}

// These follow a worker's clock, among the words that other workers poll.
const HAS_WAITERS: usize = WORKER_CLOCK + 8;
const SENT: usize = WORKER_CLOCK + 12;

/** asc makes this check as it compiles. */
@inline
export function checkSizes(): void {
  if (offsetof<Move>() > MOVE_SIZE || offsetof<End>() > NET_END_SIZE || SENT + 4 * MAXIMUM_WORKERS > WORKER_SIZE)
    ERROR("lookahead's fields don't fit in the contract's tables");
}

@inline
export function control(): Control {
  return changetype<Control>(settings().control);
}

@inline
export function progressOf(index: u32): usize {
  return settings().control + CONTROL_SIZE + index * WORKER_SIZE;
}

@inline
export function progress(): Progress {
  return changetype<Progress>(Local.lookahead);
}

@inline
export function clockOf(index: u32): usize {
  return progressOf(index) + WORKER_CLOCK;
}

/** A word that is set while another worker sleeps until this one's clock moves. */
@inline
export function waitersOf(index: u32): usize {
  return progressOf(index) + HAS_WAITERS;
}

/** A word that counts the moves that one worker has sent to another. */
@inline
export function sentBy(sender: u32, receiver: u32): usize {
  return progressOf(sender) + SENT + (receiver << 2);
}

// The range of a link's ends that can be used in this phase. Nets are read in phase 0 and written in phase 1.

@inline
export function activeStart(link: Link): usize {
  return Local.now & 1 ? link.writers : link.readers;
}

@inline
export function activeLimit(link: Link): usize {
  return Local.now & 1 ? link.writersEnd : link.writers;
}
