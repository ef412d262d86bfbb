// The native target: what the compiler tells the command line about a module that is to become an executable or a
// shared library.
import type { ScalarName } from './description.js';

export interface NativeModel {
  /** The name of each function of the module, by its index. */
  functions: string[];
  hasMain: boolean;
  /** For a library, all the functions that the user defines with C's linkage. */
  exported?: ExportedFunction[];
}

/**
 * A library's module has a `main` of the compiler's. Its first argument is an index into `exported`, and its second the
 * address of slots of this many bytes: one that is zero, one for the result, and one for each parameter.
 */
export const LIBRARY_SLOT = { size: 8, result: 1, parameters: 2 } as const;

/** The module sets a global to one of these where a branch is seldom or mostly taken: see kernel-as/hints.ts. */
export const BRANCH_MARKER = { seldom: '10372544386569984128', mostly: '10372544386569984129' } as const;

/** How a value crosses between the caller's memory and the model's. */
export type Crossing =
  | { kind: 'number'; type: ScalarName }
  | { kind: 'string'; isConst: boolean }
  /** A pointer or a reference to one number or plain struct, of `size` bytes. */
  | { kind: 'object'; isConst: boolean; size: number }
  /** An address in the model's memory, which the caller gets from one function and may pass to others. */
  | { kind: 'address' };

export interface Signature {
  parameters: Crossing[];
  /** Absent for `void`. */
  result?: Crossing;
}

/** `place` is `file:line:column`. A function with an `obstacle` can't be called from outside. */
export type ExportedFunction = { name: string; place: string } & (Signature | { obstacle: string });
