// Runs the phases that a model's own `main` asks for, one at a time. Now and then the host chooses the worker count.
import { exit } from '../failure';
import { planPhases, runsAlone, sliceIsOver } from '../imports';
import { ABANDON, Local } from '../state';
import { checkInterval, runOnWorkers } from './run';

/** The exit status of a run that is interrupted. */
const INTERRUPTED = 130;

let workers = 1;
/** Phases since the host was last asked. */
let done = 0;
let nextCheck = 0;

/** Runs the present phase of a Top. Unless `isNew`, the last phase was that Top's too. */
export function runTop(top: i32, isNew: i32): void {
  if (done == nextCheck || isNew) {
    if (isNew || sliceIsOver()) {
      workers = planPhases(isNew ? top : 0, Local.stack, done);
      if (!workers) exit(INTERRUPTED);
      done = 0;
    }
    nextCheck = done + checkInterval(done);
  }
  done++;
  const now = Local.now;
  if (runOnWorkers(1, workers) & ABANDON) {
    // The failure is known, and only main is left to unwind.
    Local.abandoned = true;
    unreachable();
  }
  Local.now = now;
}

export function phasesSincePlan(): i32 {
  return done;
}

/** Precedes a phase that main runs without the workers. */
export function beginPhaseAlone(site: i32): void {
  if (!runsAlone(site)) exit(INTERRUPTED);
}
