// Works out the earliest phase in which a module can next use a port, from the states and timers of its threads.
import * as clocks from '../clocks/index';
import { FORECAST_SIZE, Forecast } from '../contract.generated';
import { ASLEEP, entryAt } from '../scheduler/entries';
import { Local } from '../state';

/** It is called after the module's turn in the present phase. */
export function earliestUse(entry: usize, forecast: usize): i64 {
  const module = <usize>entryAt(entry).address;
  // A sleeper's states may be those of the other phase.
  const next = ownTimeOf(entry) + (entryAt(entry).quietTurns == ASLEEP ? 0 : 1);
  let earliest = i64.MAX_VALUE;
  for (; load<usize>(forecast); forecast += FORECAST_SIZE) {
    const thread = changetype<Forecast>(forecast);
    const lead = load<u32>(thread.leads + ((load<u32>(module + thread.state) & thread.stateMask) << 2));
    const timer = lead & 1 ? <i64>min<u64>(load<u64>(module + thread.timer), 1 << 62) : 0;
    earliest = min(earliest, max(timer, next) + <i64>(lead >> 1));
  }
  if (clocks.HAS_CLOCKS) return clocks.timeOfTurn(entry, earliest);
  return earliest;
}

/** That of the module's last turn. Its timers and leads are in its own time too. */
@inline
function ownTimeOf(entry: usize): i64 {
  if (clocks.HAS_CLOCKS) return clocks.turnsBefore(entry, Local.now + 1) - 1;
  return Local.now;
}
