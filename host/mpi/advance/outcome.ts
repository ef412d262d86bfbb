// Carries an exit or a failure of the model from the rank on which it happened to the others.
import { RunFailure } from '../../core/api/errors.js';
import { Halt } from '../../core/start/engine.js';

export type Outcome =
  { exitCode: number } | Pick<RunFailure, 'reason' | 'place' | 'context' | 'time' | 'instance' | 'backtrace'>;

/** Unwinds a module that has paused, once an earlier one has failed on another rank. */
export class Overtaken extends Error {}

/** Runs the action. Undefined unless the model fails or calls `exit` in it. The host's own errors are thrown on. */
export function outcomeOf(action: () => unknown): Outcome | undefined {
  try {
    action();
    return undefined;
  } catch (halt) {
    if (!(halt instanceof Halt)) throw halt;
    if ('exitCode' in halt.ending) return halt.ending;
    const { error } = halt.ending;
    if (error instanceof RunFailure) return { ...error };
    if (error instanceof Overtaken) return undefined;
    throw halt;
  }
}

/** What to throw so that this rank ends in the same way. */
export function haltOf(outcome: Outcome): Halt {
  if ('exitCode' in outcome) return new Halt(outcome);
  const { reason, place, context, time, instance, backtrace } = outcome;
  return new Halt({ error: new RunFailure(reason, place, context, time, instance, backtrace) });
}
