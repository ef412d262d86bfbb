// What `Simulation.statistics` returns.

/** Text is a `std::string`, or a number that JSON can't hold. Null is a figure that has no sample. */
export type Figure = number | string | null;

export interface StatisticsRow {
  name: string;
  kind: 'net' | 'member' | 'counter' | 'average' | 'histogram' | 'distribution' | 'formula';
  /** Except in a series, they include the texts `unit` and `description`, if the model gives them. */
  values: Record<string, Figure>;
}

/** The cycles from `from` up to, but not including, `to`. */
export interface StatisticsInterval {
  from: number;
  to: number;
  rows: StatisticsRow[];
}

/** What a call of `sitar::stats::dump` has kept, or an earlier Top that the model's own `main` ran. */
export interface StatisticsDump extends StatisticsInterval {
  label: string;
}

export interface Statistics extends StatisticsInterval {
  /** Empty without the option `every`. */
  series: StatisticsInterval[];
  /** In the order in which they were made. Absent if there is none. */
  dumps?: StatisticsDump[];
}
