// Gives the user's AssemblyScript memory from the model's own heap. Nothing collects garbage.
// compiler/assemble/user-sources.ts tells asc to use these functions in place of its own.
import { fail } from '../failure';
import { allocate, allocateZeroed, blockSize, free } from './allocator';

/** An object's header ends in its class and its size. */
const HEADER: usize = 32;
const CLASS_BEFORE: usize = 8;
const SIZE_BEFORE: usize = 4;

export function __alloc(size: usize): usize {
  return allocate(size, 0);
}

export function __realloc(block: usize, size: usize): usize {
  const moved = allocateZeroed(size, 0);
  memory.copy(moved, block, min<usize>(size, blockSize(<i32>block)));
  free(<i32>block);
  return moved;
}

export function __free(block: usize): void {
  free(<i32>block);
}

export function __new(size: usize, id: u32): usize {
  const object = <usize>allocateZeroed(<i64>size + HEADER, 0) + HEADER;
  store<u32>(object - CLASS_BEFORE, id);
  store<usize>(object - SIZE_BEFORE, size);
  return object;
}

export function __renew(object: usize, size: usize): usize {
  const moved = __new(size, load<u32>(object - CLASS_BEFORE));
  memory.copy(moved, object, min(size, load<usize>(object - SIZE_BEFORE)));
  return moved;
}

/** A failed `assert`, a `throw` or an index out of range. */
export function abort(message: string | null = null, file: string | null = null, line: u32 = 0, column: u32 = 0): void {
  let text = message ? message : 'assertion failed';
  if (file && file.startsWith('user/')) text += ` (${file.slice(5)}:${line})`;
  fail(changetype<i32>(String.UTF8.encode(text, true)), 0);
}
