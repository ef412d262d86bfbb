// The back end's form of a program: wasm's types and structured control flow, with no trace of C++.
// A value has no effect, so all that happens is a statement, and the order of effects is the order of the text.
import type { Location } from '../source/source-file.js';

export type ValueType = 'i32' | 'i64' | 'f32' | 'f64' | 'v128';

/** How a value is stored. A `pointer` is an i32 that takes 8 bytes, and a `lane` an i32 that is loaded into a vector. */
export type Access = 'i8' | 'u8' | 'i16' | 'u16' | 'pointer' | 'lane' | Exclude<ValueType, 'v128'>;

/**
 * Names the part of an object that lies at an offset, as in `.header.size` or `[3].x`. With a size it is the scalar of
 * that size, and without one the largest part that starts there. `span` is the range of a subscript that
 * isn't constant, in bytes, which picks out the array to write as `[]`. Only names and comments are made from this.
 */
export type PartNames = (offset: number, size?: number, span?: number) => string | undefined;

export interface Local {
  name: string;
  readonly type: ValueType;
  /** Of the object that it points to. */
  partAt?: PartNames;
}

/** Memory in a function's frame. Every C++ local starts as one. */
export interface Slot {
  readonly name: string;
  readonly size: number;
  readonly alignment: number;
  readonly partAt?: PartNames;
  /** With `--checked`: it is a local or a temporary of a function of the user's. */
  isUsers?: boolean;
  /** With `--checked`: a pointer to it is kept somewhere, and may outlast its scope. */
  mayDangle?: boolean;
  /** How many bytes must be left free on each side. It then starts at a multiple of `FRAME_ALIGNMENT`. */
  redZone?: number;
}

/** Static memory. It starts as `bytes`, overlaid with `words`, and is otherwise zero. */
export interface Datum {
  readonly name: string;
  readonly size: number;
  readonly alignment: number;
  readonly partAt?: PartNames;
  /** A string literal, which never changes. */
  readonly isText?: boolean;
  /** Each worker but the first has a copy of its own, at the distance that `kernel.ownGlobals` gives. */
  readonly isPerWorker?: boolean;
  /** It is a virtual table, with an entry for each of these. */
  readonly methods?: readonly VirtualMethod[];
  /** How many bytes must be left free on each side. */
  redZone?: number;
  bytes?: Uint8Array;
  words: { offset: number; access: Access; value: Value }[];
}

/** A virtual method, together with all that override it. */
export interface VirtualMethod {
  readonly name: string;
  /** Of its entry in a virtual table. */
  readonly offset: number;
  /** Which argument is `this`. */
  readonly selfIndex: number;
  /** The library declares it, so it is never called on an object of an unrelated class. */
  readonly isOfLibrary: boolean;
}

/** A class's member. Two accesses of one member have the same object here. */
export interface Member {
  readonly name: string;
  /** It holds the state of a behavior's thread, which says where that thread resumes. */
  readonly isState?: boolean;
  /** No other member of any class is ever at its address. */
  readonly isUnaliased?: boolean;
  /** The kernel can change it during any call, so no load of it may be cached. */
  readonly isVolatile?: boolean;
  /** It holds the address of a net's tokens, which nothing else points into. */
  readonly pointsToRing?: boolean;
  /** A store to it keeps a module awake even if the value stays the same, as the index of a net of capacity 1 does. */
  readonly isProgress?: boolean;
  /** It lies in a frame, and only the debugger reads it, so a store to it changes nothing whatever its value. */
  readonly isForDebugger?: boolean;
}

/** What is declared of a routine, or has been found out from its body. With none of these, it may do anything. */
export interface Effects {
  readonly neverReturns?: boolean;
  /** It is seldom called, so a path that calls it is cold: see optimize/heat.ts. */
  readonly isCold?: boolean;
  /** It is declared `noinline`. */
  readonly staysOutOfLine?: boolean;
  /** It changes nothing, so a call of it is a value: a `query`. */
  readonly isPure?: boolean;
  /** It gives the time in phases. */
  readonly isClock?: boolean;
  /** Its answer can change while a module's own memory and nets don't. */
  readonly varies?: boolean;
  /** It takes far longer than a call does, as printing does, so its callers gain nothing by being inlined. */
  readonly isSlow?: boolean;
  /** It writes nothing that generated code loads, but for volatile members. */
  readonly keepsMemory?: boolean;
  /** What it changes doesn't keep a module awake, since the kernel accounts for the calls that a sleeping module skips. */
  readonly isBookkeeping?: boolean;
  /** It asks for the running module to be woken by a net, which only matters in a turn that changes nothing. */
  readonly watchesNet?: boolean;
  /** It changes nothing, but other calls change its answer. */
  readonly onlyReads?: boolean;
  /** It gives the modules their turns, for the model's own main. */
  readonly runsPhase?: boolean;
  /** It can fail, and then blames the user's line that was last noted with `setSite`. */
  readonly blamesCaller?: boolean;
  /** It gives a new block, and changes nothing else. */
  readonly onlyAllocates?: boolean;
  /** It frees the block that it is given, if that isn't null. */
  readonly frees?: boolean;
  /** It is one of the marks of checks.ts. */
  readonly isCheck?: boolean;
  /** It is `strlen`. */
  readonly measuresText?: boolean;
}

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge' | 'ltU' | 'leU' | 'gtU' | 'geU';
export type BinaryOperator =
  Comparison | 'add' | 'sub' | 'mul' | 'div' | 'divU' | 'rem' | 'remU' | 'and' | 'or' | 'xor' | 'shl' | 'shr' | 'shrU';

/** `convert` changes a value's type and keeps what it can of the number, which `convertU` takes as unsigned. */
export type UnaryOperator =
  | 'negate'
  | 'clz'
  | 'ctz'
  | 'popcount'
  | 'signExtend8'
  | 'signExtend16'
  | 'convert'
  | 'convertU'
  | 'reinterpret'
  | 'bounded';

export type Value = { readonly type: ValueType } & (
  | /** Integers are signed bigints. */ { kind: 'constant'; value: bigint | number }
  | { kind: 'local'; local: Local }
  /** Addresses, and the number that stands for a function. */
  | { kind: 'slot'; slot: Slot }
  | { kind: 'datum'; datum: Datum }
  | { kind: 'function'; routine: Routine }
  /** The site of the user's call that led into the library. Inlining replaces it by a constant. */
  | { kind: 'site' }
  | { kind: 'load'; access: Access; address: Value; member?: Member }
  /** `bounded` changes nothing, and says that its operand, an offset into an array, lies within `bounds`. */
  | { kind: 'unary'; operator: UnaryOperator; operand: Value; bounds?: [low: number, high: number] }
  | { kind: 'binary'; operator: BinaryOperator; left: Value; right: Value }
  /** `condition ? whenTrue : whenFalse`. An operand that isn't chosen mustn't trap. */
  | { kind: 'choice'; condition: Value; whenTrue: Value; whenFalse: Value }
  /** A call of a pure kernel function. */
  | { kind: 'query'; callee: Routine; arguments: Value[] }
);

export type ValueOf<Kind extends Value['kind']> = Extract<Value, { kind: Kind }>;

/** What `break` and `continue` name. */
export interface Label {
  readonly name: string;
  /** It is that of a loop over data, as the library's loops and those over a range are, so the data's size limits it. */
  readonly isOverData?: boolean;
}

/** The alignment of a frame. A slot that needs more is placed within a larger space at run time. */
export const FRAME_ALIGNMENT = 16;

/** Larger objects are copied as bytes, and never kept in locals. */
export const LARGEST_SPLIT_OBJECT = 64;

/** A scalar within an object. */
export interface Piece {
  offset: number;
  access: Access;
}

/** An arm of a switch falls through into the next. A `default` has the value undefined. */
export interface Arm {
  values: (number | undefined)[];
  body: Statement[];
}

/** A place in the user's source, and the routine that was lowered from the code there. */
export interface Line extends Location {
  readonly owner: Routine;
}

/** The user's line that a statement comes from, then the function inlined there, then the line of that, and so on. */
export type Provenance = readonly (Line | Routine)[];

/** No pass decides anything by a statement's provenance. One that has none counts as part of the statement around it. */
export type Statement = { provenance?: Provenance } & (
  | { kind: 'set'; local: Local; value: Value }
  | { kind: 'store'; access: Access; address: Value; value: Value; member?: Member }
  /** The ranges may overlap. `pieces` cover a small object, and say how to take it apart. */
  | { kind: 'copy'; to: Value; from: Value; size: number; pieces: Piece[] | undefined }
  | { kind: 'zero'; to: Value; size: number }
  /** `site` numbers the place in the user's source to blame for a failure. It is 0 for a call in the library. */
  | {
      kind: 'call';
      callee: Routine;
      arguments: Value[];
      result: Local | undefined;
      site: number;
      /** For a call that several failures share: the provenance of each, by the number that it adds to its site. */
      failures?: Provenance[];
    }
  /** With a `method`, the pointer is the object's virtual table. Otherwise `signature` stands for the pointer's type. */
  | {
      kind: 'callPointer';
      pointer: Value;
      arguments: Value[];
      result: Local | undefined;
      site: number;
      method?: VirtualMethod;
      signature?: object;
    }
  | { kind: 'if'; condition: Value; then: Statement[]; otherwise: Statement[] }
  /** A loop repeats until something leaves it. */
  | { kind: 'block' | 'loop'; label: Label; body: Statement[] }
  | { kind: 'switch'; label: Label; value: Value; arms: Arm[] }
  | { kind: 'break' | 'continue'; label: Label }
  | { kind: 'return'; value: Value | undefined }
  /** These two exist only until the pass `structure`. */
  | { kind: 'target' | 'goto'; label: Label }
  /** Starts a line of the user's source. `forward` moves no value past it, so the user's variables stay visible. */
  | { kind: 'line'; at: Location }
);

export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind };

export interface Routine {
  /** As the user would write it. It needn't be unique. */
  readonly name: string;
  readonly parameters: Local[];
  readonly result: ValueType | undefined;
  /** The object that it works on: a method's `this`, or the module whose turn it is. */
  readonly self?: Local;
  /** Who supplies it, if the model doesn't. */
  readonly origin?: 'kernel' | 'host';
  effects?: Effects;
  /** Stands for its type in the source. A pointer of another type reaches it only through a cast. */
  readonly signature?: object;
  /** It is part of a behavior, and has one caller. */
  readonly isFragment?: boolean;
  /** `asc` inlines it into the kernel. It can have no loop or jump, since those are only made in generated functions. */
  readonly isInline?: boolean;
  readonly at?: Location;
  body: Statement[];
  /** Makes the first `body`. It is called on demand, so a function that nothing calls is never lowered. */
  readonly lower?: () => Statement[];
}

export const ACCESS_SIZE: Record<Access, number> = {
  i8: 1,
  u8: 1,
  i16: 2,
  u16: 2,
  i32: 4,
  f32: 4,
  i64: 8,
  f64: 8,
  pointer: 8,
  lane: 4,
};

export function typeOfAccess(access: Access): ValueType {
  if (access === 'lane') return 'v128';
  return access === 'i64' || access === 'f32' || access === 'f64' ? access : 'i32';
}

export const isFloat = (type: ValueType): boolean => type === 'f32' || type === 'f64';
