// What the code of a build for the debugger calls at each point, and around each call: see contract/debug.ts.
import { CallRecord, DEBUGGER_ADDRESS, DEBUG_TABLES_ARMED, DEBUG_TABLES_WATCHED, Debugger } from '../contract.generated';
import { WATCHED_WORD_SIZE, WatchedWord } from '../contract.generated';
import { seldom } from '../hints';
import { Local } from '../state';
import { stayAwake } from './awake';

@external("host", "debugStop")
declare function debugStop(point: i32): void;

// binaryen would inline the accessors of a class's fields only in a whole module, so the quick paths use offsets.
const RECORD: usize = DEBUGGER_ADDRESS + offsetof<Debugger>('record');
const WATCHED_WORDS: usize = DEBUGGER_ADDRESS + offsetof<Debugger>('watchedWords');
const AWAITED_RECORD: usize = DEBUGGER_ADDRESS + offsetof<Debugger>('awaitedRecord');
const OUTER_STEPS: usize = DEBUGGER_ADDRESS + offsetof<Debugger>('outerSteps');
const TURN_STEPS: usize = DEBUGGER_ADDRESS + offsetof<Debugger>('turnSteps');
const POINT: usize = offsetof<CallRecord>('point');

/** The address of the count of steps that goes up now. */
let steps = OUTER_STEPS;

@inline
function shared(): Debugger {
  return changetype<Debugger>(DEBUGGER_ADDRESS);
}

// A model has thousands of copies of the next three, so they call no helpers, which would take `asc` longer to inline.

@inline
export function enterCall(record: i32, debugFunction: i32): void {
  store<usize>(record, load<usize>(RECORD), offsetof<CallRecord>('caller'));
  store<u32>(record, debugFunction, offsetof<CallRecord>('debugFunction'));
  store<u32>(record, 0, POINT);
  store<usize>(RECORD, record);
}

@inline
export function leaveCall(record: i32, result: i32, tables: i32): void {
  store<u64>(steps, load<u64>(steps) + 1);
  if (load<u32>(WATCHED_WORDS) | <u32>(load<i32>(AWAITED_RECORD) == record)) {
    seldom();
    considerReturn(result, tables);
  }
  store<usize>(RECORD, load<usize>(record, offsetof<CallRecord>('caller')));
}

@inline
export function passPoint(record: i32, point: i32, tables: i32): void {
  store<u64>(steps, load<u64>(steps) + 1);
  // The one load takes in `isInterrupted` too.
  if (load<u64>(WATCHED_WORDS) | load<u8>(tables + point, DEBUG_TABLES_ARMED)) {
    seldom();
    considerStop(point, tables);
  }
  store<u32>(record, point, POINT);
}

function considerReturn(result: usize, tables: usize): void {
  const isAwaited = shared().awaitedRecord == shared().record && !isQuiet();
  if (isAwaited) shared().result = Local.unwinding ? 0 : result;
  if (isAwaited || hasWatchedChange(tables)) stop(0);
}

function considerStop(point: i32, tables: usize): void {
  const isArmed = load<u8>(tables + point, DEBUG_TABLES_ARMED) != 0;
  // The host may ask for quiet only until a later phase, and the module must be awake for the point by then.
  if (isArmed) stayAwake();
  if (shared().isInterrupted || (isArmed && !isQuiet()) || hasWatchedChange(tables)) stop(point);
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

function stop(point: i32): void {
  // A turn that is only rehearsed is undone afterwards.
  if (Local.rehearsed) return;
  const record = shared().record;
  // A function that has passed no point has run nothing yet, so its caller has run last.
  let last = record;
  while (!load<u32>(last, POINT) && changetype<CallRecord>(last).caller) last = changetype<CallRecord>(last).caller;
  shared().lastPoint = load<u32>(last, POINT);
  if (point) store<u32>(record, point, POINT);
  stayAwake();
  debugStop(point);
}

@inline
export function beginTurn(): void {
  steps = TURN_STEPS;
}

/** Between turns `turnSteps` is 0, so it doesn't show which modules have slept. */
@inline
export function endTurn(): void {
  store<u64>(TURN_STEPS, 0);
  steps = OUTER_STEPS;
}

/** An `exit` or a failure leaves its records in frames that the next call from the host reuses. */
@inline
export function forgetCalls(): void {
  store<usize>(RECORD, 0);
  endTurn();
}
