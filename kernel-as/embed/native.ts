// The entry file of the native target, whose host is the C in host/cli/native/runtime/.
import './atomic';

export { flush, reserveTable } from '../exports';
export { adopt, exitStatus, finish, recover, runMain, runSlice, start, state, time } from './run';
