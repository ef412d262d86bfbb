// The heap behind `malloc` and `new`: size classes with free lists, in an arena for each group of modules. An arena's
// chunks are at rising addresses, so the order of a group's blocks doesn't depend on what other groups do meanwhile.
import { BLOCK_CLASS_MASK, BLOCK_HEADER, BLOCK_LIVE, BLOCK_STATE, FailureKind } from '../contract.generated';
import * as checked from '../checked/index';
import { failWith } from '../failure';
import { Local, REPLAY_ARENA, SETUP_ARENA, SHARED_ARENA, currentPosition, settings } from '../state';
import { fillBytes } from './bytes';
import { HEAP_LIMIT } from './heap';
import { reserveForModel } from './leases';

const HEADER: u32 = BLOCK_HEADER;
export const STATE_BEFORE: u32 = -BLOCK_STATE;

// The states of a block.
export const LIVE: u32 = BLOCK_LIVE;
const FREE: u32 = 0xdead0000;
/** It lies within a larger block for the sake of its alignment. The word before its header has that block's address. */
export const INNER: u32 = 0xa1160000;
export const CLASS_MASK: u32 = BLOCK_CLASS_MASK;

/** Slots, header included, go in steps of 16 up to here, and then in four steps to each doubling. */
const SMALL_SLOT: u32 = 256;
const SMALL_CLASSES: u32 = SMALL_SLOT >> 4;
const CLASSES: u32 = SMALL_CLASSES + 4 * 24;
const FIRST_CHUNK: u32 = 1024;
const LARGEST_CHUNK: u32 = 256 << 10;

/** An arena lies at the start of its first chunk, and is followed by the head of each class's free list. */
@unmanaged
export class Arena {
  next: usize;
  end: usize;
  chunkSize: u32;
  /** With `--checked`: the block that was freed last. */
  quarantine: usize;
}

/** The arena is a block itself, so that the heap can be walked. */
const ARENA_SIZE: u32 = (16 + 4 * CLASSES + HEADER + 15) & ~15;

@inline
function freeList(arena: usize, sizeClass: u32): usize {
  return arena + 16 + (sizeClass << 2);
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
export function writeHeader(block: usize, slot: u32, state: u32): void {
  store<u32>(block - HEADER, slot - HEADER);
  store<u32>(block - STATE_BEFORE, state);
}

function reserveOrFail(size: u64, site: i32): usize {
  const start = reserveForModel(size);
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
  if (checked.IS_ON) checked.poison(chunk, FIRST_CHUNK);
  return changetype<usize>(arena);
}

/** The address of the word that points to the running code's arena, or is 0 until that code first needs one. */
@inline
function arenaHome(): usize {
  if (Local.holdsSharedLock) return SHARED_ARENA;
  if (Local.merging) return REPLAY_ARENA;
  if (!Local.entry) return SETUP_ARENA;
  const group = load<usize>(settings().groups + (<usize>currentPosition() << 2));
  return settings().arenas + (group << 2);
}

/** Finds the running code's arena. A module's own, or the set-up's, is remembered in `Local.arena`. */
export function findArena(site: i32): usize {
  const home = arenaHome();
  if (!load<usize>(home)) store<usize>(home, newArena(site));
  const arena = load<usize>(home);
  if (Local.holdsSharedLock || Local.merging) return arena;
  Local.arenaEntry = Local.entry;
  return (Local.arena = arena);
}

@inline
export function isArenaKnown(): bool {
  return Local.arenaEntry == Local.entry;
}

/** Makes a block from memory that was never used. */
function carve(arena: Arena, sizeClass: u32, site: i32): usize {
  const slot = slotSize(sizeClass);
  const slack: usize = slot > SMALL_SLOT ? 63 : 15;
  let block = (arena.next + slack) & ~slack;
  if (checked.IS_ON) block = (arena.next + checked.RECORD_SLOT + slack) & ~slack;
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
    if (checked.IS_ON) checked.poison(chunk, arena.chunkSize);
  }
  if (checked.IS_ON) checked.noteCarved(block, <u32>slot);
  writeHeader(block, <u32>slot, LIVE | sizeClass);
  return block;
}

/** Takes the first block off a free list that has one. */
@inline
function reuse(list: usize, sizeClass: u32): i32 {
  const block = load<usize>(list);
  store<usize>(list, load<usize>(block));
  store<u32>(block - STATE_BEFORE, LIVE | sizeClass);
  // Clear the free list's link, because it is an address, which differs with the number of workers.
  store<usize>(block, 0);
  return <i32>block;
}

export function take(size: i64, site: i32, zeroed: bool): i32 {
  if (<u64>size > HEAP_LIMIT) failWith(FailureKind.OutOfMemory, site, 0);
  const sizeClass = classOf(<u32>size);
  const arena = isArenaKnown() ? Local.arena : findArena(site);
  const list = freeList(arena, sizeClass);
  if (!load<usize>(list)) return <i32>carve(changetype<Arena>(arena), sizeClass, site);
  const block = reuse(list, sizeClass);
  if (zeroed) fillBytes(block, 0, <i32>size);
  return block;
}

// `allocate` and `free` deal with the usual case first, and leave all others to one last call. That spares them from
// saving any register.

export function allocate(size: i64, site: i32): i32 {
  if (checked.IS_ON) return checked.allocateGuarded(size, site, false);
  if (<u64>size <= HEAP_LIMIT) if (isArenaKnown()) {
    const sizeClass = classOf(<u32>size);
    const list = freeList(Local.arena, sizeClass);
    if (load<usize>(list)) return reuse(list, sizeClass);
  }
  return take(size, site, false);
}

export function allocateZeroed(size: i64, site: i32): i32 {
  if (checked.IS_ON) return checked.allocateGuarded(size, site, true);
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
  if (checked.IS_ON) checked.guardAligned(outer, block, <u32>size);
  return <i32>block;
}

export function freeOuter(block: usize): void {
  const outer = load<usize>(block - HEADER - 4);
  fillBytes(<i32>(block - HEADER - 4), 0, HEADER + 4);
  free(<i32>outer);
}

@inline
export function stateOf(block: usize): u32 {
  return block & 15 ? 0 : load<u32>(block - STATE_BEFORE);
}

@inline
export function recycle(block: usize, sizeClass: u32, arena: usize): void {
  const list = freeList(arena, sizeClass);
  store<u32>(block - STATE_BEFORE, FREE);
  store<usize>(block, load<usize>(list));
  store<usize>(list, block);
}

function freeAny(block: usize): void {
  const state = stateOf(block);
  if ((state & ~CLASS_MASK) == LIVE) recycle(block, state & CLASS_MASK, findArena(0));
  else if (state == INNER) freeOuter(block);
  else failWith(FailureKind.BadFree, 0, 0);
}

export function free(address: i32): void {
  if (!address) return;
  if (checked.IS_ON) return checked.freeGuarded(<usize>address);
  const sizeClass = stateOf(<usize>address) ^ LIVE;
  if (sizeClass > CLASS_MASK) freeAny(<usize>address);
  else if (isArenaKnown()) recycle(<usize>address, sizeClass, Local.arena);
  else freeAny(<usize>address);
}

@inline
export function blockSize(block: i32): i32 {
  if (checked.IS_ON) return checked.requestedSize(<usize>block);
  return load<i32>(<usize>block - HEADER);
}
