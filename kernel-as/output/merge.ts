// Puts the workers' records into serial order. Worker 0 does this while the others wait.
import { emit, flush } from './sink';
import { Local, RECORDS_OFFSET, STACK_RESERVE, Worker, workerAt } from '../state';

/** In place of a channel: the record is the library's, to be replayed. */
export const DEFERRED: u16 = 0;

/** As in contract/processes.ts. */
const RECORDS_CHANNEL = 4;
const PAUSE_CHANNEL = 5;

/** Followed by `size` bytes, padded to 8. */
@unmanaged
export class OutputRecord {
  time: i64;
  rank: i32;
  channel: u16;
  size: u16;
}

export const RECORD_HEADER: usize = 16;

@inline
export function recordSpan(size: usize): usize {
  return RECORD_HEADER + ((size + 7) & ~7);
}

export function clearRecords(worker: Worker): void {
  worker.recordsFront = worker.recordsEnd = changetype<usize>(worker) + RECORDS_OFFSET;
}

@inline
function isAfter(record: OutputRecord, time: i64, rank: i32): bool {
  return record.time > time || (record.time == time && record.rank > rank);
}

/**
 * Passes on every record of the first `workers` workers up to the module `rank` in the present phase. `paused` is the
 * block of a worker that waits there to go on.
 */
export function merge(workers: i32, rank: i32, paused: usize = 0): void {
  const deferring = Local.deferring;
  const site = Local.site;
  Local.deferring = false;
  Local.merging = true;
  Local.stackLimit -= STACK_RESERVE;
  while (mergeTurn(workers, rank)) {}
  if (paused && Local.forwarding) {
    emit(PAUSE_CHANNEL, paused + offsetof<Worker>('rank'), 4);
    flush();
  }
  Local.stackLimit += STACK_RESERVE;
  Local.merging = false;
  Local.site = site;
  Local.deferring = deferring;
}

/** Passes on the records of the earliest turn of a module. Returns false if there is none up to `lastRank`. */
function mergeTurn(workers: i32, lastRank: i32): bool {
  let earliest = -1;
  let time = Local.now;
  let rank = lastRank;
  for (let index = 0; index < workers; index++) {
    const worker = workerAt(index);
    const record = changetype<OutputRecord>(worker.recordsFront);
    if (worker.recordsFront == worker.recordsEnd || isAfter(record, time, rank)) continue;
    earliest = index;
    time = record.time;
    rank = record.rank;
  }
  if (earliest < 0) return false;

  const worker = workerAt(earliest);
  const end = worker.recordsEnd;
  let front = worker.recordsFront;
  do {
    front = Local.forwarding ? forward(front) : passOn(front);
  } while (front < end && !isAfter(changetype<OutputRecord>(front), time, rank));
  if (front == end) clearRecords(worker);
  else worker.recordsFront = front;
  return true;
}

/** Returns the address of the next record. */
@inline
export function passOn(start: usize): usize {
  const record = changetype<OutputRecord>(start);
  if (record.channel == DEFERRED) modelReplay(<i32>(start + RECORD_HEADER));
  else emit(record.channel, start + RECORD_HEADER, record.size);
  return start + recordSpan(record.size);
}

function forward(start: usize): usize {
  const span = recordSpan(changetype<OutputRecord>(start).size);
  emit(RECORDS_CHANNEL, start, span);
  return start + span;
}
