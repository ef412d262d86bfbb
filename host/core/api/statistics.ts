import type { Scalar } from './value.js';

/** Times are in cycles from the start of the simulation. */
export interface StatisticsOptions {
  /** Nothing before this time counts. */
  warmup?: number;
  /** Also reports each interval of this length by itself. */
  every?: number;
  /** `false` leaves out the nets, and with them all cost. */
  nets?: boolean;
}

/** In a pattern, `*` is any text within one step of a name, and the step `**` is any number of steps. */
export interface StudyOptions {
  /** Values for members, by pattern, set in this order after `init`. Text is parsed. */
  set?: Record<string, Scalar | string>;
  /** Seeds `rand()` and `sitar::rng`. Default 1. */
  seed?: number;
  /** Collects what `Simulation.statistics` gives. */
  statistics?: boolean | StatisticsOptions;
  /** Patterns of the members to show in the statistics and the waveform. */
  watch?: string[];
  /** Takes a waveform in the VCD format: first its header, and then pieces that each leave it valid. */
  onVcd?: (text: string) => void;
  /** Patterns of the only modules whose logs show. */
  log?: string[];
  /** Takes what logs would write to the standard output. `bytes` lasts only for the call. */
  onLog?: (module: string, bytes: Uint8Array) => void;
  /** The first cycle of the waveform and the logs. */
  from?: number;
  /** The cycle before which they end. */
  to?: number;
  /** A checkpoint to go on from, in place of running `init`. */
  restore?: Uint8Array;
}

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
