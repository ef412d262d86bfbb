// Keeps a module from sleeping through code that the debugger or coverage must see each time.
import { ASLEEP, entryAt } from '../scheduler/entries';
import { Local } from '../state';

/** It starts the running module's way to sleep again. That is no change, so a deadlock is proved all the same. */
export function stayAwake(): void {
  if (Local.entry != Local.rehearsed) entryAt(Local.entry).quietTurns = ASLEEP + 1;
}
