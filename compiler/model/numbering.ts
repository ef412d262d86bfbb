// The numbers that the back end has given to source locations and to globals, which the model's description refers to.
import type { FunctionDecl, Variable } from '../cpp/program/entities.js';
import type { Location } from '../source/source-file.js';

export interface Numbering {
  /** An index into `Description.sites`. 0 for a place in the library. */
  siteOf(at: Location): number;
  /** Undefined for a global that the generated code never needs in memory. */
  addressOf(variable: Variable): number | undefined;
  /** The functions to which a pointer may point, each with that pointer's value. */
  functionPointers(): [pointer: number, decl: FunctionDecl][];
}
