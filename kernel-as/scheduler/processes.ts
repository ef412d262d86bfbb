// For a run in several processes, each with some of the modules. Their hosts meet after every phase.
import { nextAlarm } from '../sleep/alarms';
import { merge, passOn } from '../output/merge';
import { beginMetering } from '../sleep/meters';
import { flush } from '../output/sink';
import { allAsleep, noteMove } from '../sleep/sleep';
import { Local, STOP, blockOf } from '../state';

/** Precedes each phase. Even a lone worker must record its output, since other processes' may come first. */
export function beginRecording(): void {
  Local.deferring = Local.forwarding = true;
}

/** Hands the host the phase's records, up to those of the module `rank`. */
export function forwardRecords(workers: i32, rank: i32): void {
  merge(workers, rank);
  flush();
}

/** Takes the records of all processes, in serial order. */
export function replayRecords(start: usize, end: usize): void {
  while (start < end) start = passOn(start);
  flush();
}

/** The first phase in which a module of this process is awake, unless a net wakes one. */
export function nextBusyPhase(workers: i32): f64 {
  let time = i64.MAX_VALUE;
  for (let index = workers - 1; index >= 0; index--) {
    Local.block = blockOf(index);
    time = min(time, allAsleep() ? nextAlarm() : Local.now);
  }
  return <f64>time;
}

/** Follows a push or a pull that another process made in the last phase, as `noteMove` follows one's own. */
export function noteRemoteMove(net: usize, word: usize, isPush: i32, count: u32): void {
  Local.now--;
  beginMetering();
  noteMove(net, word, isPush, count);
  Local.now++;
}

export function setTime(time: f64, stopped: bool): void {
  Local.now = <i64>time;
  Local.flags = stopped ? STOP : 0;
}
