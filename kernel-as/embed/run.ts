// A run from start to finish, with no help from the host but a call of `recover` after a trap.
import * as core from '../exports';
import { Failure } from '../failure';
import { Local } from '../state';
import { reportFailure } from './report';
import { leaveFinal, runFinals, schedule } from './schedule';

export const enum State {
  New,
  Running,
  Stopped,
  Exited,
  Failed,
  Finished,
}

const enum Stage {
  Initialising,
  Stepping,
  Finishing,
}

const DEFAULT_LOOP_LIMIT = 1_000_000;
const LONGEST_SLICE: i64 = 1 << 30;
const RUN_FAILED = 3;

let present = State.New;
let stage = Stage.Initialising;
let status = 0;
/** 0 until Top is constructed. */
export let top: usize = 0;

export function start(loopLimit: i32): State {
  if (present != State.New) return present;
  core.initialise(loopLimit > 0 ? loopLimit : DEFAULT_LOOP_LIMIT);
  if (!core.addWorker(0)) {
    status = RUN_FAILED;
    return (present = State.Failed);
  }
  core.becomeWorker(0, false);
  top = core.construct();
  schedule(top);
  stage = Stage.Stepping;
  return (present = State.Running);
}

export function run(phases: i64): State {
  const end = Local.now + min(phases, i64.MAX_VALUE - Local.now);
  while (present == State.Running && Local.now < end)
    if (core.runSlice(<i32>min(end - Local.now, LONGEST_SLICE), 1)) present = State.Stopped;
  return present;
}

export function finish(printsEnd: bool): State {
  if (present == State.New || present >= State.Failed) return present;
  const end = <f64>(Local.now - <i64>(present == State.Stopped));
  // An `exit` in a final block leaves the destructors to another call, as one in a phase does.
  if (present != State.Exited) runFinals(top, end);
  stage = Stage.Finishing;
  if (printsEnd && present != State.Exited) core.printEnd(end);
  core.finish();
  return (present = State.Finished);
}

export function recover(kind: i32): State {
  core.recover(kind);
  core.flush();
  if (core.failureKind() == Failure.Exit) {
    status = core.failureDetail();
    leaveFinal();
    return (present = stage == Stage.Finishing ? State.Finished : State.Exited);
  }
  reportFailure(top, stage == Stage.Initialising ? 'during initialisation' : stage == Stage.Finishing ? 'after the run' : '');
  status = RUN_FAILED;
  return (present = State.Failed);
}

export function state(): State {
  return present;
}

export function exitStatus(): i32 {
  return status;
}

export function time(): i64 {
  return Local.now;
}
