// Gives one module a turn ahead of time, so that the host can see whether it changes anything. The host does this in an
// instance of its own, and puts the memory back afterwards. `KernelExports` in contract/exports.ts has the details.
import * as clocks from '../clocks/index';
import { Rehearsed } from '../contract.generated';
import { ENTRY_SIZE, entryAt } from '../scheduler/entries';
import { Local, settings } from '../state';

export function stackPointer(): usize {
  return Local.stack;
}

export function rehearse(position: i32, type: i32, address: i32, time: f64, stack: usize): i32 {
  const entry = settings().entries + <usize>position * ENTRY_SIZE;
  const own = entryAt(entry);
  const first = load<u64>(entry);
  const second = load<u64>(entry, 8);
  own.address = address;
  // The turn watches its nets and the clock. If it is quiet the count then overflows, so it doesn't try to sleep.
  own.quietTurns = i8.MAX_VALUE;
  Local.rehearsed = entry;
  Local.now = <i64>time;
  if (clocks.HAS_CLOCKS) {
    Local.now = clocks.globalTimeOf(clocks.clockOfModule(address), <u64>time);
    clocks.setClock(clocks.clockOfModule(address));
  }
  Local.stack = stack;
  Local.changedAt = -1;
  Local.awaitsClock = false;
  modelRun(type, <i32>entry, <i32>(entry + ENTRY_SIZE));
  store<u64>(entry, first);
  store<u64>(entry, second, 8);
  return Local.changedAt >= 0 ? Rehearsed.Changes : Local.awaitsClock ? Rehearsed.AwaitsClock : Rehearsed.Quiet;
}
