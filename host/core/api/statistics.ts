// What `Simulation.statistics` returns.

/** Text is a `std::string`, or a number that JSON can't hold. Null is a figure that has no sample. */
export type Figure = number | string | null;

export interface StatisticsRow {
  name: string;
  kind: 'net' | 'member' | 'counter' | 'average' | 'histogram';
  values: Record<string, Figure>;
}

/** The cycles from `from` up to, but not including, `to`. */
export interface StatisticsInterval {
  from: number;
  to: number;
  rows: StatisticsRow[];
}

export interface Statistics extends StatisticsInterval {
  /** Empty without the option `every`. */
  series: StatisticsInterval[];
}
