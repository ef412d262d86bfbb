// One worker's loop in a lookahead slice in which every cut net has latency. No move on such a net shows at its other
// end for a while, so the worker runs a window of that many phases without a look at the others. Then it meets its
// neighbours, and they exchange the window's moves. Each end has slots of its own, so that the workers share no cache
// line within a window.
import { Ending, LINK_SIZE, Link, NET_END_SIZE, NET_WIDTH, SLOT_PAYLOAD } from '../contract.generated';
import { clock } from '../imports';
import { awaitClock, endAt, limit, publishClock } from '../lookahead/clocks';
import { applyMove } from '../lookahead/net-ends';
import { End, control, progress } from '../lookahead/tables';
import { checkLength } from '../lookahead/worker';
import { runPhase } from '../scheduler/phase';
import { allAsleep, wakeDue } from '../sleep/sleep';
import { Local, STOP, self, settings } from '../state';
import { timeAt } from './flight';

export function runWindows(): Ending {
  measureSlots();
  const started = clock();
  let nextCheck = 1;
  let done = 1;
  // A neighbour may still be reading the last window's moves, so the windows take turns with two boxes.
  for (let box: usize = 0; Local.now < limit(); box ^= 1) {
    const end = Local.now + <i64>control().window;
    do {
      wakeDue();
      if (!allAsleep()) progress().busyPhases++;
      runPhase();
      Local.now++;
      if (Local.flags & STOP) endAt(Local.now);
      nextCheck = checkLength(started, done++, nextCheck);
    } while (Local.now < min(end, limit()));
    meet(box);
  }
  return Local.flags & STOP ? Ending.Stopped : Ending.Reached;
}

function measureSlots(): void {
  for (let address = progress().links; address < progress().linksEnd; address += LINK_SIZE) {
    const link = changetype<Link>(address);
    for (let at = link.readers; at < link.writersEnd; at += NET_END_SIZE) {
      const end = changetype<End>(at);
      end.slotSize = <u32>SLOT_PAYLOAD + ((load<u32>(end.whole, NET_WIDTH) + 3) & ~3);
    }
  }
}

/** It gives up if the slice ends before the present time, and the host then undoes this worker's work. */
function meet(box: usize): void {
  for (let address = progress().links; address < progress().linksEnd; address += LINK_SIZE) {
    const link = changetype<Link>(address);
    pack(link, link.outbox + box * link.boxSize);
  }
  publishClock();
  const before = settings().costs ? clock() : 0;
  for (let address = progress().links; address < progress().linksEnd; address += LINK_SIZE) {
    const link = changetype<Link>(address);
    if (!awaitClock(link.other, Local.now - 1, Local.now)) break;
    link.known = Local.now;
    unpack(link.inbox + box * link.boxSize);
  }
  if (settings().costs) self().waited += clock() - before;
}

/** `LINK.boxSize` in contract/lookahead.ts has the format. */
function pack(link: Link, next: usize): void {
  for (let at = link.readers; at < link.writersEnd; at += NET_END_SIZE) {
    const end = changetype<End>(at);
    const tokens = <i32>(end.count - end.reported);
    if (!tokens) continue;
    end.reported = end.count;
    store<usize>(next, end.other);
    store<i32>(next, tokens, 4);
    next += 8;
    const size = tokens > 0 ? end.slotSize : 0;
    let index = (tokens > 0 ? end.back : end.front) - abs(tokens);
    if (<i32>index < 0) index += end.capacity;
    for (let left = abs(tokens); left; left--) {
      store<i64>(next, load<i64>(timeAt(end.buffer, index)));
      copySlot(next + 8, end.buffer + index * size, size);
      next += 8 + size;
      if (++index == end.capacity) index = 0;
    }
  }
  store<usize>(next, 0);
}

function unpack(next: usize): void {
  while (load<usize>(next)) {
    const end = changetype<End>(load<usize>(next));
    const tokens = load<i32>(next, 4);
    next += 8;
    const size = tokens > 0 ? end.slotSize : 0;
    let index = tokens > 0 ? end.back : end.front;
    for (let left = abs(tokens); left; left--) {
      store<i64>(timeAt(end.buffer, index), load<i64>(next));
      copySlot(end.buffer + index * size, next + 8, size);
      next += 8 + size;
      if (++index == end.capacity) index = 0;
    }
    if (tokens > 0) end.back = index;
    else end.front = index;
    applyMove(end, tokens);
  }
}

/** Most slots are too short for `memory.copy` to pay. */
@inline
function copySlot(to: usize, from: usize, size: u32): void {
  for (let offset: usize = 0; offset < size; offset += 4) store<u32>(to + offset, load<u32>(from + offset));
}
