// The entry file of a build for the debugger. `DebugExports` in contract/debug.ts says what it adds.
import { planSoon } from '../scheduler/own-main';
import { Local, SLICE_OVER } from '../state';

export * from '../exports';
export { rouse } from '../sleep/sleep';
export { currentPosition as runningPosition } from '../state';

export function endSliceSoon(): void {
  if (Local.entry) Local.flags |= SLICE_OVER;
  planSoon();
}
