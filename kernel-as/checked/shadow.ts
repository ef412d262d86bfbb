// The shadow: a bit for each byte of memory, set if no access may touch that byte. `SHADOW` in contract/checked.ts has
// its layout. Its pages are blocks of the heap, so checkpoints and lookahead's snapshots hold them with no more ado.
import { BLOCK_HEADER, FailureKind, SHADOW_PAGE_BITS, SHADOW_TABLE } from '../contract.generated';
import { failWith } from '../failure';
import { fillBytes } from '../memory/bytes';
import { reserveForHost, reserveForModel } from '../memory/leases';
import { Local } from '../state';
import { CLEAR_PAGE } from './words';

@inline const PAGE_BITS: u32 = <u32>SHADOW_PAGE_BITS;
@inline const PAGE_SPAN: u32 = 1 << PAGE_BITS;
/** A check loads a whole word, which may end after the page's last byte. */
@inline const PAGE_SIZE: u32 = (PAGE_SPAN >> 3) + 64;

/** Up to here, a plain loop is the quickest. */
@inline const SHORT_RANGE: u32 = 256;

/** Zeroed memory that a walk of the heap takes for a table of the host's. */
export function reserveOwn(size: u32): usize {
  const start = Local.entry ? reserveForModel(size + 128) : reserveForHost(size + 128);
  if (!start) failWith(FailureKind.OutOfMemory, 0, 0);
  store<u32>(start, size + <u32>BLOCK_HEADER, 64 - BLOCK_HEADER);
  return start + 64;
}

@inline
function entryOf(address: usize): usize {
  return SHADOW_TABLE + ((address >> PAGE_BITS) << 2);
}

/** What the table holds if this page is the shadow of that address. */
@inline
function biased(page: usize, address: usize): usize {
  return page - ((address & ~(PAGE_SPAN - 1)) >> 3);
}

@inline
function shadowOf(address: usize): usize {
  return load<usize>(entryOf(address)) + (address >> 3);
}

@inline
function isMapped(address: usize): bool {
  return atomic.load<usize>(entryOf(address)) != biased(load<usize>(CLEAR_PAGE), address);
}

export function startShadow(): void {
  const clear = reserveOwn(PAGE_SIZE);
  store<usize>(CLEAR_PAGE, clear);
  let address: usize = 0;
  do store<usize>(entryOf(address), biased(clear, address));
  while ((address += PAGE_SPAN));
}

/** If two workers do this at once, one page goes unused. */
function mapPage(address: usize): void {
  const page = reserveOwn(PAGE_SIZE);
  atomic.cmpxchg<usize>(entryOf(address), biased(load<usize>(CLEAR_PAGE), address), biased(page, address));
}

/** Gives a range a shadow of its own, to which generated code can then write. */
export function mapShadow(start: usize, size: u32): void {
  for (let page = start >> PAGE_BITS; page <= (start + size - 1) >> PAGE_BITS; page++)
    if (!isMapped(page << PAGE_BITS)) mapPage(page << PAGE_BITS);
}

export function poison(start: usize, size: u32): void {
  mark(start, size, 0xff);
}

/** Makes a range valid or poisoned, and poisons the rest of its last unit of 16 bytes. It must start such a unit. */
export function markUnits(start: i32, size: i32, isValid: i32): void {
  const rest = size & 15;
  if (<u32>size > SHORT_RANGE || lengthInPage(start, size) < <u32>size || !isMapped(start)) {
    mark(start, size, isValid ? 0 : 0xff);
    return poison(start + size, -rest & 15);
  }
  let at = shadowOf(start);
  for (const end = at + ((size >> 4) << 1); at < end; at += 2) store<u16>(at, isValid ? 0 : -1);
  if (rest) store<u16>(at, isValid ? -1 << rest : -1);
}

@inline
function lengthInPage(start: usize, size: u32): u32 {
  return min<u32>(size, PAGE_SPAN - (<u32>start & (PAGE_SPAN - 1)));
}

function mark(start: usize, size: u32, bits: u32): void {
  while (size) {
    const length = lengthInPage(start, size);
    if (bits && !isMapped(start)) mapPage(start);
    if (isMapped(start)) markInPage(shadowOf(start), <u32>start & 7, length, bits);
    start += length;
    size -= length;
  }
}

@inline
function markInByte(at: usize, mask: u32, bits: u32): void {
  store<u8>(at, (<u32>load<u8>(at) & ~mask) | (bits & mask));
}

/** It writes no byte beyond the range's own, since that may be another worker's. */
@inline
function markInPage(at: usize, first: u32, count: u32, bits: u32): void {
  if (first) {
    const taken = min<u32>(count, 8 - first);
    markInByte(at++, ((1 << taken) - 1) << first, bits);
    count -= taken;
  }
  fillBytes(<i32>at, bits, count >> 3);
  if (count & 7) markInByte(at + (count >> 3), (1 << (count & 7)) - 1, bits);
}

@inline
export function isPoisoned(address: usize): bool {
  return ((<u32>load<u8>(shadowOf(address)) >> (<u32>address & 7)) & 1) != 0;
}

/** The offset of the first poisoned byte of a range, or `size` if it has none. */
export function firstPoisoned(start: usize, size: u32): u32 {
  for (let done: u32 = 0; done < size; ) {
    const at = start + done;
    const length = lengthInPage(at, min<u32>(size - done, 56));
    const bits = (load<u64>(shadowOf(at)) >> (at & 7)) & (((<u64>1) << length) - 1);
    if (bits) return done + <u32>ctz(bits);
    done += length;
  }
  return size;
}
