// The heap of a checked build. Each block has a red zone after it, and a record before it that says where it was
// allocated and freed. A freed block stays poisoned, and waits in its arena's quarantine before it can be used again.
import { BLOCK_ALIGNMENT, BLOCK_HEADER, HEAP_EVENT_SIZE, HeapEvent } from '../contract.generated';
import { Arena, CLASS_MASK, INNER, LIVE, STATE_BEFORE } from '../memory/allocator';
import { findArena, freeOuter, isArenaKnown, recycle, stateOf, take, writeHeader } from '../memory/allocator';
import { HEAP_LIMIT } from '../memory/heap';
import { HEAP_TOP, Local } from '../state';
import { Message } from './message';
import { dropModulesIn } from './modules';
import { isPoisoned, markUnits, poison } from './shadow';
import { MODULE_COUNT } from './words';

@inline const HEADER: u32 = <u32>BLOCK_HEADER;
/** A record is a block to whoever walks the heap, and never a live one, so nobody looks for pointers in it. */
@inline export const RECORD_SLOT: u32 = 48;
/** The state of a record. The bits below say, in units of 16, how far into its block an aligned one starts. */
@inline const RECORD: u32 = 0xf0000000;
/** The state of a block in quarantine, plus its size class. */
@inline const HELD: u32 = 0x4e1d0000;

@inline const SMALLEST_RED_ZONE: u64 = 16;
@inline const LARGEST_RED_ZONE: u64 = 2048;
@inline const SHORT_SLOT: u32 = 256;
/** A large block's slot can be much longer than the block. Poisoning all the rest would only take memory. */
@inline const LONGEST_TAIL: u32 = 1 << 16;

/** The modules have equal shares of the whole, so that what is reused when doesn't depend on the number of workers. */
@inline const WHOLE_QUARANTINE: u32 = 128 << 20;
@inline const LARGEST_QUARANTINE: u32 = 4 << 20;

/** It follows the two events. */
@unmanaged
class BlockRecord {
  size: u32;
  /** The quarantine is a ring, in which the newest block leads to the oldest. */
  next: usize;
}

@inline
function allocationOf(block: usize): HeapEvent {
  return changetype<HeapEvent>(block - RECORD_SLOT);
}

@inline
function freeingOf(block: usize): HeapEvent {
  return changetype<HeapEvent>(block - RECORD_SLOT + HEAP_EVENT_SIZE);
}

@inline
function recordOf(block: usize): BlockRecord {
  return changetype<BlockRecord>(block - RECORD_SLOT + 2 * HEAP_EVENT_SIZE);
}

@inline
function roomOf(block: usize): u32 {
  return load<u32>(block - HEADER);
}

/** The address that the model was given. */
@inline
function startOf(block: usize): usize {
  return block + ((load<u32>(block - RECORD_SLOT - STATE_BEFORE) & ~RECORD) << 4);
}

@inline
function isLive(block: usize): bool {
  return (stateOf(block) & ~CLASS_MASK) == LIVE;
}

@inline
function note(event: HeapEvent, site: i32): void {
  event.phases = Local.now;
  event.site = site ? site : Local.site;
  event.module = Local.entry ? load<usize>(Local.entry) : 0;
}

/** Precedes the first use of a block. */
export function noteCarved(block: usize, slot: u32): void {
  writeHeader(block - RECORD_SLOT, RECORD_SLOT, RECORD);
  poison(block - RECORD_SLOT - HEADER, RECORD_SLOT + (slot <= SHORT_SLOT ? slot : HEADER));
}

/** Poisons all of a block's slot but the bytes that the model was given. */
function fence(block: usize): void {
  const start = startOf(block);
  const end = start + recordOf(block).size;
  poison(block, <u32>(start - block));
  poison(end, min<u32>(<u32>(block + roomOf(block) - end), LONGEST_TAIL));
}

@inline
function markBlock(block: usize, isValid: bool): void {
  markUnits(<i32>startOf(block), recordOf(block).size, <i32>isValid);
}

export function allocateGuarded(size: i64, site: i32, zeroed: bool): i32 {
  const redZone = min(max(<u64>size >> 2, SMALLEST_RED_ZONE), LARGEST_RED_ZONE);
  const block = <usize>take(<u64>size > HEAP_LIMIT ? size : size + redZone, site, zeroed);
  store<u32>(block - RECORD_SLOT - STATE_BEFORE, RECORD);
  recordOf(block).size = <u32>size;
  note(allocationOf(block), site);
  // All of a short slot is poisoned already.
  if (roomOf(block) + HEADER > SHORT_SLOT) fence(block);
  markBlock(block, true);
  return <i32>block;
}

/** Narrows a new block to the aligned one inside it. */
export function guardAligned(block: usize, inner: usize, size: u32): void {
  store<u32>(block - RECORD_SLOT - STATE_BEFORE, RECORD | (<u32>(inner - block) >> 4));
  recordOf(block).size = size;
  fence(block);
}

/** The bytes before a block are poisoned, so the model's own data can't pass for a header. */
@inline
function stateIfBlock(address: usize): u32 {
  return address >= heapStart() && isPoisoned(address - 1) ? stateOf(address) : 0;
}

export function requestedSize(address: usize): i32 {
  const state = stateIfBlock(address);
  if (state != INNER && (state & ~CLASS_MASK) != LIVE) failFree(address);
  return recordOf(state == INNER ? load<usize>(address - HEADER - 4) : address).size;
}

export function freeGuarded(block: usize): void {
  const state = stateIfBlock(block);
  if (state == INNER) return freeOuter(block);
  if ((state & ~CLASS_MASK) != LIVE) failFree(block);
  store<u32>(block - STATE_BEFORE, HELD | (state & CLASS_MASK));
  note(freeingOf(block), 0);
  markBlock(block, false);
  dropModulesIn(block, roomOf(block));
  hold(block, changetype<Arena>(isArenaKnown() ? Local.arena : findArena(0)));
}

/** The newest block always stays, and its first word has the size of the whole quarantine. */
function hold(block: usize, arena: Arena): void {
  const newest = arena.quarantine;
  let oldest = newest ? recordOf(newest).next : block;
  let held: u64 = <u64>(newest ? load<u32>(newest) : 0) + roomOf(block) + RECORD_SLOT;
  if (newest) recordOf(newest).next = block;
  const limit = min(WHOLE_QUARANTINE / max<u32>(load<u32>(MODULE_COUNT), 1), LARGEST_QUARANTINE);
  while (held > <u64>limit && oldest != block) {
    held -= roomOf(oldest) + RECORD_SLOT;
    recycle(oldest, stateOf(oldest) & CLASS_MASK, changetype<usize>(arena));
    oldest = recordOf(oldest).next;
  }
  recordOf(block).next = oldest;
  store<u32>(block, <u32>held);
  arena.quarantine = block;
}

@inline
function heapStart(): usize {
  return (__heap_base + 127) & ~127;
}

/** Walks the heap from a header on, to the next block of the model's. It gives 0 at the end. */
function nextBlock(from: usize): usize {
  const end = atomic.load<usize>(HEAP_TOP);
  for (let at = from; at < end; ) {
    const size = roomOf(at);
    if (size == RECORD_SLOT - HEADER && stateOf(at) >= RECORD) return at + RECORD_SLOT;
    at += size ? size + HEADER : BLOCK_ALIGNMENT;
  }
  return 0;
}

@inline
function firstBlock(): usize {
  return nextBlock(heapStart() + BLOCK_ALIGNMENT);
}

@inline
function blockAfter(block: usize): usize {
  return nextBlock(block + roomOf(block) + HEADER);
}

/** A checkpoint of several processes has the blocks of all, and the shadow of only the first. */
export function restoreShadow(): void {
  for (let block = firstBlock(); block; block = blockAfter(block)) {
    poison(block - RECORD_SLOT - HEADER, RECORD_SLOT + HEADER);
    fence(block);
    markBlock(block, isLive(block));
  }
}

/** The block that an address is in, or else the nearer of its neighbours. It is 0 if the address is before them all. */
export function blockNear(address: usize): usize {
  let before: usize = 0;
  let after = firstBlock();
  for (; after && after <= address; after = blockAfter(after)) before = after;
  const isInLead = after != 0 && after - address <= RECORD_SLOT + HEADER;
  if (!isInLead) return before;
  return before && address - startOf(before) - recordOf(before).size <= after - address ? before : after;
}

function describe(message: Message, block: usize): Message {
  message.misuse.allocated = changetype<usize>(allocationOf(block));
  if (!isLive(block)) message.misuse.freed = changetype<usize>(freeingOf(block));
  return message.say(isLive(block) ? 'a heap block of ' : 'a freed block of ').bytes(recordOf(block).size);
}

export function describeHeapAccess(message: Message, block: usize, address: usize, size: u32, isWrite: bool): void {
  const offset = <i32>(address - startOf(block));
  if (isLive(block)) message.outOfBounds(offset, size, isWrite);
  else message.say('use after free: ').accessAt(offset, size, isWrite);
  describe(message, block);
}

function failFree(address: usize): void {
  const message = Message.start();
  const block = blockNear(address);
  if (!block || address < block || address - block >= roomOf(block))
    message.say("invalid free: the pointer didn't come from new or malloc");
  else if (address == startOf(block)) describe(message.say('double free: the pointer is to '), block);
  else describe(message.say('invalid free: the pointer is at offset ').signed(<i32>(address - startOf(block))).say(' of '), block);
  message.fail(0);
}
