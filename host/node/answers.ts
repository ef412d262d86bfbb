// What a thread that runs a model answers when the main thread interrupts it: see inspected-threads.ts.
import type { Sighting } from '../core/platform/platform.js';

export interface Answers {
  sighting(mostCalls?: number): Sighting;
  /** Only worker 0 of the command line has it. It gives the message for a run that is held up, if it can. */
  interruptionText?(sightings: Sighting[]): string | undefined;
}

/** The thread's global that holds them. */
export const ANSWERS = '__sitarAnswers';

export function offerAnswers(answers: Answers): void {
  Reflect.set(globalThis, ANSWERS, answers);
}
