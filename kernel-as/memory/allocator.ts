// The heap behind `malloc` and `new`: size classes with free lists, in an arena for each group of modules. An arena's
// chunks are at rising addresses, so the order of a group's blocks doesn't depend on what other groups do meanwhile.
import { BLOCK_CLASS_MASK, BLOCK_HEADER, BLOCK_LIVE, BLOCK_STATE, FailureKind } from '../contract.generated';
import { failWith } from '../failure';
import { Local, REPLAY_ARENA, SETUP_ARENA, SHARED_ARENA, currentPosition, settings } from '../state';
import { fillBytes } from './bytes';
import { HEAP_LIMIT, reserve } from './heap';

const HEADER: u32 = BLOCK_HEADER;
const STATE_BEFORE: u32 = -BLOCK_STATE;

// The states of a block.
const LIVE: u32 = BLOCK_LIVE;
const FREE: u32 = 0xdead0000;
/** It lies within a larger block for the sake of its alignment. The word before its header has that block's address. */
const INNER: u32 = 0xa1160000;
const CLASS_MASK: u32 = BLOCK_CLASS_MASK;

/** Slots, header included, go in steps of 16 up to here, and then in four steps to each doubling. */
const SMALL_SLOT: u32 = 256;
const SMALL_CLASSES: u32 = SMALL_SLOT >> 4;
const CLASSES: u32 = SMALL_CLASSES + 4 * 24;
const FIRST_CHUNK: u32 = 1024;
const LARGEST_CHUNK: u32 = 256 << 10;

/** An arena lies at the start of its first chunk, and is followed by the head of each class's free list. */
@unmanaged
class Arena {
  next: usize;
  end: usize;
  chunkSize: u32;
}

/** The arena is a block itself, so that the heap can be walked. */
const ARENA_SIZE: u32 = (16 + 4 * CLASSES + HEADER + 15) & ~15;

@inline
function freeList(arena: Arena, sizeClass: u32): usize {
  return changetype<usize>(arena) + 16 + (sizeClass << 2);
}

@inline
function classOf(size: u32): u32 {
  const last = size + HEADER - 1;
  if (last < SMALL_SLOT) return last >> 4;
  const power = 31 - clz(last);
  return SMALL_CLASSES + ((power - 8) << 2) + ((last >> (power - 2)) & 3);
}

function slotSize(sizeClass: u32): u64 {
  if (sizeClass < SMALL_CLASSES) return (sizeClass + 1) << 4;
  const step = sizeClass - SMALL_CLASSES;
  return <u64>(5 + (step & 3)) << (6 + (step >> 2));
}

@inline
function writeHeader(block: usize, slot: u32, state: u32): void {
  store<u32>(block - HEADER, slot - HEADER);
  store<u32>(block - STATE_BEFORE, state);
}

function reserveOrFail(size: u64, site: i32): usize {
  const start = reserve(size);
  if (!start) failWith(FailureKind.OutOfMemory, site, 0);
  return start;
}

function newArena(site: i32): usize {
  const chunk = reserveOrFail(FIRST_CHUNK, site);
  const arena = changetype<Arena>(chunk + 16);
  writeHeader(chunk + 16, ARENA_SIZE, FREE);
  arena.next = chunk + 16 + ARENA_SIZE;
  arena.end = chunk + FIRST_CHUNK;
  arena.chunkSize = FIRST_CHUNK;
  return changetype<usize>(arena);
}

@inline
function arenaHome(): usize {
  if (Local.holdsSharedLock) return SHARED_ARENA;
  if (Local.merging) return REPLAY_ARENA;
  if (!Local.entry) return SETUP_ARENA;
  const group = load<usize>(settings().groups + (<usize>currentPosition() << 2));
  return settings().arenas + (group << 2);
}

@inline
function currentArena(site: i32): Arena {
  const home = arenaHome();
  if (!load<usize>(home)) store<usize>(home, newArena(site));
  return changetype<Arena>(load<usize>(home));
}

/** Makes a block from memory that was never used. */
function carve(arena: Arena, sizeClass: u32, site: i32): usize {
  const slot = slotSize(sizeClass);
  const slack: usize = slot > SMALL_SLOT ? 63 : 15;
  let block = (arena.next + slack) & ~slack;
  if (<u64>block + slot <= <u64>arena.end) {
    arena.next = block + <usize>slot;
  } else if (slot > <u64>(arena.chunkSize >> 1)) {
    block = reserveOrFail(slot + 64, site) + 64;
    arena.chunkSize = min(arena.chunkSize << 1, LARGEST_CHUNK);
  } else {
    arena.chunkSize = min(arena.chunkSize << 1, LARGEST_CHUNK);
    const chunk = reserveOrFail(arena.chunkSize, site);
    block = chunk + 64;
    arena.next = block + <usize>slot;
    arena.end = chunk + arena.chunkSize;
  }
  writeHeader(block, <u32>slot, LIVE | sizeClass);
  return block;
}

@inline
function take(size: i64, site: i32, zeroed: bool): i32 {
  if (<u64>size > HEAP_LIMIT) failWith(FailureKind.OutOfMemory, site, 0);
  const sizeClass = classOf(<u32>size);
  const arena = currentArena(site);
  const list = freeList(arena, sizeClass);
  const block = load<usize>(list);
  if (!block) return <i32>carve(arena, sizeClass, site);
  store<usize>(list, load<usize>(block));
  store<u32>(block - STATE_BEFORE, LIVE | sizeClass);
  // Clear the free list's link, because it is an address, which differs with the number of workers.
  store<usize>(block, 0);
  if (zeroed) fillBytes(<i32>block, 0, <i32>size);
  return <i32>block;
}

export function allocate(size: i64, site: i32): i32 {
  return take(size, site, false);
}

export function allocateZeroed(size: i64, site: i32): i32 {
  return take(size, site, true);
}

/** Its bytes are zero. `alignment` is a power of two. */
export function allocateAligned(size: i64, alignment: i64, site: i32): i32 {
  if (<u64>size > HEAP_LIMIT || <u64>alignment > HEAP_LIMIT) failWith(FailureKind.OutOfMemory, site, 0);
  const step = max<usize>(<usize>alignment, 16);
  const outer = <usize>allocateZeroed(size + <i64>step, site);
  const block = (outer + step) & ~(step - 1);
  store<usize>(block - HEADER - 4, outer);
  writeHeader(block, <u32>size + HEADER, INNER);
  return <i32>block;
}

function freeOuter(block: usize): void {
  const outer = load<usize>(block - HEADER - 4);
  fillBytes(<i32>(block - HEADER - 4), 0, HEADER + 4);
  free(<i32>outer);
}

export function free(address: i32): void {
  if (!address) return;
  const block = <usize>address;
  const state = block & 15 ? 0 : load<u32>(block - STATE_BEFORE);
  if ((state & ~CLASS_MASK) != LIVE) {
    if (state != INNER) failWith(FailureKind.BadFree, 0, 0);
    freeOuter(block);
    return;
  }
  const list = freeList(currentArena(0), state & CLASS_MASK);
  store<u32>(block - STATE_BEFORE, FREE);
  store<usize>(block, load<usize>(list));
  store<usize>(list, block);
}

@inline
export function blockSize(block: i32): i32 {
  return load<i32>(<usize>block - HEADER);
}
