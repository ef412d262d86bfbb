// The earliest time at which a module can next use a port, from its states and timers: see `FORECAST` in the contract.
import { ASLEEP, entryAt } from '../scheduler/entries';
import { Local } from '../state';

const THREAD_SIZE: usize = 16;

@unmanaged
class Thread {
  /** 0 ends the list. */
  leads: usize;
  state: usize;
  stateMask: u32;
  timer: usize;
}

/** After the module's turn in the present phase. */
export function nextUse(entry: usize, forecast: usize): i64 {
  const module = <usize>entryAt(entry).address;
  // A sleeper's states may be those of the other phase.
  const next = Local.now + (entryAt(entry).quiet == ASLEEP ? 0 : 1);
  let earliest = i64.MAX_VALUE;
  for (; load<usize>(forecast); forecast += THREAD_SIZE) {
    const thread = changetype<Thread>(forecast);
    const lead = load<u32>(thread.leads + ((load<u32>(module + thread.state) & thread.stateMask) << 2));
    const timer = lead & 1 ? <i64>min<u64>(load<u64>(module + thread.timer), 1 << 62) : 0;
    earliest = min(earliest, max(timer, next) + <i64>(lead >> 1));
  }
  return earliest;
}
