// Gives globals their red zones, and describes a bad access to a global or a local. compiler/checked/locals.ts guards
// the locals.
import { GUARDED_GLOBAL_SIZE, GuardedGlobal, LOCAL_HEADER_IN_USE, LocalHeader, MAXIMUM_WORKERS } from '../contract.generated';
import { RED_ZONE_GLOBAL, RED_ZONE_LOCAL } from '../contract.generated';
import { Local, WORKER_BLOCK_SIZE, blockOf } from '../state';
import { Message } from './message';
import { isPoisoned, poison } from './shadow';
import { GLOBALS_TABLE } from './words';

@inline const ZONE: u32 = <u32>RED_ZONE_LOCAL;

export function isOnStack(address: usize): bool {
  for (let index = 0; index < <i32>MAXIMUM_WORKERS; index++)
    if (blockOf(index) && address - blockOf(index) < WORKER_BLOCK_SIZE) return true;
  return false;
}

/** `bad` is the first poisoned byte of the access. */
export function describeStackAccess(message: Message, bad: usize, address: usize, size: u32, isWrite: bool): void {
  for (let at = Local.stack; at <= bad && at < Local.block + WORKER_BLOCK_SIZE; at += 16) {
    const header = changetype<LocalHeader>(at);
    if (header.mark != LOCAL_HEADER_IN_USE || !isPoisoned(at) || bad - at >= 2 * ZONE + ((header.bytes + 15) & ~15)) continue;
    const offset = <i32>(address - at - ZONE);
    if (bad - at - ZONE < header.bytes) message.say('use after scope: ').accessAt(offset, size, isWrite);
    else message.outOfBounds(offset, size, isWrite);
    message.say("the local '").name(header.name).extent(header.bytes);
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
