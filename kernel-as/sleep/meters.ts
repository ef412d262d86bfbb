// Counts what goes through nets, for statistics. The host stores a meter's tagged address in a net's two words for
// sleepers, which a push and a pull test anyway, so a net without a meter pays nothing. The sleepers move into the meter.
// A stall is a sleep during which the module would have been refused by a full net in every cycle.
import * as clocks from '../clocks/index';
import { METER_BALANCE, METER_NEXT, METER_PEAK, METER_PULLED, METER_REFUSED } from '../contract.generated';
import { METER_SLEEPING_READER, METER_SLEEPING_WRITER, METER_STALL_COUNTS } from '../contract.generated';
import { METER_STALL_TIMES, METER_TAG, METER_TAG_BITS } from '../contract.generated';
import { METER_OLDEST_SINCE, NET_COUNT, OBSERVED_KEEPS_AGES } from '../contract.generated';
import { entryAt } from '../scheduler/entries';
import { Local, settings } from '../state';

/** The benchmark builds with this false, to see what meters cost while they are off. */
export const HAS_METERS = true;

export const METERED: usize = METER_TAG;
/** Takes the place of METERED in a word whose sleeper is in the meter. */
export const HAS_SLEEPER: usize = METER_TAG_BITS ^ METER_TAG;
export const TAGS: usize = METER_TAG_BITS;
/** Takes the place of a stall's time while the writer sleeps. */
const ONGOING: i64 = -1;
/** Ends a list of meters, since 0 means "in no list". */
const LAST: usize = 1;

/** Whether a net's word has one of these tags. */
@inline
export function isTagged(word: usize, tags: usize): bool {
  return HAS_METERS ? (word & tags) != 0 : false;
}

// Offsets from a net's tagged word, so that no instruction has to take the tag off.
const PEAK: usize = METER_PEAK - METERED;
const PULLED: usize = METER_PULLED - METERED;
const BALANCE: usize = METER_BALANCE - METERED;

/** Where the meter keeps the sleeper of a net's first word (0) or its second (4). */
@inline
export function sleeperIn(word: usize, end: usize): usize {
  return (word & ~TAGS) + (end ? METER_SLEEPING_WRITER : METER_SLEEPING_READER);
}

/** What a pull adds to PULLED and BALANCE in this phase. A build without vectors has no meters. */
@lazy let pullStep: v128 = v128(1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
let cycle: i64 = 0;

@inline
export function beginMetering(): void {
  cycle = Local.now >> 1;
  if (ASC_FEATURE_SIMD) pullStep = v128.replace_lane<i64>(pullStep, 1, cycle);
}

@inline
export function countPush(word: usize): void {
  store<i64>(word, load<i64>(word, BALANCE) - cycle, BALANCE);
}

/** `count` includes the token that is pulled. */
@inline
export function countPull(word: usize, count: u32): void {
  if (ASC_FEATURE_SIMD) v128.store(word, v128.add<i64>(v128.load(word, PULLED), pullStep), PULLED);
  if (count > load<u32>(word, PEAK)) store<u32>(word, count, PEAK);
}

/** Follows a move. The net has another oldest token after a pull, and after a push that found it empty. */
@inline
export function noteAge(net: usize, word: usize, isPush: i32): void {
  if (load<u32>(OBSERVED_KEEPS_AGES) && (!isPush || load<u32>(net, NET_COUNT) == 1))
    store<i64>(word, cycle + 1, METER_OLDEST_SINCE - METERED);
}

@inline
function addRefusals(meter: usize, count: i64): void {
  store<i64>(meter, load<i64>(meter, METER_REFUSED) + count, METER_REFUSED);
}

@inline
export function countRefused(word: usize): void {
  addRefusals(word & ~TAGS, 1);
}

@inline
function stallsOf(entry: usize): usize {
  return settings().stalls + (<usize>entryAt(entry).position << 2);
}

/** The running module is about to sleep, so this refusal may stand for one in each cycle to come. */
@inline
export function noteStall(word: usize): void {
  const meter = word & ~TAGS;
  const phase = <usize>Local.now & 1;
  const time = meter + (phase << 3);
  const count = meter + (phase << 2);
  store<u32>(
    count,
    load<i64>(time, METER_STALL_TIMES) == Local.now ? load<u32>(count, METER_STALL_COUNTS) + 1 : 1,
    METER_STALL_COUNTS,
  );
  store<i64>(time, Local.now, METER_STALL_TIMES);
  if (!load<usize>(meter, METER_NEXT)) {
    store<usize>(meter, max(load<usize>(stallsOf(Local.entry)), LAST), METER_NEXT);
    store<usize>(stallsOf(Local.entry), meter);
    settings().hasStalls = true;
  }
}

/** How many refusals there would be before `time`, had this phase's turns always been like the last. */
@inline
function refusalsBefore(entry: usize, meter: usize, phase: usize, time: i64): i64 {
  if (clocks.HAS_CLOCKS) time = clocks.turnsBefore(entry, time);
  return <i64>load<u32>(meter + (phase << 2), METER_STALL_COUNTS) * ((time + 1 - <i64>phase) >> 1);
}

/** The time of the first of the two turns that a sleeper repeats. */
@inline
function firstWatched(entry: usize): i64 {
  if (clocks.HAS_CLOCKS) return clocks.timeOfTurnBeforeLast(entry);
  return Local.now - 1;
}

/** The module has fallen asleep, after this phase's turn. */
export function beginStalls(entry: usize): void {
  for (let meter = load<usize>(stallsOf(entry)); meter > LAST; meter = load<usize>(meter, METER_NEXT)) {
    for (let phase: usize = 0; phase < 2; phase++) {
      if (load<i64>(meter + (phase << 3), METER_STALL_TIMES) < firstWatched(entry)) continue;
      store<i64>(meter + (phase << 3), ONGOING, METER_STALL_TIMES);
      addRefusals(meter, -refusalsBefore(entry, meter, phase, Local.now + 1));
    }
  }
}

/** The module wakes, before this phase's turn. */
export function endStalls(entry: usize): void {
  for (let meter = load<usize>(stallsOf(entry)); meter > LAST; meter = load<usize>(meter, METER_NEXT)) {
    for (let phase: usize = 0; phase < 2; phase++) {
      if (load<i64>(meter + (phase << 3), METER_STALL_TIMES) != ONGOING) continue;
      store<i64>(meter + (phase << 3), 0, METER_STALL_TIMES);
      addRefusals(meter, refusalsBefore(entry, meter, phase, Local.now));
    }
  }
}
