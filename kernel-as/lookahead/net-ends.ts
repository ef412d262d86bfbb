// A cut net has a side on each of its two workers, and they share its ring. Each tells the other of its moves, which
// count from the next phase. A side that hasn't heard of them all shows too few tokens to a reader, or too little
// room to a writer. That gives the right answers for as long as it shows any.
import { ASLEEP, entryAt, isForeign } from '../scheduler/entries';
import { wake } from '../sleep/sleep';
import { Local } from '../state';
import { awaitClock } from './clocks';
import { nextUse } from './forecast';
import { LINK_SIZE, Link, MOVE_SIZE, Move, SIDE_SIZE, Side } from './tables';
import { activeSidesEnd, clockOf, control, firstActiveSide, lane, sentBy } from './tables';

/** The tokens that a reader sees, or the room that a writer does. */
@inline
function slackOf(side: Side): u32 {
  return Local.now & 1 ? side.capacity - side.count : side.count;
}

/** Applies the neighbours' moves from before the present phase. */
export function receiveMoves(): void {
  for (let address = lane().links; address < lane().linksEnd; address += LINK_SIZE) {
    const link = changetype<Link>(address);
    if (link.known < Local.now) link.known = atomic.load<i64>(clockOf(link.other));
    for (const sent = atomic.load<u32>(sentBy(link.other, Local.index)); link.received != sent; link.received++) {
      const move = changetype<Move>(link.inbox + (link.received & link.mask) * MOVE_SIZE);
      if (move.time >= Local.now) break;
      const side = changetype<Side>(move.side);
      side.reported = side.count += move.tokens;
      const sleeper = side.sleepingReader | side.sleepingWriter;
      if (!sleeper) continue;
      side.sleepingReader = side.sleepingWriter = 0;
      if (!isForeign(sleeper)) wake(sleeper);
    }
  }
}

/** Whether this phase's turn might get as far as "empty" or "full", or ask for a count. */
@inline
function mayDepend(side: Side): bool {
  if (side.ownQuiet > Local.now || side.otherQuiet >= Local.now) return false;
  const isAsleep = side.entry && entryAt(side.entry).quiet == ASLEEP;
  if (isAsleep && !(side.sleepingReader | side.sleepingWriter)) return false;
  return slackOf(side) <= max(side.burst, control().minimumBurst);
}

const READY: usize = 0;
const LOOK_AGAIN: usize = 1;

/** The link whose neighbour must be waited for, or one of the two above. */
function findLaggard(): usize {
  for (let address = lane().links; address < lane().linksEnd; address += LINK_SIZE) {
    const link = changetype<Link>(address);
    if (link.known >= Local.now) continue;
    for (let at = firstActiveSide(link); at < activeSidesEnd(link); at += SIDE_SIZE) {
      const side = changetype<Side>(at);
      if (!mayDepend(side)) continue;
      side.otherQuiet = atomic.load<i64>(at, offsetof<Side>('promised'));
      // The moves from before a promise are to be received after it.
      return side.otherQuiet >= Local.now ? LOOK_AGAIN : address;
    }
  }
  return READY;
}

/** Waits for the neighbours that this phase depends on. Returns false if the slice ends before it. */
export function catchUp(): bool {
  while (true) {
    receiveMoves();
    const laggard = findLaggard();
    if (laggard == READY) return true;
    const link = changetype<Link>(laggard);
    if (laggard != LOOK_AGAIN && !awaitClock(link.other, link.known, Local.now + 1)) return false;
  }
}

/** Whether a turn has used up all that a side showed, when there might have been more. */
export function hasMisjudged(): bool {
  for (let address = lane().links; address < lane().linksEnd; address += LINK_SIZE) {
    const link = changetype<Link>(address);
    if (link.known >= Local.now) continue;
    for (let at = firstActiveSide(link); at < activeSidesEnd(link); at += SIDE_SIZE) {
      const side = changetype<Side>(at);
      if (side.count != side.reported && !slackOf(side) && side.otherQuiet < Local.now) return true;
    }
  }
  return false;
}

/** Tells the neighbours of this phase's moves, and then of the earliest time of the next ones. */
export function sendMoves(): void {
  for (let address = lane().links; address < lane().linksEnd; address += LINK_SIZE) {
    const link = changetype<Link>(address);
    const before = link.sent;
    for (let at = firstActiveSide(link); at < activeSidesEnd(link); at += SIDE_SIZE) {
      const side = changetype<Side>(at);
      const tokens = side.count - side.reported;
      if (!tokens) continue;
      const move = changetype<Move>(link.outbox + (link.sent++ & link.mask) * MOVE_SIZE);
      move.time = Local.now;
      move.side = side.other;
      move.tokens = tokens;
      side.reported = side.count;
      side.burst = max<u32>(side.burst, abs(tokens));
    }
    if (link.sent != before) atomic.store<u32>(sentBy(Local.index, link.other), link.sent);
    for (let at = firstActiveSide(link); at < activeSidesEnd(link); at += SIDE_SIZE) promise(changetype<Side>(at));
  }
}

@inline
function promise(side: Side): void {
  // The clock itself promises the next two phases.
  if (!side.forecast || side.ownQuiet > Local.now + 2) return;
  side.ownQuiet = nextUse(side.entry, side.forecast);
  if (side.ownQuiet > Local.now + 2) atomic.store<i64>(side.other, side.ownQuiet, offsetof<Side>('promised'));
}
