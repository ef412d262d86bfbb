// What passes between the page and its workers.
import type { Diagnostic, SourcePlace, Time, Wait } from '../host/browser/index.js';

export type Files = Record<string, string>;

export interface Compiled {
  wasm?: Uint8Array;
  diagnostics: Diagnostic[];
}

/** The boxes that the user has opened (true) or folded. */
export type Folds = Map<string, boolean>;

export interface Row {
  label: string;
  value: string;
  /** Its name in the plot, if it is a number. */
  series?: string;
  /** The module or net that a click on the row selects. */
  target?: string;
}

/** What the inspector shows of the selected module or net. */
export interface Details {
  name: string;
  summary: string;
  /** Only for a module. */
  waits?: Wait[];
  sections: { heading: string; rows: Row[] }[];
}

/** What the page wants to see. */
export interface View {
  selected: string;
  series: string[];
}

export interface Advance {
  /** The most phases to run. Fewer are run if they take long. */
  phases: number;
  /** The series are sampled when the count of phases is a multiple of this. */
  stride: number;
}

export interface Sample {
  phases: number;
  values: Record<string, number | null>;
}

export interface Failure {
  message: string;
  place?: SourcePlace;
}

/** The state of the simulation between two phases. */
export interface Frame {
  time: Time;
  stopped: boolean;
  exitCode?: number;
  failure?: Failure;
  /** The most workers that have run the simulation at once. */
  workers: number;
  /** The tokens on each link of the present graph. */
  fills: Map<string, number>;
  details: Details;
  samples: Sample[];
}

export interface Output {
  text: string;
  /** Whether some output before this text was dropped. */
  skipped: boolean;
}

export interface Listener {
  output(output: Output): void;
  note(text: string): void;
}

export function phasesOf({ cycle, phase }: Time): number {
  return 2 * cycle + phase;
}
