// Counts what goes through nets, for statistics. The host turns this on by putting a meter's address, with METERED
// added, into a net's two words for sleepers, which a push and a pull test anyway. The sleepers move into the meter.
import { entryAt } from './entries';
import { Local, settings } from './state';

export const METERED: usize = 1;
/** In place of a time: the writer sleeps, and is refused as it was then. */
const ONGOING: i64 = -1;
/** Ends a list of meters, since 0 means "in no list". */
const LAST: usize = 1;

/** `METER` in contract/layout.ts. */
@unmanaged
export class Meter {
  sleepingReader: usize;
  sleepingWriter: usize;
  pushed: i64;
  /** The cycles of all pulls, less those of all pushes. */
  balance: i64;
  peak: u32;
  /** Among the nets that have refused the same module as it dozed off. */
  next: usize;
  refused: i64;
  // For each phase follow the time of the last such turn, as an i64, and then how often it was refused, as a u32.
}

const STALL_TIMES: usize = 40;
const STALL_COUNTS: usize = 56;

@inline
export function meterAt(word: usize): Meter {
  return changetype<Meter>(word - METERED);
}

/** `count` includes the new token. */
@inline
export function countPush(meter: Meter, count: u32): void {
  meter.pushed++;
  meter.balance -= Local.now >> 1;
  if (count > meter.peak) meter.peak = count;
}

@inline
export function countPull(meter: Meter): void {
  meter.balance += Local.now >> 1;
}

@inline
function stallsOf(entry: usize): usize {
  return settings().stalls + (<usize>entryAt(entry).rank << 2);
}

/** The running module is about to sleep, so this refusal may stand for one in each cycle to come. */
@inline
export function noteStall(meter: Meter): void {
  const phase = <usize>Local.now & 1;
  const time = changetype<usize>(meter) + (phase << 3);
  const count = changetype<usize>(meter) + (phase << 2);
  store<u32>(count, load<i64>(time, STALL_TIMES) == Local.now ? load<u32>(count, STALL_COUNTS) + 1 : 1, STALL_COUNTS);
  store<i64>(time, Local.now, STALL_TIMES);
  if (!meter.next) {
    meter.next = max(load<usize>(stallsOf(Local.entry)), LAST);
    store<usize>(stallsOf(Local.entry), changetype<usize>(meter));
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
  for (let meter = load<usize>(stallsOf(entry)); meter > LAST; meter = changetype<Meter>(meter).next) {
    for (let phase: usize = 0; phase < 2; phase++) {
      if (load<i64>(meter + (phase << 3), STALL_TIMES) < Local.now - 1) continue;
      store<i64>(meter + (phase << 3), ONGOING, STALL_TIMES);
      changetype<Meter>(meter).refused -= refusalsBefore(meter, phase, Local.now + 1);
    }
  }
}

/** The module wakes, before this phase's turn. */
export function endStalls(entry: usize): void {
  for (let meter = load<usize>(stallsOf(entry)); meter > LAST; meter = changetype<Meter>(meter).next) {
    for (let phase: usize = 0; phase < 2; phase++) {
      if (load<i64>(meter + (phase << 3), STALL_TIMES) != ONGOING) continue;
      store<i64>(meter + (phase << 3), 0, STALL_TIMES);
      changetype<Meter>(meter).refused += refusalsBefore(meter, phase, Local.now);
    }
  }
}
