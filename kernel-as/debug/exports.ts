// The entry file of a build for the debugger. `DebugExports` in contract/debug.ts says what it adds.
export * from '../exports';
export { rouse } from '../sleep/sleep';
export { currentPosition as runningPosition } from '../state';
