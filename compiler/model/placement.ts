import type { Variable } from '../cpp/program/entities.js';
import type { Location } from '../source/source-file.js';

/** The numbers that the back end has given to things, as the description needs them. */
export interface Placement {
  /** An index into `Description.sites`. 0 for a place in the library. */
  siteOf(at: Location): number;
  /** Undefined for a global that the generated code never needs in memory. */
  addressOf(variable: Variable): number | undefined;
}
