// A run from start to finish, with no help from the host but a call of `recover` after a trap.
import { DEFAULT_LOOP_LIMIT, FailureKind, RunState } from '../contract.generated';
import { rouse } from '../sleep/sleep';
import { Local } from '../state';
import { modelMap } from './map';
import { reportFailure } from './report';
import { leaveFinal, runFinals, schedule } from './schedule';
import * as core from '../exports';

const enum Stage {
  Initialising,
  Stepping,
  InMain,
  Finishing,
}

const LONGEST_SLICE: i64 = 1 << 30;
const RUN_FAILED = 3;

let present = RunState.New;
let stage = Stage.Initialising;
let status = 0;
/** 0 until Top is constructed. */
export let top: usize = 0;

export function start(loopLimit: i32): RunState {
  if (present != RunState.New) return present;
  core.initialise(loopLimit > 0 ? loopLimit : <i32>DEFAULT_LOOP_LIMIT);
  if (!core.addWorker(0)) {
    status = RUN_FAILED;
    return (present = RunState.Failed);
  }
  core.becomeWorker(0, false);
  adopt(core.construct());
  stage = Stage.Stepping;
  return (present = RunState.Running);
}

/** Makes this the Top whose phases run. 0 changes nothing. */
export function adopt(newTop: usize): void {
  if (newTop) schedule((top = newTop));
}

export function run(phases: i64): RunState {
  const end = Local.now + min(phases, i64.MAX_VALUE - Local.now);
  if (present == RunState.Running && modelMap().lendsMemory) rouse();
  while (present == RunState.Running && Local.now < end) runSlice(end);
  return present;
}

/** Runs towards the time `end`, for as long as the host allows. */
export function runSlice(end: i64): void {
  if (core.runSlice(<i32>min(end - Local.now, LONGEST_SLICE), 1)) present = RunState.Stopped;
}

/** Calls the model's own `main`. A return from it is an `exit`, unless the host calls it again. */
export function runMain(count: i32, words: i32): void {
  stage = Stage.InMain;
  status = core.runMain(count, words);
  present = RunState.Exited;
}

export function finish(printsEnd: bool): RunState {
  if (present == RunState.New || present >= RunState.Failed) return present;
  const end = <f64>(Local.now - <i64>(present == RunState.Stopped));
  // An `exit` in a final block leaves the destructors to another call, as one in a phase does.
  if (present != RunState.Exited) runFinals(top, end);
  stage = Stage.Finishing;
  if (printsEnd && present != RunState.Exited) core.printEnd(end);
  core.finish();
  return (present = RunState.Finished);
}

export function recover(kind: i32): RunState {
  core.recover(kind);
  core.flush();
  if (core.failureKind() == FailureKind.Exit) {
    status = core.failureDetail();
    leaveFinal();
    return (present = stage == Stage.Finishing ? RunState.Finished : RunState.Exited);
  }
  const when = stage == Stage.Initialising ? 'during initialisation' : stage == Stage.Finishing ? 'after the run' : '';
  reportFailure(top, when, stage == Stage.InMain);
  status = RUN_FAILED;
  return (present = RunState.Failed);
}

export function state(): RunState {
  return present;
}

export function exitStatus(): i32 {
  return status;
}

export function time(): i64 {
  return Local.now;
}
