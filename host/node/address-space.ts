// Divides the process's address space where `ulimit -v` limits it, as clusters do. Threads and wasm memories reserve
// all that they may ever use when they are made, and V8 ends the process if its own heap then finds no room to grow.
import fs from 'node:fs';
import os from 'node:os';
import { unlessItFails } from '../../common/errors.js';
import type { AddressSpace } from '../core/platform/platform.js';

const MEGABYTE = 2 ** 20;
const GIGABYTE = 2 ** 30;

/** With this option of Node's, V8 checks each access to a wasm memory. That is slower, but needs no guard regions. */
export const WITHOUT_GUARD_REGIONS = '--disable-wasm-trap-handler';
/** What V8 reserves for a memory with guard regions, however small it is. */
const GUARDED_MEMORY = 10 * GIGABYTE;
/** From this limit on, the part that `freeAddressSpace` holds back covers a memory's guard regions. */
const ROOM_FOR_GUARD_REGIONS = 64 * GIGABYTE;

/** For a thread's compiled JavaScript. Node's default is 512. */
export const CODE_MEGABYTES = 32;
/** So large that the model's own stack, which is the same on every worker, always overflows first. */
const STACK_MEGABYTES = 256;
const LEAST_STACK_MEGABYTES = 32;
/** A thread's heap and tables. From Node 25 on, V8 reserves a large table of functions for each. */
const OTHER_THREAD_MEGABYTES = parseInt(process.versions.node) >= 25 ? 340 : 32;
/** Fewer of a sweep's points run at once if each would have less memory than this. */
const LEAST_SHARE = 512 * MEGABYTE;

function readNumber(file: string, pattern: RegExp): number | undefined {
  const digits = pattern.exec(unlessItFails(() => fs.readFileSync(file, 'latin1')) ?? '')?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** In bytes. Only Linux enforces one. */
export const ADDRESS_LIMIT = readNumber('/proc/self/limits', /^Max address space +(\d+)/m);

/** Names the limit in messages. `ulimit` counts in kilobytes. */
export const LIMIT_IN_WORDS = `the limit on the address space (ulimit -v ${Math.floor((ADDRESS_LIMIT ?? 0) / 1024)})`;

/** Whether this many memories can have their guard regions at once, beside the compiler's. */
export function guardRegionsFit(memories: number): boolean {
  return (ADDRESS_LIMIT ?? Infinity) >= Math.max(ROOM_FOR_GUARD_REGIONS, 1.25 * GUARDED_MEMORY * (memories + 2));
}

/** It is the same for all threads. Under a limit, the stacks of a thread for each core take at most a quarter. */
export function stackMegabytes(): number {
  if (ADDRESS_LIMIT === undefined) return STACK_MEGABYTES;
  const share = Math.floor(ADDRESS_LIMIT / MEGABYTE / Math.max(32, 4 * os.availableParallelism()));
  return Math.min(STACK_MEGABYTES, Math.max(LEAST_STACK_MEGABYTES, share));
}

/** What is left for new threads and memories, or undefined without a limit. A part is held back for V8's heaps. */
export function freeAddressSpace(): AddressSpace | undefined {
  if (ADDRESS_LIMIT === undefined) return undefined;
  const free = ADDRESS_LIMIT - 1024 * (readNumber('/proc/self/status', /^VmSize:\s*(\d+)/m) ?? 0);
  return {
    room: Math.max(0, free - Math.max(free / 6, Math.min(free / 2, 256 * MEGABYTE))),
    perThread: (stackMegabytes() + CODE_MEGABYTES + OTHER_THREAD_MEGABYTES) * MEGABYTE,
    limit: LIMIT_IN_WORDS,
  };
}

/** Divides what is left among as many of `wanted` new threads as fit, each of which runs a model by itself. */
export function shareAmong(wanted: number): { count: number; share?: AddressSpace } {
  const space = freeAddressSpace();
  if (!space) return { count: wanted };
  const least = space.perThread + (process.execArgv.includes(WITHOUT_GUARD_REGIONS) ? LEAST_SHARE : GUARDED_MEMORY);
  const count = Math.max(1, Math.min(wanted, Math.floor(space.room / least)));
  const limit = count > 1 ? `${space.limit}, which ${count} jobs share` : space.limit;
  return { count, share: { ...space, room: Math.max(0, space.room / count - space.perThread), limit } };
}

/** What to add to the message of an error that nobody expected, since under a limit its likely cause is the limit. */
export function adviceOnLimit(): string | undefined {
  if (ADDRESS_LIMIT === undefined) return undefined;
  const option = guardRegionsFit(1) || process.execArgv.includes(WITHOUT_GUARD_REGIONS);
  return `${LIMIT_IN_WORDS} may be too low; raise it${option ? '' : `, or start Node with ${WITHOUT_GUARD_REGIONS}`}`;
}
