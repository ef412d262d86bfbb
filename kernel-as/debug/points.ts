// What the code of a build for the debugger calls at each point, and around each call: see contract/debug.ts.
import { CallRecord, DEBUGGER_ADDRESS, DEBUG_TABLES_ARMED, DEBUG_TABLES_WATCHED, Debugger } from '../contract.generated';
import { WATCHED_WORD_SIZE, WatchedWord } from '../contract.generated';
import { Local } from '../state';
import { stayAwake } from './awake';

@external("host", "debugStop")
declare function debugStop(point: i32): void;

// binaryen would inline the accessors of a class's fields only in a whole module, so the quick paths use offsets.
const RECORD: usize = DEBUGGER_ADDRESS + offsetof<Debugger>('record');
const POINT: usize = offsetof<CallRecord>('point');

@inline
function shared(): Debugger {
  return changetype<Debugger>(DEBUGGER_ADDRESS);
}

@inline
function countStep(): void {
  const steps = select<usize>(offsetof<Debugger>('turnSteps'), offsetof<Debugger>('outerSteps'), Local.entry);
  store<u64>(steps, load<u64>(steps, DEBUGGER_ADDRESS) + 1, DEBUGGER_ADDRESS);
}

/** Not 0 if `watchedWords` or `isInterrupted` is set. They are neighbours. */
@inline
function attention(): u64 {
  return load<u64>(DEBUGGER_ADDRESS + offsetof<Debugger>('watchedWords'));
}

@inline
export function enterCall(record: i32, debugFunction: i32): void {
  store<usize>(record, load<usize>(RECORD), offsetof<CallRecord>('caller'));
  store<u32>(record, debugFunction, offsetof<CallRecord>('debugFunction'));
  store<u32>(record, 0, POINT);
  store<usize>(RECORD, record);
}

export function leaveCall(record: i32, result: i32, tables: i32): void {
  countStep();
  const isAwaited = load<i32>(DEBUGGER_ADDRESS + offsetof<Debugger>('awaitedRecord')) == record && !isQuiet();
  if (isAwaited) shared().result = Local.unwinding ? 0 : result;
  if (isAwaited || (attention() && hasWatchedChange(tables))) stop(record, load<u32>(record, POINT), 0);
  store<usize>(RECORD, load<usize>(record, offsetof<CallRecord>('caller')));
}

export function passPoint(record: i32, point: i32, tables: i32): void {
  const before = load<u32>(record, POINT);
  store<u32>(record, point, POINT);
  countStep();
  if (attention() | load<u8>(tables + point, DEBUG_TABLES_ARMED)) considerStop(record, before, point, tables);
}

function considerStop(record: usize, before: u32, point: i32, tables: usize): void {
  const isArmed = load<u8>(tables + point, DEBUG_TABLES_ARMED) != 0;
  // The host may ask for quiet only until a later phase, and the module must be awake for the point by then.
  if (isArmed) stayAwake();
  if (shared().isInterrupted || (isArmed && !isQuiet()) || hasWatchedChange(tables)) stop(record, before, point);
}

@inline
function isQuiet(): bool {
  return shared().outerSteps < shared().quietUntil;
}

function hasWatchedChange(tables: usize): bool {
  if (isQuiet()) return false;
  const first = tables + DEBUG_TABLES_WATCHED;
  for (let at = first; at < first + shared().watchedWords * WATCHED_WORD_SIZE; at += WATCHED_WORD_SIZE) {
    const word = changetype<WatchedWord>(at);
    if (load<u32>(word.address) != word.value) return true;
  }
  return false;
}

/** `before` is the point that the record held until now. A function that had passed none ran nothing itself. */
function stop(record: usize, before: u32, point: i32): void {
  for (let outer = record; !before && (outer = changetype<CallRecord>(outer).caller); ) before = load<u32>(outer, POINT);
  shared().lastPoint = before;
  stayAwake();
  debugStop(point);
}

/** Between turns `turnSteps` is 0, so it doesn't show which modules have slept. */
@inline
export function endTurn(): void {
  store<u64>(DEBUGGER_ADDRESS + offsetof<Debugger>('turnSteps'), 0);
}

/** An `exit` or a failure leaves its records in frames that the next call from the host reuses. */
@inline
export function forgetCalls(): void {
  store<usize>(RECORD, 0);
}
