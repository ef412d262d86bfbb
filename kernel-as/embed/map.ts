// The map of the model that compiler/embed/map.ts writes into the static data. Every field is a u32.

export const enum Kind {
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

export const OWN_FINAL: u32 = 2;

@unmanaged
export class Shape {
  kind: Kind;
  /** Its fields or elements; the width of a net or port; the bits of a number. */
  count: u32;
  /** Its first field, or the shape of its elements. */
  inner: usize;
  /** Of an array: its stride. Of a number: the place of its lowest bit. Of a module with a behavior: its type, plus 1. */
  detail: u32;
  /** How many modules with a behavior it holds, itself included. */
  behaviors: u32;
  /** Of a module with a final block: its type, plus `OWN_FINAL`. Otherwise 1 if it holds such a module, and else 0. */
  final: u32;
  site: i32;
  /** Of a module: its first `Thread`. */
  threads: usize;
}

/** A module's own, and then those of each of its procedures in turn. A size of 0 ends the list. */
@unmanaged
export class Thread {
  offset: usize;
  size: u32;
  /** By state: the statement at which it waits, or 0. */
  sites: usize;
  states: u32;
  /** The same for all threads of one module or procedure. */
  owner: u32;
}

/** A module's submodules are in serial order. */
@unmanaged
export class Field {
  name: usize;
  offset: usize;
  shape: Shape;
  isConstant: u32;
}

@unmanaged
export class Site {
  file: usize;
  line: u32;
  column: u32;
}

@unmanaged
export class ModelMap {
  top: Shape;
  sites: usize;
}

@inline
export function modelMap(): ModelMap {
  return changetype<ModelMap>(MODEL_MAP_ADDRESS);
}

@inline
export function fieldOf(shape: Shape, index: u32): Field {
  return changetype<Field>(shape.inner + index * offsetof<Field>());
}

@inline
export function elementOf(shape: Shape): Shape {
  return changetype<Shape>(shape.inner);
}

@inline
export function hasFields(shape: Shape): bool {
  return shape.kind <= Kind.Record;
}

/** The shape within all of an array's dimensions. */
export function innermost(shape: Shape): Shape {
  return shape.kind == Kind.Array ? innermost(elementOf(shape)) : shape;
}
