// Runs the phases that a model's own `main` asks for, one at a time. Now and then the host chooses the worker count.
import { OBSERVED_FOLLOWS_MAIN, OBSERVED_IS_MARKED, OBSERVED_PHASES_ALLOWED } from '../contract.generated';
import { wakeAll } from '../exports';
import { exit } from '../failure';
import { hostFollowTop, planPhases, reportEndOfTop, runsAlone, sliceIsOver } from '../imports';
import { gatherChanges, publishChanges } from '../sleep/last-change';
import { beginMetering } from '../sleep/meters';
import { rouse } from '../sleep/sleep';
import { ABANDON, Local, blockOf, settings } from '../state';
import { runPhase } from './phase';
import { checkInterval, runOnWorkers } from './run';

/** The exit status of a run that is interrupted. */
const INTERRUPTED = 130;
const NONE: i64 = -1;

/** 0 until a Top has run. */
let workers = 0;
/** The phase with which the Top that ran last would go on. There is none during a phase. */
let nextPhase = NONE;
/** Whether main has changed nothing since the last phase. */
let isUndisturbed = false;
/** Phases since the host was last asked. */
let done = 0;
let nextCheck = 0;
/** The value of `done` at which an observer must see the model. */
let allowed = 0;
/** The same for the phases that run without the workers. */
let doneAlone = 0;
let nextCheckAlone = 0;

/** Runs the first phase of a Top. */
export function runNewTop(top: i32): void {
  // The modules of an earlier Top may have left alarms.
  wakeAll(workers);
  Local.now = settings().steadyFrom = nextPhase = 0;
  plan(top);
  nextCheck = min(checkInterval(0), allowed);
  runNextPhase(0);
}

/** Runs that Top's next phase, if `now` is its time, and returns whether it is. */
export function runNextPhase(now: i64): i32 {
  if (now != nextPhase || now == NONE) return false;
  Local.now = now;
  nextPhase = NONE;
  isUndisturbed = false;
  if (done == nextCheck) checkSlice();
  done++;
  if (workers > 1) {
    runTogether();
  } else {
    runPhase();
    Local.entry = 0;
    Local.site = 0;
  }
  nextPhase = now + 1;
  isUndisturbed = true;
  return true;
}

function checkSlice(): void {
  if (done == allowed || load<u32>(OBSERVED_IS_MARKED) || sliceIsOver()) plan(0);
  nextCheck = min(done + checkInterval(done), allowed);
}

/** Has the host asked again before the next phase. */
export function checkSoon(): void {
  nextCheck = done;
}

/** Has the host plan a new slice before the next phase. */
export function planSoon(): void {
  allowed = nextCheck = done;
}

function plan(newTop: i32): void {
  showChanges();
  workers = planPhases(newTop, Local.stack, done);
  if (!workers) exit(INTERRUPTED);
  done = 0;
  allowed = load<i32>(OBSERVED_PHASES_ALLOWED);
  if (!allowed) allowed = i32.MAX_VALUE;
}

/** Lets the host take its last look at the Top that has run. */
export function endTop(): void {
  showChanges();
  reportEndOfTop(done);
}

/** A lone worker runs main's phases outside any slice. */
export function showChanges(): void {
  publishChanges();
  gatherChanges();
}

export function swapTime(time: f64): f64 {
  const before = Local.now;
  Local.now = <i64>time;
  return <f64>before;
}

function runTogether(): void {
  const now = Local.now;
  if (runOnWorkers(1, workers) & ABANDON) {
    // The failure is known, and only main is left to unwind.
    Local.abandoned = true;
    unreachable();
  }
  if (load<u32>(OBSERVED_IS_MARKED)) checkSoon();
  Local.now = now;
}

/** Precedes anything that main does, and that a sleeping module might notice: see compiler/sleep/disturbances.ts. */
@inline
export function disturb(): void {
  if (isUndisturbed) rouseAll();
}

function rouseAll(): void {
  isUndisturbed = false;
  const now = Local.now;
  Local.now = nextPhase;
  for (let index = workers - 1; index >= 0; index--) {
    Local.block = blockOf(index);
    rouse();
  }
  Local.now = now;
}

export function phasesSincePlan(): i32 {
  return done;
}

/** Precedes the first phase that main runs of this Top without the workers. */
export function followTop(top: i32, isNew: i32, now: i64, site: i32): void {
  if (!load<u32>(OBSERVED_FOLLOWS_MAIN)) return;
  const before = Local.now;
  Local.now = now;
  beginMetering();
  if (!IS_EMBEDDED) hostFollowTop(top, isNew, Local.stack, done, site);
  nextCheckAlone = doneAlone;
  Local.now = before;
}

/** Precedes a phase that main runs without the workers. */
@inline
export function beginPhaseAlone(site: i32): void {
  if (doneAlone++ == nextCheckAlone) checkAlone(site);
}

function checkAlone(site: i32): void {
  if (!runsAlone(site)) exit(INTERRUPTED);
  if (load<u32>(OBSERVED_FOLLOWS_MAIN)) {
    beginMetering();
    nextCheckAlone = doneAlone;
    return;
  }
  // The count may wrap, which only starts the intervals again.
  nextCheckAlone = doneAlone + checkInterval(doneAlone & i32.MAX_VALUE) - 1;
}
