/** What a `model.wasm` exports. All but `becomeWorker`, `joinSlice` and `recover` are for worker 0 alone. */
export interface KernelExports {
  /** Once for each memory, before anything else. */
  initialise(loopLimit: number): void;
  /** Makes room for a worker's stack and buffers. Returns 0 if there is none. */
  addWorker(index: number): number;
  /** Once for each instance, after `addWorker`. */
  becomeWorker(index: number, maySleep: boolean): void;
  /** Runs static initialisers and `init` blocks, and returns Top's address. */
  construct(): number;
  /** After `construct`, for a model with its own `main`. */
  runMain(argc: number, argv: number): number;
  heapTop(): number;
  /** Zeroed memory that is never freed. */
  reserveTable(size: number): number;
  /** Tables of u32: the group of each rank, and a zero for each group. */
  setGroups(groups: number, arenas: number): void;
  /** A range of `RUN`s. */
  setSchedule(index: number, runs: number, runsEnd: number): void;
  /** How many times a worker looks at a signal before it sleeps. */
  setSpins(spins: number): void;
  /** Runs up to `phases` phases on the first `workers` workers, and returns a `SliceEnd`. */
  runSlice(phases: number, workers: number): number;
  /** Waits for a slice that includes this worker, and takes part. */
  joinSlice(): void;
  /** How often the first `workers` workers slept in the last slice. */
  sleeps(workers: number): number;
  elapsedPhases(): number;
  stopRequested(): number;
  /** Prints the line that ends a run. */
  printEnd(time: number): void;
  /** Runs static destructors. */
  finish(): void;
  /** Must follow any export that throws, until it returns. `kind` counts if the kernel knows no reason. */
  recover(kind: FailureKind): void;
  /** Hands buffered output to the host. Needed only after a failure. */
  flush(): void;
  failureKind(): FailureKind;
  failureSite(): number;
  failureDetail(): number;
  /** The failed module's rank, or -1 outside a behavior. */
  failureRank(): number;
}

export const MAXIMUM_WORKERS = 256;

export enum SliceEnd {
  Open = 0,
  Stopped = 1,
  Failed = 16,
}

/** A schedule entry, in u32s. A rank is a place in the serial order of the modules that have a behavior. */
export const ENTRY = { address: 0, rank: 1, words: 2 } as const;

/** A stretch of entries of one module type, in u32s. */
export const RUN = { type: 0, from: 1, to: 2, words: 3 } as const;

export enum FailureKind {
  None,
  /** The detail is the status. */
  Exit,
  /** The detail is the address of a C string. */
  Message,
  /** The detail is the port's address. */
  Unconnected,
  Division,
  Null,
  StackOverflow,
  OutOfMemory,
  BadFree,
  BadAddress,
  BadCall,
  // The host makes the rest from traps and exceptions.
  DivisionOverflow,
  Trap,
  HostError,
}
