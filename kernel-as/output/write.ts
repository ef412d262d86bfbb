// Takes a module's output. One worker writes it at once. Several workers record it, and merge.ts puts it in order.
import { LOG_MARKS_CHANNEL, OUTPUT_RECORD_SIZE, OutputRecord, STANDARD_INPUT } from '../contract.generated';
import { WORKER_BLOCK_RECORDS } from '../contract.generated';
import { hostRead } from '../imports';
import { copyBytes } from '../memory/bytes';
import { hasEarlierModule } from '../scheduler/entries';
import { haltForMerge } from '../scheduler/halts';
import { DRAIN, Local, RECORDS_SIZE, WorkerState, currentPosition, self } from '../state';
import { DEFERRED, recordSpan } from './merge';
import { emit, flush } from './sink';

/** Merging between phases is cheaper than halting within one, so it is asked for long before the buffer is full. */
const DRAIN_LEVEL: usize = RECORDS_SIZE >> 3;
const LARGEST_RECORD: usize = 1 << 15;

/** The turn in which this worker last waited for the merge. */
let awaitedTime: i64 = -1;
let awaitedEntry: usize = 0;

function addRecord(channel: u16, size: usize): usize {
  const worker = self();
  const span = recordSpan(size);
  const level = worker.recordsEnd + span - (Local.block + WORKER_BLOCK_RECORDS);
  if (level > RECORDS_SIZE) haltForMerge();
  else if (level > DRAIN_LEVEL) Local.flags |= DRAIN;
  const start = worker.recordsEnd;
  const record = changetype<OutputRecord>(start);
  record.time = Local.now;
  record.position = currentPosition();
  record.channel = channel;
  record.length = <u16>size;
  worker.recordsEnd = start + span;
  return start + OUTPUT_RECORD_SIZE;
}

export function write(channel: i32, bytes: i32, count: i32): void {
  if (!Local.deferring) {
    emit(channel, <usize>bytes, <usize>count);
    return;
  }
  for (let done: usize = 0; done < <usize>count; done += LARGEST_RECORD) {
    const size = min(<usize>count - done, LARGEST_RECORD);
    copyBytes(<i32>addRecord(<u16>channel, size), bytes + <i32>done, <i32>size);
  }
}

/** Writes the low `count` bytes of a number. */
export function writeWord(channel: i32, word: i32, count: i32): void {
  self().word = word;
  write(channel, <i32>(Local.block + offsetof<WorkerState>('word')), count);
}

export function markLog(log: i32): void {
  writeWord(LOG_MARKS_CHANNEL, log, 4);
}

@inline
export function isDeferring(): i32 {
  return <i32>Local.deferring;
}

@inline
export function isFirstWorker(): i32 {
  return <i32>(Local.index == 0);
}

/** Gives room for a record that the library will replay. It may be called only while `isDeferring()`. */
@inline
export function defer(size: i32): i32 {
  return <i32>addRecord(DEFERRED, <usize>size);
}

@inline
function hasAwaitedInThisTurn(): bool {
  return awaitedTime == Local.now && awaitedEntry == Local.entry;
}

export function awaitOutput(): void {
  if (!Local.deferring) return;
  if (hasAwaitedInThisTurn() && self().recordsFront == self().recordsEnd) return;
  haltForMerge();
  awaitedTime = Local.now;
  awaitedEntry = Local.entry;
}

/**
 * Returns once every module that precedes the running one in this phase has had its turn, and traps if one has failed.
 * With lookahead, `awaitOthers` does this.
 */
export function awaitEarlierModules(): void {
  if (!Local.deferring || Local.lookahead || hasAwaitedInThisTurn()) return;
  // Other processes' schedules aren't known here.
  let mustWait = Local.forwarding;
  for (let index = 0; index < Local.workers; index++) mustWait = mustWait || hasEarlierModule(index);
  if (mustWait) awaitOutput();
}

export function fileRead(file: i32, bytes: i32, count: i32): i32 {
  // A prompt shows before the model waits for its answer.
  if (file == STANDARD_INPUT) {
    awaitOutput();
    flush();
  }
  return hostRead(file, bytes, count);
}
