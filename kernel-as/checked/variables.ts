// Guards locals and globals with red zones. A local is poisoned itself outside its scope, and once its function has
// returned. Only a local whose address is used is guarded, and it starts at a multiple of 16.
import { GUARDED_GLOBAL_SIZE, GuardedGlobal, MAXIMUM_WORKERS, RED_ZONE_GLOBAL, RED_ZONE_LOCAL } from '../contract.generated';
import { Local, WORKER_BLOCK_SIZE, blockOf } from '../state';
import { Message } from './message';
import { isInOnePage, isPoisoned, poison, shadowOf, unpoison } from './shadow';
import { GLOBALS_TABLE } from './words';

@inline const ZONE: u32 = <u32>RED_ZONE_LOCAL;
@inline const IN_USE: u64 = 0x10ca1_5afe_10ca1;
/** Up to here, the shadow is written in a plain loop. */
@inline const SMALL_LOCAL: u32 = 256;

/** It fills the red zone before a local. */
@unmanaged
class LocalHeader {
  mark: u64;
  name: usize;
  size: u32;
}

@inline
function withZone(size: u32): u32 {
  return ((size + 15) & ~15) + ZONE;
}

@inline
function isSmall(address: usize, size: u32): bool {
  return size <= SMALL_LOCAL && isInOnePage(address - ZONE, size + 3 * ZONE);
}

/** Poisons both red zones, and also the local unless `isInScope`. */
@inline
function markLocal(address: usize, size: u32, isInScope: bool): void {
  if (isSmall(address, size)) {
    let at = shadowOf(address);
    store<u16>(at - 2, 0xffff);
    for (const end = at + ((size >> 4) << 1); at < end; at += 2) store<u16>(at, isInScope ? 0 : 0xffff);
    if (size & 15) store<u32>(at, isInScope ? -1 << (size & 15) : -1);
    else store<u16>(at, 0xffff);
  } else {
    poison(address - ZONE, ZONE + withZone(size));
    if (isInScope) unpoison(address, size);
  }
}

/** On entry to its function. One that `hasScope` stays poisoned until `beginScope`. */
export function openLocal(address: i32, size: i32, name: i32, hasScope: i32): void {
  const header = changetype<LocalHeader>(address - ZONE);
  header.mark = IN_USE;
  header.name = name;
  header.size = size;
  markLocal(address, size, !hasScope);
}

export function closeLocal(address: i32, size: i32): void {
  changetype<LocalHeader>(address - ZONE).mark = 0;
  markLocal(address, size, false);
}

export function beginScope(address: i32, size: i32): void {
  markLocal(address, size, true);
}

export function endScope(address: i32, size: i32): void {
  markLocal(address, size, false);
}

export function isOnStack(address: usize): bool {
  for (let index = 0; index < <i32>MAXIMUM_WORKERS; index++)
    if (blockOf(index) && address - blockOf(index) < WORKER_BLOCK_SIZE) return true;
  return false;
}

/** `bad` is the first poisoned byte of the access. */
export function describeStackAccess(message: Message, bad: usize, address: usize, size: u32, isWrite: bool): void {
  for (let at = Local.stack; at <= bad && at < Local.block + WORKER_BLOCK_SIZE; at += 16) {
    const header = changetype<LocalHeader>(at);
    if (header.mark != IN_USE || !isPoisoned(at) || bad - at >= ZONE + withZone(header.size)) continue;
    const offset = <i32>(address - at - ZONE);
    if (bad - at - ZONE < header.size) message.say('use after scope: ').accessAt(offset, size, isWrite);
    else message.outOfBounds(offset, size, isWrite);
    message.say("the local '").name(header.name).extent(header.size);
    return;
  }
  message.say('use after return: ').access(size, isWrite).say(' of a local whose function or code block has ended');
}

export function guardGlobals(table: i32): void {
  store<usize>(GLOBALS_TABLE, table);
  for (let row = <usize>table; changetype<GuardedGlobal>(row).address; row += GUARDED_GLOBAL_SIZE) {
    const guarded = changetype<GuardedGlobal>(row);
    poison(guarded.address - RED_ZONE_GLOBAL, <u32>RED_ZONE_GLOBAL);
    poison(guarded.address + guarded.bytes, <u32>RED_ZONE_GLOBAL);
  }
}

/** It is false if `bad` is in no global's red zone. */
export function describeGlobalAccess(message: Message, bad: usize, address: usize, size: u32, isWrite: bool): bool {
  for (let row = load<usize>(GLOBALS_TABLE); changetype<GuardedGlobal>(row).address; row += GUARDED_GLOBAL_SIZE) {
    const guarded = changetype<GuardedGlobal>(row);
    if (bad - guarded.address + RED_ZONE_GLOBAL >= guarded.bytes + 2 * RED_ZONE_GLOBAL) continue;
    message.outOfBounds(<i32>(address - guarded.address), size, isWrite);
    message.say("the global '").name(guarded.name).extent(guarded.bytes);
    return true;
  }
  return false;
}
