// How a model has cut its run short on one rank, in a form that can go to the others.
import type { Engine } from '../../core/start/engine.js';
import { RunFailure } from '../../core/api/errors.js';

export type Outcome = { exitCode: number } | Pick<RunFailure, 'reason' | 'place' | 'context' | 'time' | 'instance'>;

export function failureOf(action: () => void): RunFailure | undefined {
  try {
    action();
  } catch (error) {
    if (error instanceof RunFailure) return error;
    throw error;
  }
  return undefined;
}

/** Undefined if the model has neither failed nor called `exit`. */
export function outcomeOf({ exitCode }: Engine, failure: RunFailure | undefined): Outcome | undefined {
  if (failure) return { ...failure };
  return exitCode === undefined ? undefined : { exitCode };
}

/** Leaves the engine as if that had happened to it, and throws a failure. */
export function adoptOutcome(engine: Engine, outcome: Outcome): void {
  engine.stopped = true;
  engine.broken = !('exitCode' in outcome);
  engine.exitCode = 'exitCode' in outcome ? outcome.exitCode : undefined;
  if (!('exitCode' in outcome))
    throw new RunFailure(outcome.reason, outcome.place, outcome.context, outcome.time, outcome.instance);
}
