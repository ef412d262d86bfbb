// What the compiler, the kernel and the host share in a build with `--checked`: see docs/internals/checked.md.
import { struct } from './struct.js';

/**
 * The shadow has a bit for each byte of memory, which is set if the byte is poisoned. Its `table` has a u32 for each
 * 2 to the `pageBits` bytes. That word plus an eighth of an address, modulo 2 to the 32, is the address of its bit's byte.
 */
export const SHADOW = { table: 8192, pageBits: 21 } as const;

/** The poisoned bytes on each side of a local whose address is used, and after a global. */
export const RED_ZONE = { local: 16, global: 32 } as const;

/** The red zone before a local starts with this. While its function runs, `mark` is `inUse`. */
export const LOCAL_HEADER = struct({
  mark: [0, 'u32'],
  name: [4, 'usize'],
  bytes: [8, 'u32'],
  inUse: 0x10ca15af,
  size: 16,
});

/** A caller can hand on the bounds of a pointer for this many of its callee's first parameters. */
export const MOST_PASSED_BOUNDS = 8;
export const PASSED_BOUNDS = struct({
  pointer: [0, 'usize'],
  start: [4, 'usize'],
  bytes: [8, 'u32'],
  name: [12, 'usize'],
  size: 16,
});

/** One row of the table of globals, which ends with an `address` of 0. */
export const GUARDED_GLOBAL = struct({ address: [0, 'usize'], bytes: [4, 'u32'], name: [8, 'usize'], size: 12 });

export enum RegionKind {
  /** A module or a procedure. Its `count` members are at `inner`, in order of their offsets. */
  Module,
  /** An array of those, whose first element is at `inner`. */
  Modules,
  /** A member of the user's to which a pointer can be made. */
  Addressed,
  /** A member that the code only ever names, so that no valid pointer leads into it. */
  Named,
  /** A port, a net or the like, for which the library makes its own pointers. */
  Library,
}

/** A part of a module. `name` is a C string, or 0 if the user has none for it. */
export const REGION = struct({
  offset: [0, 'u32'],
  bytes: [4, 'u32'],
  name: [8, 'usize'],
  kind: [12, 'i32'],
  inner: [16, 'usize'],
  count: [20, 'u32'],
  size: 24,
});

/** When, where and by whom a block was allocated or freed. `module` is an address, or 0 outside any module's turn. */
export const HEAP_EVENT = struct({ phases: [0, 'i64'], site: [8, 'i32'], module: [12, 'usize'], size: 16 });

/** The detail of `FailureKind.Misuse`: a C string, and the addresses of up to two `HEAP_EVENT`s. */
export const MISUSE = struct({ text: [0, 'usize'], allocated: [4, 'usize'], freed: [8, 'usize'], size: 12 });
