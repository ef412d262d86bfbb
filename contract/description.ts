// What a `model.wasm` says about itself, as JSON in a custom section: its types, its places in the source, and what each
// behavior can touch. Addresses and sizes are in bytes.
import type { CoverageInfo } from './coverage.js';
import type { DebugInfo } from './debug.js';
import type { SETTING_TYPE } from './imports.js';
import type { WholeTypes } from './whole-types.js';

export interface Description {
  format: number;
  /** `types[0]` is Top. A type is a module or procedure with one set of parameters. */
  types: ModuleType[];
  dataTypes: DataType[];
  resources: Resource[];
  /** Those of `cout`, `cerr` and `clog` that it has. Their bytes are all their state. */
  streams: { address: number; size: number }[];
  /** Functions that the model declares `extern "C"` and the host must supply. */
  imports: HostImport[];
  /** The model's own `main` makes the modules and drives the run. */
  hasMain?: boolean;
  /** That `main` may change what the modules see between two phases. */
  mainMayFeed?: boolean;
  /** The offset in each module of the bool that says that its behavior has ended. An earlier release gave none. */
  endedAt?: number;
  /** It has AssemblyScript of the user's, whose globals aren't in memory. */
  hasScripts?: boolean;
  /** Some net may have a latency above 1, so every net's buffer has a `RING`. */
  hasLatency?: boolean;
  /** Some submodule may have a slower clock than its parent: see contract/clocks.ts. */
  hasClocks?: boolean;
  /** It may call `sitar::stats::reset` or `dump`. */
  marksStatistics?: boolean;
  /** In a model that has formulas and can catch: the globals that track its exceptions. All zeros is a fresh state. */
  exceptionState?: { address: number; size: number }[];
  /** The site of a formula whose reads no module's `reachToEnd` covers. */
  unplacedFormula?: number;
  /** The address of a pointer that is null unless some static destructor or `atexit` handler is to run. */
  exitHandlers: number;
  /** Only in a build for the debugger. */
  debug?: DebugInfo;
  wholeTypes?: WholeTypes;
  /** Only in a build for coverage. */
  coverage?: CoverageInfo;
  files: string[];
  /** Places in the source, by site number. Site 0 is "unknown". */
  sites: Site[];
}

export type Site = [file: number, line: number, column: number];

export type ComponentKind = 'submodule' | 'procedure' | 'inport' | 'outport' | 'net';

export interface ModuleType {
  /** As the user writes it: `Mesh<8, 20>`. */
  name: string;
  size: number;
  site: number;
  /** In the order of declaration. */
  components: Component[];
  /** Its settings, and the data members from `decl` blocks. */
  members: Member[];
  /** All of its memory but its submodules, ports and nets, by offset. */
  areas: Area[];
  /** Its main sequence, then each parallel branch. Those of its procedures are in their own types. */
  threads: BehaviorThread[];
  /** Present for a module with a behavior, which is all that the scheduler runs. It covers its procedures too. */
  reach?: Reach;
  /** The same, together with its formulas and any code that runs at the end. For Top, that includes destructors and exit handlers. */
  reachToEnd?: Reach;
  /** Only for a module: it, or a procedure in it, has a `final` block. */
  hasFinal?: boolean;
}

export interface BehaviorThread {
  /** The offset and size of the unsigned integer that holds its state. */
  offset: number;
  size: number;
  /** By state: the statement at which it waits, or 0 if it isn't waiting. */
  sites: number[];
  /** The states in which it only waits for its parallel branches, or for a procedure. */
  nests?: number[];
  /** The offset of a u64, the states that last until that time and then change something, and those that may poll. */
  timer?: { offset: number; waits: number[]; polls: number[] };
}

export interface Component {
  name: string;
  kind: ComponentKind;
  offset: number;
  /** Empty for a single component. An array has one or two, and its elements lie in row order. */
  dimensions: number[];
  /** The size of one element. */
  size: number;
  site: number;
  /** As for an `Area`, and of the whole array. It says nothing of the members of a submodule. */
  stepsFromEnd?: number[];
  /** Of a submodule or procedure: an index into `types`. */
  type?: number;
  /** Of a submodule that is declared with one: it runs `cycles` cycles in each `per` of its parent's. */
  clock?: { cycles: number; per: number };
  /** Of a port or net. */
  width?: number;
  /** Of one that is declared with `type`: an index into `dataTypes`, and the type's name in C++. */
  payload?: { type: number; name: string };
  /** A port that stands for ports of submodules. It holds their net, but isn't an end of it. */
  isMapped?: boolean;
  /** For a port, unless lookahead would gain nothing: one for each thread of the module and of its procedures. */
  forecast?: Forecast[];
}

/** How soon one thread can use a port. Offsets are from the module's start. */
export interface Forecast {
  state: number;
  stateSize: number;
  /** The offset of a u64, and the states that wait until that time. */
  timer?: number;
  timed: number[];
  /** By state: the least number of phases from its next turn, or from its timer, to a use. Below 2 to the 31. */
  leads: number[];
}

export interface Member {
  name: string;
  offset: number;
  /** An index into `dataTypes`. */
  type: number;
  bitField?: { shift: number; width: number };
  constant?: boolean;
  /** Only for a module's member that is declared with `setting`. */
  setting?: SettingInfo;
}

export interface SettingInfo {
  type: keyof typeof SETTING_TYPE;
  /** Empty if it has none. */
  comment: string;
}

/** `f80` is x87's format and `f128` is binary128. Each takes 16 bytes, and neither is passed to an import. */
export type ScalarName =
  'bool' | 'i8' | 'u8' | 'i16' | 'u16' | 'i32' | 'u32' | 'i64' | 'u64' | 'f32' | 'f64' | 'f80' | 'f128';

/** The classes of compiler/include/__sitar_statistics.h, whose members the host finds by name. */
export type StatisticKind = 'counter' | 'average' | 'histogram' | 'distribution' | 'formula';

export type DataType =
  /** An enum lists its enumerators in the order written, with their values in decimal. */
  | { kind: 'scalar'; scalar: ScalarName; enumerators?: [name: string, value: string][] }
  | { kind: 'array'; element: number; length: number; stride: number }
  | { kind: 'struct'; name: string; members: Member[]; statistic?: StatisticKind }
  /** A `std::string`. */
  | { kind: 'string' }
  /** A pointer, container or anything else that the host can't read. */
  | { kind: 'opaque'; name: string; contents?: Contents };

/** Where the elements of a container are. In `dataTypes`, only one that can hold statistics has this. */
export interface Contents {
  /** An index into `dataTypes`. */
  element: number;
  /** A map's key, with its offset in a node. */
  key?: { type: number; offset: number };
  layout: ContentsLayout;
}

/** The numbers are offsets in the container, but for `stride`, `blockLength`, and those that are in a node. */
export type ContentsLayout =
  /** The elements lie between two pointers. */
  | { shape: 'row'; first: number; last: number; stride: number }
  /** A pointer to the first, and a u64 count. */
  | { shape: 'counted'; first: number; count: number; stride: number }
  /** A table points to blocks, and `first` and `last` are u64 positions among all their elements. */
  | { shape: 'blocks'; blocks: number; first: number; last: number; stride: number; blockLength: number }
  /** `head` is a node without an element. The chain ends with null, or by coming back to it. */
  | { shape: 'chain'; head: number; nextInNode: number; elementInNode: number }
  /** A node has two pointers to its children. */
  | { shape: 'tree'; root: number; childrenInNode: number; elementInNode: number }
  | { shape: 'pointer'; pointer: number }
  | { shape: 'optional'; present: number; element: number };

export interface HostImport {
  name: string;
  /** A pointer is passed as its address. */
  parameters: (ScalarName | 'pointer')[];
  result: ScalarName | 'pointer' | 'void';
  site: number;
}

/** What is shared as a whole or not at all: a member, a procedure or a global. */
interface Unit {
  name: string;
  size: number;
  /** A copy of its bytes would mean nothing in another process. */
  holdsPointers?: boolean;
  /** It holds a file, so a module that changes it may call the host. */
  holdsFile?: boolean;
}

export interface Area extends Unit {
  offset: number;
  /**
   * A pointer just past its end has the address of the next object. Such a pointer may belong to this area only in a
   * view whose `step` is listed here, or in any view if there is no list.
   */
  stepsFromEnd?: number[];
  /** It holds the tokens of this component. */
  net?: number;
  /** Its only pointers are those of containers to their own memory. */
  ownsPointees?: boolean;
}

/** State outside the modules. Its name is as messages give it, and its size is 0 when it isn't in memory. */
export interface Resource extends Unit {
  address: number;
  /** Nothing can change it, even through a pointer. */
  isConstant?: boolean;
  /** It is a function's static, and whether it is initialised yet is kept outside its bytes. */
  hasGuard?: boolean;
  /** Its users must run on the host's own thread. */
  onHost?: boolean;
  /** A heap block that holds its address is a file. */
  marksFiles?: boolean;
  /** How to stop sharing it, where the usual advice doesn't fit. */
  wayOut?: string;
}

/** What a module's behavior can touch, as paths to follow through memory once `init` has run. */
export interface Reach {
  /** `views[0]` starts at the module. */
  views: View[];
  resources: { resource: number; view: number }[];
  /** Whatever it keeps a pointer to may be found by others, even if it shares no memory with them. */
  spills?: boolean;
  /** It may call `exit`. */
  mayExit?: boolean;
  /** It may ask a port for the number of its tokens. */
  countsTokens?: boolean;
  /** Why nothing can be proved, so that the whole model runs on one worker. `reason` follows "the model". */
  everything?: { reason: string; wayOut: string; site: number };
}

/** What a behavior does to the memory around one address. */
export interface View {
  /** The size of the type that the address points to, or 0 if it is never past an end. It is absent if unknown. */
  step?: number;
  /** `how` is a set of `Use`. */
  uses: (Span & { how: number; site: number })[];
  /** The pointers in the span are followed; or, with `toParent`, the objects in it are asked for their `parent()`. */
  links: (Span & { view: number; toParent?: boolean })[];
}

/** Bytes, counted from a view's address. Size 0 is all of the array, member, global or block that it points into. */
export interface Span {
  offset: number;
  size: number;
  /** It repeats at this distance: `count` times, or else in both directions through all that size 0 would cover. */
  stride?: number;
  count?: number;
  /** It is part of a container's node, and so isn't there unless the address is that of a heap block. */
  isInNode?: boolean;
}

export const Use = {
  read: 1,
  write: 2,
  /** It is a port, and its net is used. */
  port: 4,
  /** That use isn't proved to keep to the port's phase. */
  outOfPhase: 8,
  /** Its address is stored, so a module that shares memory with this one may find it and do anything. */
  keep: 16,
} as const;
