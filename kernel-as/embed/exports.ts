// The entry file of the embed target. docs/reference/wasm-contract.md describes each export.
import './atomic';

export { findMember, getFloat, getInteger, setFloat, setInteger } from './access';
export { findNet, netCapacity, netCount, netWidth, peek, pull, push, scratch } from './access';
export { exitStatus, finish, recover, run, start, state, time } from './run';
