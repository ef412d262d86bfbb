// What a build for the debugger says about its types, so that any value can be shown and computed with. A type's number
// is the same here as in `dataTypes`.
import type { Contents, Member, ScalarName, StatisticKind } from './description.js';

export interface WholeTypes {
  /** By number. */
  types: WholeType[];
  /** By index into the description's `types`: the number of that module's or procedure's class. */
  modules: number[];
  /** The user's typedefs, by their qualified names. */
  aliases: [name: string, type: number][];
  /** Enumerators, modules' and templates' parameters, and constants, by their qualified names. Values are in decimal. */
  constants: [name: string, type: number, value: string][];
  /** The address of each virtual table, and the class of the objects that point to it. */
  virtualTables: [address: number, type: number][];
  /** The name of the function that a pointer with this value points to. */
  functions: [pointer: number, name: string][];
}

/** The name is as the user would write it. The size of a type that is incomplete is 0. */
export type WholeType = { name: string; size: number } & (
  | { kind: 'integer'; isSigned: boolean; role?: 'bool' | 'character'; enumerators?: [name: string, value: string][] }
  | { kind: 'float'; scalar: ScalarName }
  | { kind: 'pointer' | 'reference'; target: number }
  | { kind: 'array'; element: number; length: number }
  | ClassShape
  | LibraryShape
  | { kind: 'void' | 'function' | 'opaque' }
);

/** A member, or a member of one. */
export interface Part {
  type: number;
  offset: number;
}

export interface ClassShape {
  kind: 'class';
  /** Its own. A module's include its submodules, procedures, ports and nets. */
  members: Member[];
  /** The direct ones that aren't virtual. */
  bases: Part[];
  /** Direct or not, with their offsets when this class is the whole object, and their numbers in a `CLASS_ENTRY`. */
  virtualBases: (Part & { classNumber?: number })[];
  /** It starts with the address of a virtual table. */
  hasTable?: boolean;
  /** `module` is also the role of a procedure, and of `sitar::module` itself. A tuple's members are `[0]`, `[1]`... */
  role?: 'union' | 'module' | 'tuple';
}

/** The classes of the library that are shown by what they stand for. The numbers that aren't types are offsets. */
export type LibraryShape =
  /** The address of its characters, and a u64 count of them. */
  | { kind: 'string'; character: number; data: number; length: number }
  /**
   * Without `contents`, no code puts anything into it. `count` is a u64, for one that keeps a count. `isAscending` marks
   * a tree whose keys are ordered by `<`.
   */
  | { kind: 'container'; role: 'sequence' | 'set' | 'map'; contents?: Contents; count?: number; isAscending?: boolean }
  /** A queue, a stack or a priority queue. `top` says which end of the inner container that is. */
  | { kind: 'adaptor'; inner: Part; top?: 'front' | 'back' }
  /** It is no more than one part, as a `std::array` or a `std::atomic` is. */
  | { kind: 'wrapper'; inner: Part }
  | { kind: 'bitset'; length: number }
  /** A `vector<bool>`: the address of its words, and a u64 count of its bits. */
  | { kind: 'bits'; data: number; length: number }
  | { kind: 'optional'; inner: Part; present: number }
  /** The alternatives are at offset 0. */
  | { kind: 'variant'; alternatives: number[]; index: Part }
  /** `owners` leads through a pointer to an int: how many shared pointers own the object. */
  | { kind: 'smartPointer'; target: number; pointer: number; owners?: { pointer: number; count: number } }
  /** Its element is `shift` bytes after where it points. With `step`, it can be added to. */
  | { kind: 'iterator'; target: number; pointer: number; shift: number; step?: number }
  /** A deque's iterator: the address of the table of blocks, and an i64 position among their elements. */
  | { kind: 'position'; target: number; blocks: number; index: number; blockLength: number }
  /** A u64 count of phases. */
  | { kind: 'time' }
  | {
      kind: 'token';
      width?: number;
      id: number;
      type: number;
      storedWidth: number;
      payload: number;
      payloadType?: number;
    }
  /** `payload` is the type that it is declared with, if any. */
  | { kind: 'net' | 'port'; payload?: number }
  /** The fields are in `dataTypes`. */
  | { kind: 'statistic'; statistic: StatisticKind };
