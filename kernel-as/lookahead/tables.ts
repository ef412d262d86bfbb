// What the host lays out for a slice without barriers: see contract/lookahead.ts, which explains each field.
import { Local, settings } from '../state';

export const enum Ending {
  Reached,
  Stopped,
  Halted,
  Misjudged,
}

@unmanaged
export class Control {
  limit: i64;
  timeout: f64;
  minimumBurst: u32;
}

@unmanaged
export class Lane {
  links: usize;
  linksEnd: usize;
  ending: Ending;
  busyPhases: u32;
  outputBytes: u32;
}

@unmanaged
export class Link {
  known: i64;
  other: u32;
  inbox: usize;
  outbox: usize;
  mask: u32;
  received: u32;
  sent: u32;
  readers: usize;
  writers: usize;
  writersEnd: usize;
}

@unmanaged
export class Move {
  time: i64;
  side: usize;
  tokens: i32;
}

/** It starts with a copy of the net. */
@unmanaged
export class Side {
  count: i32;
  capacity: i32;
  front: u32;
  back: u32;
  buffer: usize;
  width: u32;
  sleepingReader: usize;
  sleepingWriter: usize;

  reported: i32;
  burst: u32;
  entry: usize;
  other: usize;
  forecast: usize;
  whole: usize;
  ownQuiet: i64;
  otherQuiet: i64;
  promised: i64;
}

export const LINK_SIZE: usize = 64;
export const MOVE_SIZE: usize = 16;
export const SIDE_SIZE: usize = 128;
const LANES: usize = 128;
const LANE_SIZE: usize = 1280;
/** The part of a lane that other workers look at. */
const CLOCK: usize = 128;
const LISTENED: usize = 136;
const SENT: usize = 140;

@inline
export function control(): Control {
  return changetype<Control>(settings().lookahead);
}

@inline
export function laneOf(index: u32): usize {
  return settings().lookahead + LANES + index * LANE_SIZE;
}

@inline
export function lane(): Lane {
  return changetype<Lane>(Local.lane);
}

@inline
export function clockOf(index: u32): usize {
  return laneOf(index) + CLOCK;
}

/** Set while somebody sleeps until this worker's clock moves. */
@inline
export function listenedOf(index: u32): usize {
  return laneOf(index) + LISTENED;
}

/** How many moves one worker has sent to another. */
@inline
export function sentBy(sender: u32, receiver: u32): usize {
  return laneOf(sender) + SENT + (receiver << 2);
}

/** Nets are read in phase 0 and written in phase 1. */
@inline
export function firstActiveSide(link: Link): usize {
  return Local.now & 1 ? link.writers : link.readers;
}

@inline
export function activeSidesEnd(link: Link): usize {
  return Local.now & 1 ? link.writersEnd : link.writers;
}
