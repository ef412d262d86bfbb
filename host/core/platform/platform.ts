// What the core needs from Node or a browser: threads, output and files.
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
  /** Replaces the system's clock, in nanoseconds since 1970. */
  wallClock?: () => bigint;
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
  /** Where it leaves its stack if it fails: see start/stacks.ts. */
  stack: Uint32Array;
}

export function systemClock(): bigint {
  return BigInt(Math.round((performance.timeOrigin + performance.now()) * 1000)) * 1000n;
}
