import type { Location } from '../source/source-file.js';

/**
 * A behavior's control flow, for proving the phase in which each piece of code runs.
 * Strings name member functions of the module's class, which take no arguments and hold all of the user's code.
 */
export type Flow =
  | { kind: 'code'; code: string }
  /** A literal count is a number; any other is the function that returns it. */
  | { kind: 'wait'; cycles: string | number; phases: string | number; at: Location }
  | { kind: 'until'; condition: string; timeout?: TimeoutFlow; at: Location }
  /** A `send` or `receive`. Its `condition` makes one attempt, and is called only in `phase`. */
  | { kind: 'transfer'; condition: string; phase: 0 | 1; timeout?: TimeoutFlow; at: Location }
  | { kind: 'if'; condition: string; then: Flow[]; otherwise: Flow[] }
  | { kind: 'loop' | 'while'; body: Flow[]; condition: string }
  | { kind: 'parallel'; branches: Flow[][] }
  /** `procedure` is a data member. */
  | { kind: 'run'; procedure: string }
  | { kind: 'break' | 'stop-behavior' }
  | { kind: 'stop-simulation'; at: Location };

export interface TimeoutFlow {
  /** The function that returns its length, unless that is a literal. */
  length: string | undefined;
  then: Flow[];
  otherwise: Flow[];
}
