// Counts what goes through nets, for statistics. The host turns this on by putting a meter's address, with METERED
// added, into a net's two words for sleepers, which a push and a pull test anyway. The sleepers move into the meter.
import { entryAt } from '../scheduler/entries';
import { Local, settings } from '../state';

/** The benchmark builds with this false, to see what meters cost while they are off. */
export const HAS_METERS = true;

export const METERED: usize = 1;
/** Takes the place of METERED in a word whose sleeper is in the meter. */
export const HAS_SLEEPER: usize = 2;
export const TAGS = METERED | HAS_SLEEPER;
/** In place of a time: the writer sleeps, and is refused as it was then. */
const ONGOING: i64 = -1;
/** Ends a list of meters, since 0 means "in no list". */
const LAST: usize = 1;

/** Whether a net's word has one of these tags. */
@inline
export function isTagged(word: usize, tags: usize): bool {
  return HAS_METERS ? (word & tags) != 0 : false;
}

// `METER` in contract/layout.ts, as offsets from a net's word, so that no instruction has to take METERED off.
const PEAK: usize = 4 - METERED;
const PULLED: usize = 16 - METERED;
/** The cycles of all pulls, less those of all pushes. */
const BALANCE: usize = 24 - METERED;

// From the meter itself. What only a sleeping writer needs is far from the rest, which then takes less of the cache.
const SLEEPING_READER: usize = 0;
const REFUSED: usize = 8;
const SLEEPING_WRITER: usize = 4096;
/** Among the nets that have refused the same module as it dozed off. */
const NEXT: usize = 4100;
/** For each phase, the time of the last such turn, as an i64; and then how often it was refused, as a u32. */
const STALL_TIMES: usize = 4104;
const STALL_COUNTS: usize = 4120;

/** Where the meter keeps the sleeper of a net's first word (0) or its second (4). */
@inline
export function sleeperIn(word: usize, end: usize): usize {
  return (word & ~TAGS) + (end ? SLEEPING_WRITER : SLEEPING_READER);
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

@inline
function addRefusals(meter: usize, count: i64): void {
  store<i64>(meter, load<i64>(meter, REFUSED) + count, REFUSED);
}

@inline
export function countRefused(word: usize): void {
  addRefusals(word & ~TAGS, 1);
}

@inline
function stallsOf(entry: usize): usize {
  return settings().stalls + (<usize>entryAt(entry).rank << 2);
}

/** The running module is about to sleep, so this refusal may stand for one in each cycle to come. */
@inline
export function noteStall(word: usize): void {
  const meter = word & ~TAGS;
  const phase = <usize>Local.now & 1;
  const time = meter + (phase << 3);
  const count = meter + (phase << 2);
  store<u32>(count, load<i64>(time, STALL_TIMES) == Local.now ? load<u32>(count, STALL_COUNTS) + 1 : 1, STALL_COUNTS);
  store<i64>(time, Local.now, STALL_TIMES);
  if (!load<usize>(meter, NEXT)) {
    store<usize>(meter, max(load<usize>(stallsOf(Local.entry)), LAST), NEXT);
    store<usize>(stallsOf(Local.entry), meter);
    settings().hasStalls = true;
  }
}

/** How many refusals there would be before `time`, had this phase's turns always been like the last. */
@inline
function refusalsBefore(meter: usize, phase: usize, time: i64): i64 {
  return <i64>load<u32>(meter + (phase << 2), STALL_COUNTS) * ((time + 1 - <i64>phase) >> 1);
}

/** The module has fallen asleep, after this phase's turn. */
export function beginStalls(entry: usize): void {
  for (let meter = load<usize>(stallsOf(entry)); meter > LAST; meter = load<usize>(meter, NEXT)) {
    for (let phase: usize = 0; phase < 2; phase++) {
      if (load<i64>(meter + (phase << 3), STALL_TIMES) < Local.now - 1) continue;
      store<i64>(meter + (phase << 3), ONGOING, STALL_TIMES);
      addRefusals(meter, -refusalsBefore(meter, phase, Local.now + 1));
    }
  }
}

/** The module wakes, before this phase's turn. */
export function endStalls(entry: usize): void {
  for (let meter = load<usize>(stallsOf(entry)); meter > LAST; meter = load<usize>(meter, NEXT)) {
    for (let phase: usize = 0; phase < 2; phase++) {
      if (load<i64>(meter + (phase << 3), STALL_TIMES) != ONGOING) continue;
      store<i64>(meter + (phase << 3), 0, STALL_TIMES);
      addRefusals(meter, refusalsBefore(meter, phase, Local.now));
    }
  }
}
