// What `Simulation.profile` returns.

/** Where a run's time went, from the phases that were timed. Shares are from 0 to 1. */
export interface Profile {
  phases: number;
  timedPhases: number;
  /** The slowest first. `share` is of the time in all modules' turns; `awake` is of the phases. */
  types: { name: string; instances: number; share: number; nanosecondsPerTurn: number; awake: number }[];
  /** For the number of workers that ran most phases. `load` is a share of all turns' time, and `waiting` of its own. */
  workers: { modules: number; load: number; waiting: number }[];
  /** Those between two modules with a behavior, and those of them whose ends are on different workers. */
  nets: number;
  cutNets: number;
  /** Only if the cut nets' latency let those workers run several phases between two meetings: how many, most lately. */
  window?: number;
  /** How often groups were moved between workers. */
  rebalancings: number;
  /** Only if lookahead is likely to pay: up to how many times as fast as the barrier it would be, on those workers. */
  lookahead?: { gain: number; workers: number };
}
