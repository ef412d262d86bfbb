// The embed target: the states that its exports return, and the map of the model. With no JavaScript to read the
// description, such a module finds names and source lines in that map, which compiler/embed/map.ts adds to its data.
import { struct } from './struct.js';

export enum RunState {
  New,
  Running,
  Stopped,
  Exited,
  Failed,
  Finished,
}

/** The start of the map. */
export const MODEL_MAP = struct({
  top: [0, 'Shape'],
  sites: [4, 'usize'],
  /** Whether the modules that share state can sleep together. */
  groupMaySleep: [8, 'u32'],
  /** Whether a host function takes a pointer, through which the host may later change a module. */
  lendsMemory: [12, 'u32'],
  size: 16,
});

/** A place in the source. `file` is a C string. */
export const MAP_SITE = struct({ file: [0, 'usize'], line: [4, 'u32'], column: [8, 'u32'], size: 12 });

export enum ShapeKind {
  Module,
  /** A struct or a procedure. */
  Record,
  Array,
  Net,
  Inport,
  Outport,
  Bool,
  Signed,
  Unsigned,
  Float,
  Opaque,
}

/** The type of a module, a component or a member. */
export const SHAPE = struct({
  /** A `ShapeKind`. */
  kind: [0, 'i32'],
  /** The number of its fields or elements, the width of a net or port, or the bits of a number. */
  count: [4, 'u32'],
  /** Its first `MAP_FIELD`, or the shape of its elements. */
  inner: [8, 'usize'],
  /** For an array, its stride. For a number, the index of its lowest bit. For a module with a behavior, its type + 1. */
  detail: [12, 'u32'],
  /** How many modules with a behavior it holds, itself included. */
  behaviors: [16, 'u32'],
  /** For a module with a final block, its type + `OWN_FINAL`. Otherwise 1 if it holds such a module, and 0 if not. */
  final: [20, 'u32'],
  site: [24, 'i32'],
  /** For a module, its first `MAP_THREAD`. */
  threads: [28, 'usize'],
  /** For a module, whether it may use something that another changes. */
  sharesState: [32, 'u32'],
  size: 36,
});

export const OWN_FINAL = 2;

/** A component or a member. A module lists its submodules in serial order. */
export const MAP_FIELD = struct({
  name: [0, 'usize'],
  offset: [4, 'usize'],
  shape: [8, 'Shape'],
  isConstant: [12, 'u32'],
  size: 16,
});

/** A module lists its own threads, and then those of each of its procedures. A `stateSize` of 0 ends the list. */
export const MAP_THREAD = struct({
  /** Where the module keeps the thread's state. */
  offset: [0, 'usize'],
  stateSize: [4, 'u32'],
  /** For each state, the site of the statement at which it waits, or 0. */
  sites: [8, 'usize'],
  states: [12, 'u32'],
  /** A number that all threads of one module or procedure share. */
  owner: [16, 'u32'],
  size: 20,
});
