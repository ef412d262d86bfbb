// A timer wheel for each worker, with a slot for each phase. A module has at most one alarm, its earliest.
import { ALARM_SIZE, SCHEDULE_ENTRY_SIZE } from '../contract.generated';
import { Local, WHEEL_OFFSET, WHEEL_SLOTS, self, settings } from '../state';

const SLOT_MASK = WHEEL_SLOTS - 1;
const FIRST: usize = 1;
const OCCUPIED_OFFSET = WHEEL_OFFSET + 4 * WHEEL_SLOTS;

/** Each entry has one, in a table of its own. The alarms of one slot form a doubly linked list. */
@unmanaged
export class Alarm {
  /** An entry, or 0. */
  next: usize;
  /** An entry, or FIRST; 0 if the alarm isn't set. */
  previous: usize;
  slot: u16;
  /** See `weighSleep`. */
  asleepSince: u8;
  debt: u8;
  /** See `wakeNextPhase`. */
  nextWoken: usize;
}

@inline
export function alarmOf(entry: usize): Alarm {
  return changetype<Alarm>(entry - settings().entries + settings().alarms);
}

@inline
function headOf(slot: usize): usize {
  return Local.block + WHEEL_OFFSET + (slot << 2);
}

@inline
function occupiedWord(slot: usize): usize {
  return Local.block + OCCUPIED_OFFSET + ((slot >> 6) << 3);
}

/** `entry` may be 0. A rehearsal only notes that there would be an alarm. */
export function setAlarm(entry: usize, time: u64): void {
  if (!Local.rehearsed) addAlarm(entry, time);
  else if (time > <u64>Local.now) Local.awaitsClock = true;
}

/** The same for the timer of a loop that may poll, which a rehearsal reads for itself. */
export function setPauseAlarm(entry: usize, time: u64): void {
  if (!Local.rehearsed) addAlarm(entry, time);
}

/** An alarm that is further off than the wheel reaches rings early, and the module then sets it again. */
@inline
function addAlarm(entry: usize, time: u64): void {
  const now = <u64>Local.now;
  if (time <= now || !entry) return;
  const delay = <usize>min<u64>(time - now, SLOT_MASK);
  const alarm = alarmOf(entry);
  if (alarm.previous) {
    if (((<u32>alarm.slot - <u32>now) & SLOT_MASK) <= delay) return;
    clearAlarm(entry);
  }
  const slot = (<usize>now + delay) & SLOT_MASK;
  const first = load<usize>(headOf(slot));
  alarm.slot = <u16>slot;
  alarm.previous = FIRST;
  alarm.next = first;
  if (first) alarmOf(first).previous = entry;
  store<usize>(headOf(slot), entry);
  store<u64>(occupiedWord(slot), load<u64>(occupiedWord(slot)) | ((<u64>1) << slot));
  self().alarms++;
}

export function clearAlarm(entry: usize): void {
  if (offsetof<Alarm>() != ALARM_SIZE || ALARM_SIZE != SCHEDULE_ENTRY_SIZE) ERROR('`alarmOf` needs equal sizes');
  const alarm = alarmOf(entry);
  const slot = <usize>alarm.slot;
  if (alarm.next) alarmOf(alarm.next).previous = alarm.previous;
  if (alarm.previous != FIRST) alarmOf(alarm.previous).next = alarm.next;
  else store<usize>(headOf(slot), alarm.next);
  if (!load<usize>(headOf(slot))) store<u64>(occupiedWord(slot), load<u64>(occupiedWord(slot)) & ~((<u64>1) << slot));
  alarm.previous = 0;
  self().alarms--;
}

/** An entry whose alarm is for this time, or 0. */
@inline
export function dueAt(time: i64): usize {
  const slot = <usize>time & SLOT_MASK;
  return (load<u64>(occupiedWord(slot)) >> slot) & 1 ? load<usize>(headOf(slot)) : 0;
}

/** The time of the first alarm from now on, or the largest time. */
export function nextAlarm(): i64 {
  if (!self().alarms) return i64.MAX_VALUE;
  let time = Local.now;
  let bits: u64;
  while (!(bits = load<u64>(occupiedWord(<usize>time & SLOT_MASK)) >> <u64>time)) time = (time | 63) + 1;
  return time + <i64>ctz(bits);
}
