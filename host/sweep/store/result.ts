// What is stored of a point that has run.
import type { StatisticsDump, StatisticsRow } from '../../core/api/statistics.js';
import type { Stuck } from '../../core/api/waiting.js';
import type { Input } from '../inputs/fingerprints.js';
import type { Plan } from '../plan/plan.js';

/**
 * Why a point ended: the model stopped itself, it reached the limit on cycles, it failed, it came to a deadlock, or it
 * went idle without a limit.
 */
export type Ending = 'stopped' | 'limit' | 'failed' | 'deadlock' | 'idle';

/** The proof that nothing could change from this cycle on. */
export interface StoredStuck {
  kind: Stuck['kind'];
  cycle: number;
}

export function storedStuck({ kind, time }: Stuck): StoredStuck {
  return { kind, cycle: time.cycle };
}

export interface Success {
  cycles: number;
  rows: StatisticsRow[];
  /** Absent if the model made none. */
  dumps?: StatisticsDump[];
  /** Set if the model's own `main` didn't run one Top at a time, forwards. There are then no rows, and `cycles` is 0. */
  isUnobserved?: boolean;
  ended: Exclude<Ending, 'failed'>;
  stuck?: StoredStuck;
  /** Absent if the point used no file. */
  inputs?: Input[];
}

/** A deadlock fails a point only if there is no limit on cycles. */
export type Outcome = Success | { error: string; ended: 'failed' | 'deadlock'; stuck?: StoredStuck };

/** `model` is the digest of the wasm that ran. */
export type StoredResult = Outcome & { model?: string };

export function failure(error: string): Outcome {
  return { error, ended: 'failed' };
}

export function isSuccess(result: StoredResult | undefined): result is Success & { model?: string } {
  return result !== undefined && 'rows' in result;
}

/** Version 0.1.0 stored no ending, but a point that ran for fewer cycles than it could must have stopped. */
export function withEnding(stored: StoredResult, { cycles }: Plan): StoredResult {
  if (Object.hasOwn(stored, 'ended')) return stored;
  if ('error' in stored) return { ...stored, ended: 'failed' };
  return { ...stored, ended: stored.cycles === cycles ? 'limit' : 'stopped' };
}
