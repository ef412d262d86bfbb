/** What a `model.wasm` says about itself, as JSON in a custom section. Addresses and sizes are in bytes. */
export interface Description {
  format: number;
  /** `types[0]` is Top. A type is a module or procedure with one set of parameters. */
  types: ModuleType[];
  dataTypes: DataType[];
  resources: Resource[];
  /** Functions that the model declares `extern "C"` and the host must supply. */
  imports: HostImport[];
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
  /** The data members from `decl` blocks. */
  members: Member[];
  /** Parts of the module, outside its submodules, that may hold pointers. Its procedures' are included. */
  pointerRanges: [offset: number, size: number][];
  /** Its main sequence, then each parallel branch. Those of its procedures are in their own types. */
  threads: BehaviorThread[];
  /** Only for a module with a behavior, which is all that the scheduler runs. Covers its procedures. */
  reach?: Reach;
}

export interface BehaviorThread {
  /** Of the unsigned integer that holds its state. */
  offset: number;
  size: number;
  /** By state: the statement at which it waits, or 0 if it isn't waiting. */
  sites: number[];
}

export interface Component {
  name: string;
  kind: ComponentKind;
  offset: number;
  /** No entry for a single one, and one or two for an array, whose elements lie in row order. */
  dimensions: number[];
  /** The size of one element. */
  size: number;
  site: number;
  /** Of a submodule or procedure: an index into `types`. */
  type?: number;
  /** Of a port or net. */
  width?: number;
}

export interface Member {
  name: string;
  offset: number;
  /** An index into `dataTypes`. */
  type: number;
  bitField?: { shift: number; width: number };
  constant?: boolean;
}

export type ScalarName = 'bool' | 'i8' | 'u8' | 'i16' | 'u16' | 'i32' | 'u32' | 'i64' | 'u64' | 'f32' | 'f64';

export type DataType =
  | { kind: 'scalar'; scalar: ScalarName }
  | { kind: 'array'; element: number; length: number; stride: number }
  | { kind: 'struct'; name: string; members: Member[] }
  /** A `std::string`. */
  | { kind: 'string' }
  /** A pointer, container or anything else that the host can't read. */
  | { kind: 'opaque'; name: string };

export interface HostImport {
  name: string;
  /** A pointer is passed as its address. */
  parameters: (ScalarName | 'pointer')[];
  result: ScalarName | 'pointer' | 'void';
  site: number;
}

/** State outside the modules: a global or static variable, the stop flag, or the host. */
export interface Resource {
  /** For messages: `'nextPacketId'`, `rand()`. */
  name: string;
  /** Size 0 when it isn't in memory. */
  address: number;
  size: number;
  /** Some behavior changes it, so all that use it are bound together. */
  written: boolean;
  /** Nothing can change it, even through a pointer. */
  constant: boolean;
  holdsPointers: boolean;
  /** Its users must run on the host's own thread. */
  onHost: boolean;
}

/** What a module's behavior can touch outside its own members and allocations, pointers apart. */
export interface Reach {
  resources: { resource: number; site: number }[];
  /** Its own submodules (with all that is inside them) and nets that it names. */
  components: { component: number; site: number }[];
  /** Ports that aren't proved to be used only in their phase. No component: any port that it can reach. */
  unprovedPorts: { component?: number; site: number }[];
  /** Why nothing can be proved, so that the whole model runs on one worker: "makes a pointer from an integer". */
  everything?: { reason: string; site: number };
}
