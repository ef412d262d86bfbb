// Output as a module sees it: direct on one worker, and recorded for the merge on several.
import { copyBytes } from '../memory/bytes';
import { hasEarlierModule } from '../scheduler/entries';
import { hostRead } from '../imports';
import { pause } from '../scheduler/halts';
import { DEFERRED, OutputRecord, RECORD_HEADER, recordSpan } from './merge';
import { emit, flush } from './sink';
import { DRAIN, Local, RECORDS_OFFSET, RECORDS_SIZE, Worker, currentRank, self } from '../state';

/** Merging between phases is cheaper than pausing within one, so it is asked for long before the buffer is full. */
const DRAIN_LEVEL: usize = RECORDS_SIZE >> 3;
const LARGEST_RECORD: usize = 1 << 15;
const STANDARD_INPUT = 0;
/** As in contract/layout.ts. */
const LOG_MARKS_CHANNEL = 3;

/** The turn in which this worker last waited for the merge. */
let awaitedTime: i64 = -1;
let awaitedEntry: usize = 0;

function addRecord(channel: u16, size: usize): usize {
  const worker = self();
  const span = recordSpan(size);
  const level = worker.recordsEnd + span - (Local.block + RECORDS_OFFSET);
  if (level > RECORDS_SIZE) pause();
  else if (level > DRAIN_LEVEL) Local.flags |= DRAIN;
  const start = worker.recordsEnd;
  const record = changetype<OutputRecord>(start);
  record.time = Local.now;
  record.rank = currentRank();
  record.channel = channel;
  record.size = <u16>size;
  worker.recordsEnd = start + span;
  return start + RECORD_HEADER;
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

export function markLog(log: i32): void {
  self().logMark = log;
  write(LOG_MARKS_CHANNEL, <i32>(Local.block + offsetof<Worker>('logMark')), 4);
}

@inline
export function isDeferring(): i32 {
  return <i32>Local.deferring;
}

/** Only while `isDeferring()`. */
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
  pause();
  awaitedTime = Local.now;
  awaitedEntry = Local.entry;
}

/**
 * Returns once every module that precedes the running one in this phase has had its turn, and traps if one has failed.
 * Without barriers, `awaitOthers` does this.
 */
export function awaitEarlierModules(): void {
  if (!Local.deferring || Local.lane || hasAwaitedInThisTurn()) return;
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
