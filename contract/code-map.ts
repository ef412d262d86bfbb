// The map from a module's code to the user's source, from which a host makes backtraces and the profile of functions.

/**
 * The custom section that holds the `CodeMap`. It has three parts, each after its size: the rest of the map as JSON in
 * UTF-8, the `frames`, and the `ranges`. Those two are tables as common/wasm-format.ts writes them. A module without the
 * section gives no backtraces.
 */
export const CODE_MAP_SECTION = 'sitar.code';

/** A site takes this many bits. A failure that shares its call with others has its number in the bits above them. */
export const SITE_BITS = 22;

export interface CodeMap {
  functions: MappedFunction[];
  files: string[];
  /** Frame 0 stands for no frame. */
  frames: MappedFrame[];
  /** In the order of the code. */
  ranges: MappedRange[];
  /** For each call that several failures share: the innermost frame of each, by its number. */
  sharedFailures: number[][];
}

/** A C++ function has a name such as `Cache::fill`. The other kinds have that of a type of module or procedure. */
export interface MappedFunction {
  name: string;
  kind: 'function' | 'behavior' | 'procedure' | 'init' | 'final';
}

/** `outer` is the frame into which this one is inlined, or 0. */
export type MappedFrame = [mappedFunction: number, file: number, line: number, column: number, outer: number];

/** The code from this offset in the module on, and its innermost frame. The frame -1 - N stands for `sharedFailures[N]`. */
export type MappedRange = [offset: number, frame: number];
