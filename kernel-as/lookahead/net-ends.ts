// Keeps the two ends of each cut net in step. Each end has its own copy of the net's counters, and they share its ring of
// tokens. An end sends its moves to the other, where they count from the next phase. An end that hasn't yet received
// them all shows too few tokens to a reader, or too little room to a writer. A turn still gets the right answers as
// long as it doesn't use up what is shown, so the worker waits only when it might.
import { LINK_SIZE, Link, MOVE_SIZE, NET_END_SIZE } from '../contract.generated';
import { HAS_LATENCY } from '../latency/index';
import { ASLEEP, entryAt, isForeign } from '../scheduler/entries';
import { wake } from '../sleep/sleep';
import { Local } from '../state';
import { awaitClock } from './clocks';
import { earliestUse } from './forecast';
import { End, Move, activeLimit, activeStart, clockOf, control, progress, sentBy } from './tables';

/** The tokens that a reader sees, or the room that a writer does. */
@inline
function available(end: End): u32 {
  return Local.now & 1 ? end.capacity - end.count : end.count;
}

/** Applies the neighbours' moves from before the present phase. */
export function receiveMoves(): void {
  for (let address = progress().links; address < progress().linksEnd; address += LINK_SIZE) {
    const link = changetype<Link>(address);
    if (link.known < Local.now) link.known = atomic.load<i64>(clockOf(link.other));
    for (const sent = atomic.load<u32>(sentBy(link.other, Local.index)); link.received != sent; link.received++) {
      const move = changetype<Move>(link.inbox + (link.received & link.mask) * MOVE_SIZE);
      if (move.time >= Local.now) break;
      applyMove(changetype<End>(move.end), move.tokens);
    }
  }
}

/** The end's own moves must have been sent. */
@inline
export function applyMove(end: End, tokens: i32): void {
  end.reported = end.count += tokens;
  const sleeper = end.sleepingReader | end.sleepingWriter;
  if (!sleeper) return;
  end.sleepingReader = end.sleepingWriter = 0;
  if (!isForeign(sleeper)) wake(sleeper);
}

/** Whether the worker has every move of this neighbour's that could show in the present phase. */
@inline
function isUpToDate(link: Link): bool {
  return (HAS_LATENCY ? link.known + <i64>link.lag : link.known) >= Local.now;
}

/** Whether this phase's turn might get as far as "empty" or "full", or ask for a count. */
@inline
function mayDependOnOtherEnd(end: End): bool {
  if (end.ownEarliestUse > Local.now || end.otherEarliestUse >= Local.now) return false;
  const isAsleep = end.entry && entryAt(end.entry).quietTurns == ASLEEP;
  if (isAsleep && !(end.sleepingReader | end.sleepingWriter)) return false;
  return available(end) <= max(end.burst, control().minimumBurst);
}

const READY: usize = 0;
const TRY_AGAIN: usize = 1;

/** Returns the link whose neighbour must be waited for, or one of the two values above. */
function findLinkToAwait(): usize {
  for (let address = progress().links; address < progress().linksEnd; address += LINK_SIZE) {
    const link = changetype<Link>(address);
    if (isUpToDate(link)) continue;
    for (let at = activeStart(link); at < activeLimit(link); at += NET_END_SIZE) {
      const end = changetype<End>(at);
      if (!mayDependOnOtherEnd(end)) continue;
      end.otherEarliestUse = atomic.load<i64>(at, offsetof<End>('announcedUse'));
      // The neighbour may have sent moves before it announced this, and those must be received first.
      return end.otherEarliestUse >= Local.now ? TRY_AGAIN : address;
    }
  }
  return READY;
}

/** Waits for the neighbours that this phase depends on. Returns false if the slice ends before it. */
export function catchUp(): bool {
  while (true) {
    receiveMoves();
    const awaited = findLinkToAwait();
    if (awaited == READY) return true;
    const link = changetype<Link>(awaited);
    if (awaited != TRY_AGAIN && !awaitClock(link.other, link.known, Local.now + 1)) return false;
  }
}

/** Whether a turn has used up all that an end showed, when there might have been more. */
export function hasMisjudged(): bool {
  for (let address = progress().links; address < progress().linksEnd; address += LINK_SIZE) {
    const link = changetype<Link>(address);
    if (isUpToDate(link)) continue;
    for (let at = activeStart(link); at < activeLimit(link); at += NET_END_SIZE) {
      const end = changetype<End>(at);
      if (end.count != end.reported && !available(end) && end.otherEarliestUse < Local.now) return true;
    }
  }
  return false;
}

/** Tells the neighbours of this phase's moves, and then of each end's earliest use. */
export function sendMoves(): void {
  for (let address = progress().links; address < progress().linksEnd; address += LINK_SIZE) {
    const link = changetype<Link>(address);
    const before = link.sent;
    for (let at = activeStart(link); at < activeLimit(link); at += NET_END_SIZE) {
      const end = changetype<End>(at);
      const tokens = <i32>(end.count - end.reported);
      if (!tokens) continue;
      const move = changetype<Move>(link.outbox + (link.sent++ & link.mask) * MOVE_SIZE);
      move.time = Local.now;
      move.end = end.other;
      move.tokens = tokens;
      end.reported = end.count;
      end.burst = max<u32>(end.burst, abs(tokens));
    }
    if (link.sent != before) atomic.store<u32>(sentBy(Local.index, link.other), link.sent);
    for (let at = activeStart(link); at < activeLimit(link); at += NET_END_SIZE)
      announceEarliestUse(changetype<End>(at));
  }
}

@inline
function announceEarliestUse(end: End): void {
  // An end is used only every other phase, so the clock already tells the neighbour of the next two.
  if (!end.forecast || end.ownEarliestUse > Local.now + 2) return;
  end.ownEarliestUse = earliestUse(end.entry, end.forecast);
  if (end.ownEarliestUse > Local.now + 2)
    atomic.store<i64>(end.other, end.ownEarliestUse, offsetof<End>('announcedUse'));
}
