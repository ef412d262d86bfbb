// A module whose turns change nothing, and which is back in the same state after each cycle, will go on like that
// until a net or the clock gives it another answer. So it leaves its name on what it asks, and is then skipped.
import { alarmOf, clearAlarm, dueAt, nextAlarm, setAlarm } from './alarms';
import { setAsleep } from './awake';
import { ASLEEP, ENTRY_SIZE, entryAt, isForeign, mayEverSleep } from './entries';
import { METERED, beginStalls, countPull, countPush, endStalls, meterAt, noteStall } from './meters';
import { Local, WOKEN_OFFSET, blockOf, self, settings } from './state';

// Counts of quiet turns. Falling asleep and waking cost about as much as a dozen of them.
/** From here on its state is noted after each turn. */
const NOTING: u8 = 14;
/** From here on each turn is the same as the one a cycle before, and leaves its name on what it asks. */
const WATCHING: u8 = NOTING + 1;
/** It has watched both phases. */
const SLEEPING: u8 = WATCHING + 2;

/** `NET.sleepers` in contract/layout.ts: the entry to wake after a push, and then the one to wake after a pull. */
const SLEEPERS: usize = 24;
/** Ends a list of woken entries, since 0 means "in no list". */
const LAST: usize = 1;

/** Where a module's states are noted, as they are after a turn in this phase. */
@inline
function noteOf(entry: usize, time: i64): usize {
  return settings().notes + ((entry - settings().entries) >> 1) + ((<usize>time & 1) << 2);
}

@inline
export function busyTurn(entry: i32): void {
  entryAt(entry).quiet = 0;
}

/** Returns whether `dozeOff` must follow. */
@inline
export function quietTurn(entry: i32): i32 {
  return <i32>(++entryAt(entry).quiet >= NOTING);
}

/** `states` are those of all the module's threads, packed. */
export function dozeOff(entry: usize, states: i32): void {
  const own = entryAt(entry);
  const note = noteOf(entry, Local.now);
  const differs = own.quiet > WATCHING && load<i32>(note) != states;
  store<i32>(note, states);
  if (differs || !mayEverSleep(entry)) {
    own.quiet = 0;
  } else if (own.quiet == SLEEPING) {
    own.quiet = ASLEEP;
    setAsleep(entry, true);
    if (settings().hasStalls) beginStalls(entry);
  }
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

/** The running module has asked a net how full it is. The phase tells which end it holds. */
@inline
export function watchNet(net: i32, isRefusedPush: i32): void {
  if (isRefusedPush && load<usize>(net, SLEEPERS) & METERED) meterAt(load<usize>(net, SLEEPERS)).refused++;
  if (Local.entry && entryAt(Local.entry).quiet >= WATCHING) {
    const word = load<usize>(net, SLEEPERS);
    const sleepers = word & METERED ? word - METERED : <usize>net + SLEEPERS;
    store<usize>(sleepers + ((<usize>Local.now & 1) << 2), Local.entry);
    if (isRefusedPush && word & METERED) noteStall(meterAt(word));
  }
}

/** The running module compares the time, in units of `1 << shift` phases, with `limit`. Returns `limit`. */
@inline
export function watchClock(limit: i64, shift: i32, onReaching: i32, onPassing: i32): i64 {
  if (Local.entry && entryAt(Local.entry).quiet >= WATCHING) {
    if (onReaching) setAlarm(Local.entry, limit << shift);
    if (onPassing) setAlarm(Local.entry, (limit + 1) << shift);
  }
  return limit;
}

/**
 * `sleeper` is one of a net's two, and `count` is how many tokens a push has left there. Inlined, because V8 spills
 * every register around even a rare call.
 */
@inline
export function wakeNextPhase(sleeper: usize, isPush: i32, count: u32): void {
  let entry = load<usize>(sleeper);
  if (entry & METERED) {
    if (isPush) countPush(meterAt(entry), count);
    else countPull(meterAt(entry));
    sleeper = entry - METERED + (isPush ? 0 : 4);
    entry = load<usize>(sleeper);
  }
  if (!entry) return;
  store<usize>(sleeper, 0);
  if (Local.lane && isForeign(entry)) return;
  const link = changetype<usize>(alarmOf(entry)) + 12;
  // If it is in the last phase's list still, it is about to be woken, and won't sleep again so soon.
  if (atomic.cmpxchg<usize>(link, 0, LAST)) return;
  const list = blockOf(entryAt(entry).worker) + WOKEN_OFFSET + ((<usize>(Local.now + 1) & 1) << 2);
  const first = atomic.xchg<usize>(list, entry);
  if (first) store<usize>(link, first);
}

export function wake(entry: usize): void {
  const own = entryAt(entry);
  if (own.quiet == ASLEEP) {
    setAsleep(entry, false);
    if (settings().hasStalls) endStalls(entry);
    modelRestore(own.type, own.address, load<i32>(noteOf(entry, Local.now - 1)));
  }
  own.quiet = 0;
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
