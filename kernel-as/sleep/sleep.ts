// Skips the turns of modules that have nothing to do. A turn is quiet if it changes nothing. A module whose turns are
// quiet, and which is in the same state after each cycle, will go on like that until a net or the clock gives it another
// answer. So it registers with each net that it asks, sets an alarm for each time that it awaits, and then sleeps.
// The modules of a group may change each other's answers too, so they sleep and wake together.
import * as clocks from '../clocks/index';
import { now } from '../context';
import { NET_SLEEPERS, NOTE_SIZE } from '../contract.generated';
import { ASLEEP, ENTRY_SIZE, entryAt, isForeign, sharesState } from '../scheduler/entries';
import { Local, WOKEN_OFFSET, blockOf, self, settings } from '../state';
import { Alarm, alarmOf, clearAlarm, dueAt, nextAlarm, setAlarm, setPauseAlarm } from './alarms';
import { setAsleep } from './awake';
import { leadsGroup, nextMate } from './groups';
import { noteAdvance } from './last-change';
import { HAS_METERS, HAS_SLEEPER, METERED, TAGS, beginStalls, countPull, countPush, countRefused } from './meters';
import { endStalls, isTagged, noteAge, noteStall, sleeperIn } from './meters';

// Values of an entry's `quietTurns`, which counts the quiet turns in a row.
/** From here on the module's states are noted after each turn, and its turns register with nets and set alarms. */
const WATCHING: i8 = 1;
/** It has watched both phases. If its states are as they were before them, the next two would be the same again. */
const SLEEPING: i8 = WATCHING + 2;
/** The same for a group's module, which notes no states at WATCHING. It then waits for its leader. */
const READY: i8 = SLEEPING + 1;
/** As far from watching as a module can be. */
const RESTING: i8 = ASLEEP + 1;

// A module whose sleeps are too short to pay backs off. Costs are measured in quiet turns.
/** How many more quiet turns it then needs. An entry keeps this, or 0, in the spare bits of `runEndAndFlags`. */
const BACK_OFF: usize = 14;
const ATTEMPT_COST: i32 = 2;
const GROUP_ATTEMPT_COST: i32 = 6;
/** A module's debt is what its attempts have cost, less what its sleeps have saved. It backs off above half of this. */
const MOST_DEBT: i32 = 64;

/** The offset in a net of the entry to wake after a push. The one to wake after a pull follows it. */
const SLEEPERS: usize = NET_SLEEPERS;
/** No run lasts so long, and up to here an f64 holds every time exactly. */
const FURTHEST: f64 = 9007199254740992;
/** Ends a list of woken entries, since 0 means "in no list". */
const LAST: usize = 1;

/** Where the states are noted that a module has after its turn in the phase of `time`. */
@inline
function noteOf(entry: usize, time: i64): usize {
  return settings().notes + (entry - settings().entries) / (ENTRY_SIZE / NOTE_SIZE) + ((<usize>time & 1) << 2);
}

/** Starts the module's count of quiet turns afresh. */
@inline
function countAgain(entry: usize): void {
  entryAt(entry).quietTurns = -(<i8>(entryAt(entry).runEndAndFlags & BACK_OFF));
}

/** Follows a turn that has changed something. */
@inline
export function busyTurn(entry: i32): void {
  countAgain(entry);
  noteAdvance();
}

/** Follows a quiet turn, and returns whether `trySleep` must be called. */
@inline
export function quietTurn(entry: i32): i32 {
  return <i32>(++entryAt(entry).quietTurns >= WATCHING);
}

/** `states` are those of all the module's threads, packed. */
export function trySleep(entry: usize, states: i32): void {
  if (sharesState(entry)) return tryTogether(entry, states);
  const own = entryAt(entry);
  if (own.quietTurns < SLEEPING) {
    store<i32>(noteOf(entry, Local.now), states);
    if (own.quietTurns == WATCHING) weighSleep(entry, ATTEMPT_COST);
  } else if (wouldRepeat(entry, states)) {
    fallAsleep(entry);
  } else {
    countAgain(entry);
  }
}

/** Whether the next two turns would be like the two that it has just watched. */
@inline
function wouldRepeat(entry: usize, states: i32): bool {
  return load<i32>(noteOf(entry, Local.now)) == states && hasWatchedSteadily(entry);
}

/** Whether nothing from outside has changed the model since before the module's last two turns. */
@inline
function hasWatchedSteadily(entry: usize): bool {
  if (clocks.HAS_CLOCKS) return clocks.timeOfTurnBeforeLast(entry) >= settings().steadyFrom;
  return Local.now > settings().steadyFrom;
}

/** A time that has the phase of the module's last turn up to `time`, which is now or the phase before. */
@inline
function withPhaseOfLastTurn(entry: usize, time: i64): i64 {
  // A clock that doesn't tick stands after a phase 1.
  if (clocks.HAS_CLOCKS) return time | <i64>(clocks.nextTurnOf(entry) > Local.now);
  return time;
}

function fallAsleep(entry: usize): void {
  entryAt(entry).quietTurns = ASLEEP;
  alarmOf(entry).asleepSince = <u8>withPhaseOfLastTurn(entry, Local.now);
  setAsleep(entry, true);
  if (HAS_METERS && settings().hasStalls) beginStalls(entry);
}

/**
 * A group's modules watch only when its leader tells them to, so that none changes anything while another watches. If
 * their clocks differ, those that are ready first stay so until the slowest is.
 */
function tryTogether(entry: usize, states: i32): void {
  const own = entryAt(entry);
  if (clocks.HAS_CLOCKS && own.quietTurns > READY) own.quietTurns = READY;
  if (own.quietTurns > WATCHING && own.quietTurns < READY) return store<i32>(noteOf(entry, Local.now), states);
  const isReady = own.quietTurns == READY && wouldRepeat(entry, states);
  if (!leadsGroup(entry)) {
    // The back-off keeps its first quiet turns from coming here again.
    own.runEndAndFlags |= BACK_OFF;
    if (!isReady) own.quietTurns = RESTING;
    return;
  }
  if (own.quietTurns == WATCHING) {
    weighSleep(entry, GROUP_ATTEMPT_COST);
    if (!hasBusyMate(entry)) return setMates(entry, WATCHING);
  } else if (isReady && areMatesReady(entry)) {
    for (let mate = entry; entryAt(mate).quietTurns != ASLEEP; mate = nextMate(mate)) fallAsleep(mate);
    return;
  } else if (clocks.HAS_CLOCKS && isReady && awaitsSlowerMate(entry)) {
    return;
  }
  setMates(entry, RESTING);
  own.quietTurns = <i8>(1 - 2 * <i32>alarmOf(entry).debt);
}

/** Whether one that backs off has changed something in the last cycle, so that an attempt would probably fail. */
@inline
function hasBusyMate(leader: usize): bool {
  for (let mate = nextMate(leader); mate != leader; mate = nextMate(mate))
    if (<u32>(<i32>entryAt(mate).quietTurns + <i32>BACK_OFF) < 2) return true;
  return false;
}

@inline
function areMatesReady(leader: usize): bool {
  let mate = nextMate(leader);
  while (mate != leader && isMateReady(mate)) mate = nextMate(mate);
  return mate == leader;
}

@inline
function isMateReady(mate: usize): bool {
  // It may have had no turn since a change from outside.
  if (clocks.HAS_CLOCKS && entryAt(mate).quietTurns == READY) return hasWatchedSteadily(mate);
  return entryAt(mate).quietTurns == READY;
}

/** Whether every mate has been quiet since it was told to watch. */
function awaitsSlowerMate(leader: usize): bool {
  let mate = nextMate(leader);
  while (mate != leader && entryAt(mate).quietTurns >= WATCHING) mate = nextMate(mate);
  return mate == leader;
}

function setMates(leader: usize, quietTurns: i8): void {
  for (let mate = nextMate(leader); mate != leader; mate = nextMate(mate)) entryAt(mate).quietTurns = quietTurns;
}

/** Adds to the module's debt, and turns its back-off on or off. A saving is a negative cost. */
@inline
function weighSleep(entry: usize, cost: i32): void {
  const own = entryAt(entry);
  const debt = min(max(<i32>alarmOf(entry).debt + cost, 0), MOST_DEBT);
  alarmOf(entry).debt = <u8>debt;
  own.runEndAndFlags = (own.runEndAndFlags & ~BACK_OFF) | select<usize>(BACK_OFF, 0, debt > MOST_DEBT / 2);
}

/** A generated function that only sometimes changes something tells its caller here whether it did. */
@inline
export function noteChange(changed: i32): void {
  Local.changed = changed;
}

@inline
export function lastChange(): i32 {
  return Local.changed;
}

/** Only the compiler acts on a call of this: see compiler/include/__kernel.h. */
@inline
export function noteProgress(): void {}

/** Outside a turn this reads a byte that means nothing, which saves a test in the usual case. */
@inline
function isWatching(): bool {
  return entryAt(Local.entry).quietTurns >= WATCHING;
}

@inline
export function countRefusal(net: i32): void {
  if (isTagged(load<usize>(net, SLEEPERS), TAGS)) countRefused(load<usize>(net, SLEEPERS));
}

/** The running module has asked a net how full it is. In phase 0 it is the net's reader, and in phase 1 its writer. */
@inline
export function watchNet(net: i32, isRefusedPush: i32): void {
  if (isWatching()) {
    const end = (<usize>Local.now & 1) << 2;
    const word = load<usize>(net + end, SLEEPERS);
    // Straight after the first test, binaryen would join the two.
    if (!Local.entry) return;
    if (isTagged(word, TAGS)) {
      store<usize>(sleeperIn(word, end), Local.entry);
      store<usize>(net + end, (word & ~TAGS) | HAS_SLEEPER, SLEEPERS);
      if (isRefusedPush) noteStall(word);
      // A meter counts the stall by one clock, and the modules of a group may share the net's end.
      if (clocks.HAS_CLOCKS && isRefusedPush && clocks.Running.clock && sharesState(Local.entry))
        entryAt(Local.entry).quietTurns = RESTING;
    } else {
      store<usize>(net + end, Local.entry, SLEEPERS);
    }
  }
}

/** Alarms are in the global time, and a module's limits in its own. */
@inline
function alarmTime(time: i64): i64 {
  if (clocks.HAS_CLOCKS) return clocks.toGlobalTime(time);
  return time;
}

/** The running module waits for this global time. */
@inline
export function awaitGlobalTime(time: i64): void {
  if (isWatching()) setAlarm(Local.entry, time);
}

/** The running module compares its time, in units of `1 << shift` phases, with `limit`. Returns `limit`. */
@inline
export function watchClock(limit: i64, shift: i32, onReaching: i32, onPassing: i32): i64 {
  if (isWatching()) {
    if (onReaching) setAlarm(Local.entry, alarmTime(limit << shift));
    if (onPassing) setAlarm(Local.entry, alarmTime((limit + 1) << shift));
  }
  return limit;
}

/** The same for a limit that needn't be whole. The answer changes on reaching its whole part, or on passing that. */
@inline
export function watchClockFraction(limit: f64, shift: i32): f64 {
  if (isWatching()) watchClock(<i64>min<f64>(max<f64>(limit, 0), FURTHEST), shift, true, true);
  return limit;
}

/** The same for the timer of a loop that may poll. */
@inline
export function watchPause(limit: i64, shift: i32, onReaching: i32, onPassing: i32): i64 {
  if (isWatching()) {
    if (onReaching) setPauseAlarm(Local.entry, alarmTime(limit << shift));
    if (onPassing) setPauseAlarm(Local.entry, alarmTime((limit + 1) << shift));
  }
  return limit;
}

/** Gives the time, from which such a timer is being set. The turn may change nothing, but the next won't be like it. */
@inline
export function beginPause(): i64 {
  const entry = Local.entry;
  // One less than after a busy turn, since this one may yet be counted as quiet. Outside a turn both entries are 0.
  if (entry != Local.rehearsed) entryAt(entry).quietTurns = ~(<i8>(entryAt(entry).runEndAndFlags & BACK_OFF));
  Local.polledAt = Local.now;
  return now();
}

/**
 * Follows a push or a pull on a net that has a sleeper or a meter, which `word` names. `count` is how many tokens a pull
 * has found. It is inlined because V8 spills every register around even a rare call.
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
  if (!IS_EMBEDDED) noteAge(net, word, isPush);
}

@inline
function wakeNextPhase(entry: usize): void {
  if (Local.lookahead && isForeign(entry)) return;
  const link = changetype<usize>(alarmOf(entry)) + offsetof<Alarm>('nextWoken');
  // An entry that is still in the last phase's list isn't added: it is about to wake, and will ask its nets again.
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

/** Wakes a module, and the rest of its group, before the present phase. */
export function wake(entry: usize): void {
  if (entryAt(entry).quietTurns != ASLEEP) return countAgain(entry);
  do {
    endSleep(entry);
    if (sharesState(entry)) entry = nextMate(entry);
  } while (entryAt(entry).quietTurns == ASLEEP);
}

function endSleep(entry: usize): void {
  const own = entryAt(entry);
  setAsleep(entry, false);
  if (HAS_METERS && settings().hasStalls) endStalls(entry);
  const states = load<i32>(noteOf(entry, withPhaseOfLastTurn(entry, Local.now - 1)));
  if (states != load<i32>(noteOf(entry, alarmOf(entry).asleepSince))) modelRestore(own.type, own.address, states);
  // Only the low byte is kept, so a long sleep may count as a short one.
  if (!sharesState(entry) || leadsGroup(entry))
    weighSleep(entry, -((<i32>Local.now - 1 - <i32>alarmOf(entry).asleepSince) & 255));
  countAgain(entry);
}

/** Before each phase, wakes the modules whose nets have changed or whose alarms are due. */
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
  // A model's own main can move tokens at any time, so either list may have entries.
  for (let list = Local.block + WOKEN_OFFSET; list < Local.block + WOKEN_OFFSET + 8; list += 4)
    if (load<usize>(list)) wakeList(list);
  while (self().alarms) ringAlarms(nextAlarm());
  for (let entry = self().entries; entry < self().entriesEnd; entry += ENTRY_SIZE) wake(entry);
}

/**
 * Precedes a change that no module makes, such as one by a model's own main. Unlike `wakeEveryone`, it costs next to
 * nothing while no module sleeps. Within a turn, the sleepers before that module count as having had theirs.
 */
export function rouse(): void {
  const time = Local.now;
  settings().steadyFrom = time + <i64>(Local.entry != 0);
  for (let entry = self().entries; self().sleepers; entry += ENTRY_SIZE) {
    Local.now = time + <i64>(entry < Local.entry);
    if (entryAt(entry).quietTurns == ASLEEP) endSleep(entry);
  }
  Local.now = time;
}
