// What a build for coverage adds to a model: numbered counters, and what each of them counts. Every worker has a table of
// its own with a u64 for each counter, and a count is the sum over all workers.

export interface CoverageInfo {
  /** How many there are. */
  counters: number;
  /** Each counts the calls of a function, or the starts of a behavior. */
  functions: [site: number, counter: number, name: string][];
  /**
   * One function's part in a line, whose count is the greatest of these counters. A line's count is the sum of its parts,
   * since each instance of a template has one.
   */
  lines: [site: number, ...counters: number[]][];
  /**
   * A decision has a counter for each outcome, from `counter` on. The instances of a template have decisions with the
   * same site and `order`, which tells apart those that one macro has made.
   */
  decisions: [site: number, order: number, counter: number, outcomes: number][];
}

export const COUNTER_SIZE = 8;
