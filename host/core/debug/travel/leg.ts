// How the debugger's motions talk to the run. A motion is a generator: it yields a leg, which is a stretch to run
// forwards, and gets back the sight at which that leg has ended. So a motion reads as a sequence of steps, although the
// run calls the debugger and not the other way round.
import type { Stop } from '../../api/debugging.js';
import type { Stuck } from '../../api/waiting.js';
import type { Hit } from '../model/breakpoints.js';
import type { Moment } from '../model/moment.js';
import type { View } from '../model/view.js';
import type { Snapshot } from './history.js';

export interface Leg {
  /** Without one, it goes on from the present moment. */
  from?: Snapshot;
  /** It ends at this moment at the latest. */
  until?: Moment;
  /** It must see the model before the phase with this time. */
  seesTime?: number;
  seesBreakpoints?: boolean;
  /** A hit comes before an interrupt at the same moment, since the next motion would go past it. */
  reportsHit?: boolean;
  /** It ends once the model is proved to be stuck. */
  looksForStuck?: boolean;
  /** It sees every point of the module at this address, or of all the model. */
  seesPointsOf?: number | 'all';
  /** It sees the return of each function whose record has this address. */
  seesReturnOf?: number;
  /** Takes each sight, and some that it hasn't asked for. True ends the leg. */
  visit?(sight: Sight): boolean;
}

/** The model at a point, at a function's return, between two phases, or at its end. */
export interface Sight {
  moment: Moment;
  view: View;
  /** How many Tops a model's own `main` has begun to run. */
  tops: number;
  hit?: Hit;
  /** At a return that the leg has asked for: the address of the function's result, or 0. */
  result?: number;
  stuck?: Stuck;
  /** The run can't go on. This ends any leg, and so does an interrupt. */
  ending?: Pick<Stop, 'reason' | 'message' | 'exitCode'>;
  isInterrupted?: boolean;
}

export type Journey<Result> = Generator<Leg, Result, Sight>;
