// What the collector needs from each source of statistics.
import type { Figure, StatisticsRow } from '../../../api/statistics.js';

/**
 * A reading. The figures of a span of time come from the difference of the `sums` at its ends, the largest `peaks` in
 * it, and all its `windows` joined.
 */
export interface Tally {
  sums: Float64Array;
  peaks: Float64Array;
  windows?: Float64Array;
  /** If set, all of them are 0, as is usual at the start of a run. */
  isBlank?: boolean;
}

/** A row; or, with `subscripts`, one for each of those elements of an array, which all have the same values. */
export interface RowGroup extends StatisticsRow {
  subscripts?: number[];
}

export function namesIn({ name, subscripts }: RowGroup): string[] {
  return subscripts?.map((subscript) => `${name}[${subscript}]`) ?? [name];
}

export interface Source {
  /** Its peaks and windows are those since `restart`. */
  read(phases: number): Tally;
  /** It directly follows a reading. */
  restart(): void;
  joinWindows?(earlier: Float64Array, later: Float64Array): Float64Array;
  /** Adds to the tally of a span, which has just ended, what can be worked out only then. */
  complete?(tally: Tally, cycles: number): Tally;
  /** With `isLabelled`, they include units and descriptions. */
  rows(tally: Tally, cycles: number, isLabelled: boolean): Iterable<RowGroup>;
}

/** A cycle that has begun counts. */
export function cyclesIn(phases: number): number {
  return Math.ceil(phases / 2);
}

/** Reads an i64 as the nearest number. */
export function i64At(view: DataView, address: number): number {
  return view.getInt32(address + 4, true) * 2 ** 32 + view.getUint32(address, true);
}

export function figureOf(value: number | bigint | boolean | string | null): Figure {
  if (typeof value === 'string' || value === null) return value;
  const isExact = typeof value === 'bigint' ? Number.isSafeInteger(Number(value)) : Number.isFinite(Number(value));
  // Adding 0 turns -0 into 0, as JSON would.
  return isExact ? Number(value) + 0 : String(value);
}
