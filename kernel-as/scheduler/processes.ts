// The exports for a run in several processes, whose hosts exchange tokens and output after every phase.
// `ProcessExports` in contract/processes.ts says what each does.
import { merge, passOn } from '../output/merge';
import { flush } from '../output/sink';
import { beginMetering } from '../sleep/meters';
import { noteMove } from '../sleep/sleep';
import { Local, blockOf } from '../state';
import { endOfIdling, isIdle } from './idling';

/** Even a lone worker must record its output, since other processes' may come first. */
export function beginRecording(): void {
  Local.deferring = Local.forwarding = true;
}

export function forwardRecords(workers: i32, position: i32): void {
  merge(workers, position);
  flush();
}

export function replayRecords(start: usize, end: usize): void {
  while (start < end) start = passOn(start);
  flush();
}

export function nextBusyPhase(workers: i32): f64 {
  let time = i64.MAX_VALUE;
  for (let index = workers - 1; index >= 0; index--) {
    Local.block = blockOf(index);
    time = min(time, isIdle() ? endOfIdling() : Local.now);
  }
  return <f64>time;
}

export function noteRemoteMove(net: usize, word: usize, isPush: i32, count: u32): void {
  Local.now--;
  beginMetering();
  noteMove(net, word, isPush, count);
  Local.now++;
}
