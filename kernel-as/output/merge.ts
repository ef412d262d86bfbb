// Puts the workers' records into serial order. Worker 0 does this while the others wait.
import { OUTPUT_RECORD_SIZE, OutputRecord, PAUSE_CHANNEL, RECORDS_CHANNEL } from '../contract.generated';
import { WORKER_BLOCK_RECORDS } from '../contract.generated';
import { Local, STACK_RESERVE, WorkerState, forgetArena, workerAt } from '../state';
import { emit, flush } from './sink';

/** The channel of a record that holds no text, but an operation on a stream, which the C++ library replays. */
export const DEFERRED: u16 = 0;

@inline
export function recordSpan(size: usize): usize {
  return OUTPUT_RECORD_SIZE + ((size + 7) & ~7);
}

export function clearRecords(worker: WorkerState): void {
  worker.recordsFront = worker.recordsEnd = changetype<usize>(worker) + WORKER_BLOCK_RECORDS;
}

@inline
function isAfter(record: OutputRecord, time: i64, position: i32): bool {
  return record.time > time || (record.time == time && record.position > position);
}

/**
 * Passes on every record of the first `workers` workers up to the module at `position` in the present phase. `halted` is
 * the block of a worker that waits there to go on.
 */
export function merge(workers: i32, position: i32, halted: usize = 0): void {
  const deferring = Local.deferring;
  const site = Local.site;
  Local.deferring = false;
  Local.merging = true;
  forgetArena();
  Local.stackLimit -= STACK_RESERVE;
  while (mergeTurn(workers, position)) {}
  if (halted && Local.forwarding) {
    emit(PAUSE_CHANNEL, halted + offsetof<WorkerState>('position'), 4);
    flush();
  }
  Local.stackLimit += STACK_RESERVE;
  Local.merging = false;
  Local.site = site;
  Local.deferring = deferring;
}

/** Passes on the records of the earliest turn of a module. Returns false if there is none up to `lastPosition`. */
function mergeTurn(workers: i32, lastPosition: i32): bool {
  let earliest = -1;
  let time = Local.now;
  let position = lastPosition;
  for (let index = 0; index < workers; index++) {
    const worker = workerAt(index);
    const record = changetype<OutputRecord>(worker.recordsFront);
    if (worker.recordsFront == worker.recordsEnd || isAfter(record, time, position)) continue;
    earliest = index;
    time = record.time;
    position = record.position;
  }
  if (earliest < 0) return false;

  const worker = workerAt(earliest);
  const end = worker.recordsEnd;
  let front = worker.recordsFront;
  do {
    front = Local.forwarding ? forward(front) : passOn(front);
  } while (front < end && !isAfter(changetype<OutputRecord>(front), time, position));
  if (front == end) clearRecords(worker);
  else worker.recordsFront = front;
  return true;
}

/** Writes or replays one record, and returns the address of the next. */
@inline
export function passOn(start: usize): usize {
  const record = changetype<OutputRecord>(start);
  if (record.channel == DEFERRED) modelReplay(<i32>(start + OUTPUT_RECORD_SIZE));
  else emit(record.channel, start + OUTPUT_RECORD_SIZE, record.length);
  return start + recordSpan(record.length);
}

function forward(start: usize): usize {
  const span = recordSpan(changetype<OutputRecord>(start).length);
  emit(RECORDS_CHANNEL, start, span);
  return start + span;
}
