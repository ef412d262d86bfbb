// A module whose turns change nothing, and which is back in the same state after each cycle, will go on like that
// until a net or the clock gives it another answer. So it leaves its name on what it asks, and is then skipped.
import { alarmOf, clearAlarm, dueAt, nextAlarm, setAlarm } from './alarms';
import { setAsleep } from './awake';
import { ASLEEP, ENTRY_SIZE, HESITANT, entryAt, isForeign, mayEverSleep } from '../scheduler/entries';
import { HAS_SLEEPER, METERED, TAGS, countPull, countPush, countRefused, isTagged, sleeperIn } from './meters';
import { HAS_METERS, beginStalls, endStalls, noteStall } from './meters';
import { Local, WOKEN_OFFSET, blockOf, self, settings } from '../state';

// Counts of quiet turns.
/** From here on its state is noted after each turn, and the next turn leaves its name on what it asks. */
const WATCHING: i8 = 1;
/** It has watched both phases. If its state is as it was before them, the next two would be the same again. */
const SLEEPING: i8 = WATCHING + 2;
/** An attempt to sleep costs about this many more. */
const ATTEMPT: i32 = 2;
/** A module hesitates once its attempts have cost half this much more than its sleeps have saved. */
const MOST_DEBT: i32 = 64;

/** `NET.sleepers` in contract/layout.ts: the entry to wake after a push, and then the one to wake after a pull. */
const SLEEPERS: usize = 24;
/** No run lasts so long, and up to here an f64 holds every time exactly. */
const FURTHEST: f64 = 9007199254740992;
/** Ends a list of woken entries, since 0 means "in no list". */
const LAST: usize = 1;

/** Where a module's states are noted, as they are after a turn in this phase. */
@inline
function noteOf(entry: usize, time: i64): usize {
  return settings().notes + ((entry - settings().entries) >> 1) + ((<usize>time & 1) << 2);
}

@inline
export function busyTurn(entry: i32): void {
  entryAt(entry).quiet = -(<i8>(entryAt(entry).runEndAndFlag & HESITANT));
}

/** Returns whether `trySleep` must follow. */
@inline
export function quietTurn(entry: i32): i32 {
  return <i32>(++entryAt(entry).quiet >= WATCHING);
}

/** `states` are those of all the module's threads, packed. */
export function trySleep(entry: usize, states: i32): void {
  const own = entryAt(entry);
  const note = noteOf(entry, Local.now);
  if (own.quiet < SLEEPING) {
    store<i32>(note, states);
    if (own.quiet > WATCHING) return;
    if (mayEverSleep(entry)) weighSleep(entry, ATTEMPT);
    else own.quiet = ASLEEP + 1;
  } else if (load<i32>(note) != states) {
    busyTurn(<i32>entry);
  } else {
    own.quiet = ASLEEP;
    alarmOf(entry).asleepSince = <u8>Local.now;
    setAsleep(entry, true);
    if (HAS_METERS && settings().hasStalls) beginStalls(entry);
  }
}

/** Keeps account, in quiet turns, of what sleep has cost the module. A saving is negative. */
@inline
function weighSleep(entry: usize, cost: i32): void {
  const own = entryAt(entry);
  const debt = min(max(<i32>alarmOf(entry).debt + cost, 0), MOST_DEBT);
  alarmOf(entry).debt = <u8>debt;
  own.runEndAndFlag = (own.runEndAndFlag & ~HESITANT) | select<usize>(HESITANT, 0, debt > MOST_DEBT / 2);
}

/** A function that may or may not change something says which as it returns. */
@inline
export function noteChange(changed: i32): void {
  Local.changed = changed;
}

@inline
export function lastChange(): i32 {
  return Local.changed;
}

/** Outside a turn this reads a byte that means nothing, which saves a test in the usual case. */
@inline
function isWatching(): bool {
  return entryAt(Local.entry).quiet >= WATCHING;
}

@inline
export function countRefusal(net: i32): void {
  if (isTagged(load<usize>(net, SLEEPERS), TAGS)) countRefused(load<usize>(net, SLEEPERS));
}

/** The running module has asked a net how full it is. The phase tells which end it holds. */
@inline
export function watchNet(net: i32, isRefusedPush: i32): void {
  if (isWatching()) if (Local.entry) {
    const end = (<usize>Local.now & 1) << 2;
    const word = load<usize>(net + end, SLEEPERS);
    if (isTagged(word, TAGS)) {
      store<usize>(sleeperIn(word, end), Local.entry);
      store<usize>(net + end, (word & ~TAGS) | HAS_SLEEPER, SLEEPERS);
      if (isRefusedPush) noteStall(word);
    } else {
      store<usize>(net + end, Local.entry, SLEEPERS);
    }
  }
}

/** The running module compares the time, in units of `1 << shift` phases, with `limit`. Returns `limit`. */
@inline
export function watchClock(limit: i64, shift: i32, onReaching: i32, onPassing: i32): i64 {
  if (isWatching()) if (Local.entry) {
    if (onReaching) setAlarm(Local.entry, limit << shift);
    if (onPassing) setAlarm(Local.entry, (limit + 1) << shift);
  }
  return limit;
}

/** The same for a limit that needn't be whole. The answer changes on reaching its whole part, or on passing that. */
@inline
export function watchClockFraction(limit: f64, shift: i32): f64 {
  if (isWatching()) watchClock(<i64>min<f64>(max<f64>(limit, 0), FURTHEST), shift, true, true);
  return limit;
}

/**
 * `word` is the one of a net's two that this end tests, and `count` is how many tokens a pull has found. Inlined, because
 * V8 spills every register around even a rare call.
 */
@inline
export function noteMove(net: usize, word: usize, isPush: i32, count: u32): void {
  if (!isTagged(word, METERED)) {
    const end: usize = isPush ? 0 : 4;
    const sleeper = isTagged(word, HAS_SLEEPER) ? load<usize>(sleeperIn(word, end)) : word;
    word = isTagged(word, HAS_SLEEPER) ? word ^ TAGS : 0;
    store<usize>(net + end, word, SLEEPERS);
    wakeNextPhase(sleeper);
    if (!isTagged(word, METERED)) return;
  }
  if (isPush) countPush(word);
  else countPull(word, count);
}

@inline
function wakeNextPhase(entry: usize): void {
  if (Local.lane && isForeign(entry)) return;
  const link = changetype<usize>(alarmOf(entry)) + 12;
  // If it is in the last phase's list still, it is about to be woken, and will look at its nets afresh in the next.
  const list = blockOf(entryAt(entry).worker) + WOKEN_OFFSET + ((<usize>(Local.now + 1) & 1) << 2);
  let first: usize;
  if (Local.workers > 1) {
    if (atomic.cmpxchg<usize>(link, 0, LAST)) return;
    first = atomic.xchg<usize>(list, entry);
  } else {
    if (load<usize>(link)) return;
    first = load<usize>(list);
    store<usize>(list, entry);
  }
  store<usize>(link, max(first, LAST));
}

export function wake(entry: usize): void {
  const own = entryAt(entry);
  if (own.quiet == ASLEEP) {
    setAsleep(entry, false);
    if (HAS_METERS && settings().hasStalls) endStalls(entry);
    const states = load<i32>(noteOf(entry, Local.now - 1));
    if (states != load<i32>(noteOf(entry, alarmOf(entry).asleepSince))) modelRestore(own.type, own.address, states);
    // Only the low byte is kept, so a long sleep may count as a short one.
    weighSleep(entry, -((<i32>Local.now - 1 - <i32>alarmOf(entry).asleepSince) & 255));
  }
  busyTurn(<i32>entry);
}

/** Before each phase. */
@inline
export function wakeDue(): void {
  const list = Local.block + WOKEN_OFFSET + ((<usize>Local.now & 1) << 2);
  if (load<usize>(list)) wakeList(list);
  if (self().alarms && dueAt(Local.now)) ringAlarms(Local.now);
}

function wakeList(list: usize): void {
  for (let entry = load<usize>(list); entry != LAST; ) {
    const next = alarmOf(entry).nextWoken;
    alarmOf(entry).nextWoken = 0;
    wake(entry);
    entry = next;
  }
  store<usize>(list, 0);
}

function ringAlarms(time: i64): void {
  for (let entry = dueAt(time); entry; entry = dueAt(time)) {
    clearAlarm(entry);
    wake(entry);
  }
}

@inline
export function allAsleep(): bool {
  return <usize>self().sleepers * ENTRY_SIZE == self().entriesEnd - self().entries;
}

/** Wakes all of the present worker's modules, so that their memory can be read or changed from outside. */
export function wakeEveryone(): void {
  wakeDue();
  while (self().alarms) ringAlarms(nextAlarm());
  for (let entry = self().entries; entry < self().entriesEnd; entry += ENTRY_SIZE) wake(entry);
}
