// Finds the member of a module that a pointer points into. Members have no red zones, which would change a module's
// layout, so an access must instead stay within the member in which its pointer started.
import { REGION_SIZE, Region, RegionKind } from '../contract.generated';
import { fillBytes } from '../memory/bytes';
import { Local } from '../state';
import { Message } from './message';
import { reserveOwn } from './shadow';
import { isOnStack } from './variables';
import { BOUNDS_CACHE, MODULE_COUNT, TREES, TREES_END, TREES_SIZE, TREES_START } from './words';

/** Bounds are a u64, with the start in the low half and the size in the high half. These hold any access. */
@inline const UNBOUNDED: u64 = 0xffffffff_00000000;

/** An entry is a member's bounds, and is right for any address within them. So workers can share a part without harm. */
@inline const CACHE_PARTS: u32 = 16;
@inline const CACHE_PART_SIZE: u32 = 8 * 512;

/** A Top, or another module that is in none. A row whose `start` is 0 is free. */
@unmanaged
class Tree {
  start: usize;
  root: Region;
}

/** Where the region that `regionAt` last gave starts. */
let foundAt: usize = 0;

export function startModules(): void {
  store<usize>(BOUNDS_CACHE, reserveOwn(CACHE_PARTS * CACHE_PART_SIZE));
}

@inline
function isAmongTrees(address: usize): bool {
  return address - load<usize>(TREES_START) < load<usize>(TREES_SIZE);
}

function noteTreesChanged(): void {
  let start = usize.MAX_VALUE;
  let end: usize = 0;
  for (let row = TREES; row < TREES_END; row += offsetof<Tree>()) {
    const tree = changetype<Tree>(row);
    if (!tree.start) continue;
    start = min(start, tree.start);
    // A pointer just past the last member belongs to it.
    end = max(end, tree.start + tree.root.bytes + 1);
  }
  store<usize>(TREES_START, start);
  store<usize>(TREES_SIZE, end ? end - start : 0);
  fillBytes(load<i32>(BOUNDS_CACHE), 0, CACHE_PARTS * CACHE_PART_SIZE);
}

/**
 * Precedes the construction of a tree. On the stack it counts only if it `isDeclared`, since `dropModules` then follows.
 * One that a behavior makes doesn't count, since other workers read the table meanwhile.
 */
export function addModules(address: i32, root: i32, modules: i32, isDeclared: i32): void {
  if (Local.entry || (!isDeclared && isOnStack(address))) return;
  store<u32>(MODULE_COUNT, max<u32>(load<u32>(MODULE_COUNT), modules));
  dropModulesIn(address, changetype<Region>(root).bytes);
  for (let row = TREES; row < TREES_END; row += offsetof<Tree>()) {
    const tree = changetype<Tree>(row);
    if (tree.start) continue;
    tree.root = changetype<Region>(root);
    tree.start = address;
    return noteTreesChanged();
  }
}

export function dropModules(address: i32): void {
  dropModulesIn(address, 1);
}

@inline
export function dropModulesIn(start: usize, size: u32): void {
  const first = load<usize>(TREES_START);
  if (start < first + load<usize>(TREES_SIZE) && first < start + size) dropOverlapping(start, size);
}

function dropOverlapping(start: usize, size: u32): void {
  for (let row = TREES; row < TREES_END; row += offsetof<Tree>()) {
    const tree = changetype<Tree>(row);
    if (!tree.start || tree.start >= start + size || start >= tree.start + tree.root.bytes) continue;
    tree.start = 0;
    noteTreesChanged();
  }
}

@inline
function memberOf(module: Region, index: u32): Region {
  return changetype<Region>(module.inner + index * REGION_SIZE);
}

/** The innermost region that holds an address, which is a module if the address is in its padding. It can give its name. */
function regionAt(address: usize, message: Message | null = null): Region | null {
  if (!isAmongTrees(address)) return null;
  for (let row = TREES; row < TREES_END; row += offsetof<Tree>()) {
    const tree = changetype<Tree>(row);
    if (!tree.start || address - tree.start >= tree.root.bytes) continue;
    if (message) message.name(tree.root.name);
    foundAt = tree.start;
    return descend(tree.root, address, message);
  }
  return null;
}

function descend(region: Region, address: usize, message: Message | null): Region {
  while (region.kind <= RegionKind.Modules) {
    const offset = <u32>(address - foundAt);
    if (region.kind == RegionKind.Modules) {
      region = memberOf(region, 0);
      const index = offset / region.bytes;
      if (message) message.say('[').unsigned(index).say(']');
      foundAt += index * region.bytes;
      continue;
    }
    let after: u32 = 0;
    for (let end = region.count; after < end; ) {
      const middle = (after + end) >> 1;
      if (memberOf(region, middle).offset <= offset) after = middle + 1;
      else end = middle;
    }
    if (!after || offset - memberOf(region, after - 1).offset >= memberOf(region, after - 1).bytes) break;
    region = memberOf(region, after - 1);
    if (message && region.name) message.say('.').name(region.name);
    foundAt += region.offset;
  }
  return region;
}

/** The bounds of the member that holds an address, if a pointer to that member can be made. Otherwise 0. */
function addressedAt(address: usize): u64 {
  const part = load<usize>(BOUNDS_CACHE) + (<u32>Local.index % CACHE_PARTS) * CACHE_PART_SIZE;
  const entry = part + ((((<u32>address >> 3) * 0x9e3779b1) >> 20) & (CACHE_PART_SIZE - 8));
  let bounds = atomic.load<u64>(entry);
  if (<u32>address - <u32>bounds < <u32>(bounds >> 32)) return bounds;
  const region = regionAt(address);
  if (!region || region.kind != RegionKind.Addressed) return 0;
  atomic.store<u64>(entry, (bounds = (<u64>region.bytes << 32) | <u64>foundAt));
  return bounds;
}

/**
 * The bounds for a pointer of which nothing else is known. One that is just past a member belongs to that member, unless
 * it could have been made from the next. If it `isToNumber`, it can't have been made from a module, a port or a net.
 */
@inline
export function boundsAround(pointer: i32, isToNumber: i32): i64 {
  return isAmongTrees(pointer) ? boundsInTree(pointer, isToNumber != 0) : UNBOUNDED;
}

function boundsInTree(pointer: usize, isToNumber: bool): u64 {
  const own = addressedAt(pointer);
  if (own) return own;
  const before = addressedAt(pointer - 1);
  if (!before) return UNBOUNDED;
  const region = regionAt(pointer);
  return region && region.kind == RegionKind.Library && !isToNumber ? UNBOUNDED : before;
}

/** Whether the pointer may be the end of the member before it, and the access is within that member. */
export function isBeforeEnd(pointer: usize, address: usize, size: u32): bool {
  const bounds = addressedAt(pointer - 1);
  return <u64>(<u32>address - <u32>bounds) + <u64>size <= bounds >> 32;
}

/** Gives the full name of the member with these bounds. It is false if there is none. */
export function nameMember(message: Message, start: usize, size: u32): bool {
  const region = regionAt(start);
  if (!region || foundAt != start || region.bytes != size) return false;
  regionAt(start, message);
  return true;
}

/** Says what a stray access would have hit, unless that is the member in which it began at `start`. */
export function nameVictim(message: Message, address: usize, start: usize): void {
  const region = regionAt(address);
  if (!region || (region.kind != RegionKind.Module && start - foundAt < region.bytes)) return;
  regionAt(address, message.say(region.kind == RegionKind.Module ? "; it would land between members of '" : "; it would land in '"));
  message.say("'");
}
