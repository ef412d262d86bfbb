// What the collector needs from each source of statistics.
import type { StatisticsRow } from '../../api/statistics.js';

/** A reading. The figures of a span of time are the difference of the `sums` at its ends, and the largest `peaks` in it. */
export interface Tally {
  sums: Float64Array;
  peaks: Float64Array;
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
  /** Its peaks are those since `resetPeaks`. */
  read(phases: number): Tally;
  resetPeaks(): void;
  rows(tally: Tally, cycles: number): Iterable<RowGroup>;
}

/** A cycle that has begun counts. */
export function cyclesIn(phases: number): number {
  return Math.ceil(phases / 2);
}

/** Reads an i64 as the nearest number. */
export function i64At(view: DataView, address: number): number {
  return view.getInt32(address + 4, true) * 2 ** 32 + view.getUint32(address, true);
}
