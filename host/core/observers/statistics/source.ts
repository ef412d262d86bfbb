import type { StatisticsRow } from '../../api/statistics.js';

/** Numbers of two sorts: a stretch of time has the difference of its ends' `sums`, and the largest of its `peaks`. */
export interface Tally {
  sums: Float64Array;
  peaks: Float64Array;
  /** Promises that all of them are 0, as is usual at the start of a run. */
  isBlank?: boolean;
}

/** A row; or, with `subscripts`, one for each of those elements of an array, which all have the same values. */
export interface RowGroup extends StatisticsRow {
  subscripts?: number[];
}

export function namesIn({ name, subscripts }: RowGroup): string[] {
  return subscripts?.map((subscript) => `${name}[${subscript}]`) ?? [name];
}

/** Some of what the statistics report. */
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

/** As near as a number gets. */
export function i64At(view: DataView, address: number): number {
  return view.getInt32(address + 4, true) * 2 ** 32 + view.getUint32(address, true);
}
