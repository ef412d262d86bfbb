// Stands in for asc's string.ts. The kernel uses strings only as literals.
@final
export abstract class String {
  get length(): i32 {
    return load<i32>(changetype<usize>(this) - 4) >> 1;
  }
}

export type string = String;
