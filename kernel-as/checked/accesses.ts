// What generated code calls when a check has failed, or is too long to be made in line.
import { STATIC_DATA_START } from '../contract.generated';
import { blockNear, describeHeapAccess } from './blocks';
import { Message } from './message';
import { isBeforeEnd, nameMember, nameVictim } from './modules';
import { firstPoisoned, isPoisoned } from './shadow';
import { describeGlobalAccess, describeStackAccess, isOnStack } from './variables';

export function checkRange(address: i32, size: i32, isWrite: i32, site: i32): void {
  if (firstPoisoned(address, size) < <u32>size) reportAccess(address, size, isWrite != 0, site);
}

@inline
export function failAccess(address: i32, size: i32, isWrite: i32, site: i32): void {
  reportAccess(address, size, isWrite != 0, site);
  unreachable();
}

function reportAccess(address: usize, size: u32, isWrite: bool, site: i32): void {
  const message = Message.start();
  const bad = address + firstPoisoned(address, size);
  if (isOnStack(bad)) {
    describeStackAccess(message, bad, address, size, isWrite);
  } else if (address < STATIC_DATA_START) {
    message.say(address ? 'use of an invalid pointer: ' : 'use of a null pointer: ').access(size, isWrite);
    if (address) message.say(' at the address ').unsigned(address);
  } else if (!describeGlobalAccess(message, bad, address, size, isWrite)) {
    // An access that starts in a block is that block's, however near the next one its end may be.
    const block = blockNear(isPoisoned(address) ? address : bad - 1);
    if (block) describeHeapAccess(message, block, address, size, isWrite);
    else message.say('use of an invalid pointer: ').access(size, isWrite);
  }
  message.fail(site);
}

/**
 * An access may have left the bounds of its pointer, which began as `origin`. `name` is that of the array from which the
 * pointer was made, or 0 if the bounds are those that `boundsAround` gave.
 */
export function checkBounds(address: i32, size: i32, isWrite: i32, site: i32, origin: i32, start: i32, bytes: i32, name: i32): void {
  const offset = address - start;
  if (!size || <u64><u32>offset + <u64><u32>size <= <u64><u32>bytes) return;
  if (!name && (!start || isBeforeEnd(origin, address, size))) return;
  const message = Message.start().outOfBounds(offset, size, isWrite != 0).say("'");
  if (!nameMember(message, start, bytes)) message.name(name);
  nameVictim(message.extent(bytes), <u32>offset < <u32>bytes ? start + bytes : address, start);
  message.fail(site);
}

/** As `checkBounds`, before `strcpy` or `strcat` writes `text`. */
export function checkTextCopy(address: i32, text: i32, appends: i32, site: i32, origin: i32, start: i32, bytes: i32, name: i32): void {
  const first = appends ? address + lengthOf(address) : address;
  checkBounds(first, lengthOf(text) + 1, 1, site, origin, start, bytes, name);
}

function lengthOf(text: usize): i32 {
  let length = 0;
  while (!isPoisoned(text + length) && load<u8>(text + length)) length++;
  return length;
}

@inline
export function failShift(count: i64, isSigned: i32, bits: i32, site: i32): void {
  reportShift(count, isSigned != 0, bits, site);
  unreachable();
}

function reportShift(count: i64, isSigned: bool, bits: i32, site: i32): void {
  const message = Message.start().say('shift out of range: the count is ');
  if (isSigned) message.signed(count);
  else message.unsigned(count);
  message.say(', but must be from 0 to ').unsigned(bits - 1).say(' for a value of ').unsigned(bits).say(' bits').fail(site);
}

@inline
export function failConversion(value: f64, type: i32, site: i32): void {
  reportConversion(value, type, site);
  unreachable();
}

function reportConversion(value: f64, type: usize, site: i32): void {
  Message.start().say('conversion out of range: ').real(value).say(" doesn't fit in '").name(type).say("'").fail(site);
}
