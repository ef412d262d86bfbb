// What the first Node tells the second in a restart.
/** Holds a `Restart` as JSON. It is set only in the second Node. */
export const RESTART_VARIABLE = 'SITAR_RESTART';

export interface Restart {
  /** The descriptor of a socket to the first process. */
  lifeline: number;
  /** The variables that were set only to start the second Node. */
  ownVariables: string[];
}
