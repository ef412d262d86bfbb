// What the core needs from Node or a browser: threads, output and files.
import type { RunFailure } from '../api/errors.js';
import type { Files } from './files.js';

/** `bytes` is valid only during the call. */
export type Write = (channel: number, bytes: Uint8Array) => void;

export interface Platform {
  cores: number;
  /** Present if the process's address space is limited. */
  addressSpace?: AddressSpace;
  /** Whether worker 0 may block in `atomic.wait`, which a browser's main thread may not. */
  maySleep: boolean;
  /** Absent where threads can't share memory, and `whyNoThreads` then tells the user. */
  startThread?: () => Thread;
  whyNoThreads?: string;
  /** Lets the event loop turn. */
  nextTask(): Promise<void>;
  /** Takes output that the caller has no handler for. */
  write: Write;
  files: Files;
  /** Frees the scratch tables with which the groups were found, before the run touches more memory. */
  collectGarbage?(): Promise<void>;
  /** Is told of each instance of a model on worker 0, before any of the model's code runs. */
  onInstance?(lookout: Lookout): void;
  /** Replaces the system's clock, in nanoseconds since 1970. */
  wallClock?: () => bigint;
}

/** What a worker is doing at some moment. */
export interface Sighting {
  /** Its stack: see backtrace/stacks.ts. */
  offsets: number[];
  /** Of the module whose turn it took last, or -1. */
  position: number;
  phases: number;
}

/** For a platform that can interrupt a thread in the middle of the model's code. These change nothing. */
export interface Lookout {
  /** Of worker 0, on whose thread it must be called. */
  sighting(mostCalls?: number): Sighting;
  /** Says where the run is held up, given a sighting of each worker. Undefined if none is in the user's code. */
  describe(sightings: Sighting[]): RunFailure | undefined;
}

export interface AddressSpace {
  /** The bytes that are left for the model's memory, and for the threads of workers 1 and up. */
  room: number;
  perThread: number;
  /** Names the limit in messages. */
  limit: string;
}

/** A thread that passes what it is sent to `serve`. */
export interface Thread {
  /** Resolves when the thread is ready for a slice. */
  assign(assignment: Assignment): Promise<void>;
  stop(): Promise<void>;
}

/** What a thread needs to become the worker with this index. */
export interface Assignment {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  index: number;
  /** Where it leaves its stack if it fails: see backtrace/stacks.ts. */
  stack: Uint32Array;
}

export function systemClock(): bigint {
  return BigInt(Math.round((performance.timeOrigin + performance.now()) * 1000)) * 1000n;
}
