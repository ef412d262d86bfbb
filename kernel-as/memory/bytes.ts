// Copies and fills bytes. `memory.copy` and `memory.fill` call out of wasm code, which only pays for long ranges.

const LONG_RANGE: usize = 192;

/** The ranges may overlap. */
export function copyBytes(to: i32, from: i32, count: i32): void {
  const target = <usize>to;
  const source = <usize>from;
  const size = <usize>count;
  if (size < 8) copyFew(target, source, size);
  else if (size >= LONG_RANGE) memory.copy(target, source, size);
  else if (target - source >= size) copyUpwards(target, source, size);
  else copyDownwards(target, source, size);
}

@inline
function copyFew(target: usize, source: usize, size: usize): void {
  if (size >= 4) {
    const last = load<u32>(source + size - 4);
    store<u32>(target, load<u32>(source));
    store<u32>(target + size - 4, last);
  } else if (size) {
    const middle = load<u8>(source + (size >> 1));
    const last = load<u8>(source + size - 1);
    store<u8>(target, load<u8>(source));
    store<u8>(target + (size >> 1), middle);
    store<u8>(target + size - 1, last);
  }
}

@inline
function copyUpwards(target: usize, source: usize, size: usize): void {
  const lastOffset = size - 8;
  const last = load<u64>(source + lastOffset);
  for (let offset: usize = 0; offset < lastOffset; offset += 8) store<u64>(target + offset, load<u64>(source + offset));
  store<u64>(target + lastOffset, last);
}

@inline
function copyDownwards(target: usize, source: usize, size: usize): void {
  const first = load<u64>(source);
  for (let end = size; end > 8; end -= 8) store<u64>(target + end - 8, load<u64>(source + end - 8));
  store<u64>(target, first);
}

export function fillBytes(to: i32, byte: i32, count: i32): void {
  const target = <usize>to;
  const size = <usize>count;
  if (size < 8) {
    for (let offset: usize = 0; offset < size; offset++) store<u8>(target + offset, byte);
  } else if (size >= LONG_RANGE) {
    memory.fill(target, <u8>byte, size);
  } else {
    const word = <u64>(byte & 0xff) * 0x0101010101010101;
    for (let offset: usize = 0; offset < size - 8; offset += 8) store<u64>(target + offset, word);
    store<u64>(target + size - 8, word);
  }
}
