// Copies and fills bytes. `memory.copy` and `memory.fill` call out of wasm code, which only pays for long ranges.

/** In native code they are plain calls of `memmove` and `memset`, which soon beat a loop. */
const LONG_RANGE: usize = IS_NATIVE ? 64 : ASC_FEATURE_SIMD ? 320 : 192;

/** The ranges may overlap. */
export function copyBytes(to: i32, from: i32, count: i32): void {
  const target = <usize>to;
  const source = <usize>from;
  const size = <usize>count;
  if (size <= 32) copyFew(target, source, size);
  else if (size >= LONG_RANGE) memory.copy(target, source, size);
  else if (ASC_FEATURE_SIMD) copyPairs<v128>(target, source, size);
  else copyPairs<u64>(target, source, size);
}

/** Copies the first and the last `T` of a range. */
@inline
function copyEnds<T>(target: usize, source: usize, size: usize): void {
  const last = load<T>(source + size - sizeof<T>());
  store<T>(target, load<T>(source));
  store<T>(target + size - sizeof<T>(), last);
}

/** Up to 32 bytes. Vectors would be slower, since a load stalls on the narrower stores that have just written its bytes. */
@inline
function copyFew(target: usize, source: usize, size: usize): void {
  if (size > 16) {
    const second = load<u64>(source, 8);
    const third = load<u64>(source + size - 16);
    copyEnds<u64>(target, source, size);
    store<u64>(target, second, 8);
    store<u64>(target + size - 16, third);
  } else if (size >= 8) {
    copyEnds<u64>(target, source, size);
  } else if (size >= 4) {
    copyEnds<u32>(target, source, size);
  } else if (size) {
    const middle = load<u8>(source + (size >> 1));
    copyEnds<u8>(target, source, size);
    store<u8>(target + (size >> 1), middle);
  }
}

/** Copies two `T`s at a time. The pair at the end that it goes towards is loaded before the loop can overwrite it. */
@inline
function copyPairs<T>(target: usize, source: usize, size: usize): void {
  const pair = 2 * sizeof<T>();
  const lastPair = size - pair;
  const goesUp = target - source >= size;
  const rest = goesUp ? lastPair : 0;
  const first = load<T>(source + rest);
  const second = load<T>(source + rest, sizeof<T>());
  if (goesUp) for (let at: usize = 0; at < lastPair; at += pair) copyEnds<T>(target + at, source + at, pair);
  else for (let at = lastPair; <isize>at > 0; at -= pair) copyEnds<T>(target + at, source + at, pair);
  store<T>(target + rest, first);
  store<T>(target + rest, second, sizeof<T>());
}

export function fillBytes(to: i32, byte: i32, count: i32): void {
  const target = <usize>to;
  const size = <usize>count;
  const word = <u64>(byte & 0xff) * 0x0101010101010101;
  if (size > 32) {
    if (size >= LONG_RANGE) memory.fill(target, <u8>byte, size);
    else if (ASC_FEATURE_SIMD) fillPairs<v128>(target, v128.splat<u64>(word), size);
    else fillPairs<u64>(target, word, size);
  } else if (size >= 8) {
    fillEnds<u64>(target, word, size);
    if (size > 16) fillEnds<u64>(target + 8, word, size - 16);
  } else if (size >= 4) {
    fillEnds<u32>(target, <u32>word, size);
  } else if (size) {
    fillEnds<u8>(target, <u8>word, size);
    store<u8>(target + (size >> 1), byte);
  }
}

@inline
function fillEnds<T>(target: usize, piece: T, size: usize): void {
  store<T>(target, piece);
  store<T>(target + size - sizeof<T>(), piece);
}

@inline
function fillPairs<T>(target: usize, piece: T, size: usize): void {
  const pair = 2 * sizeof<T>();
  for (let at: usize = 0; at < size - pair; at += pair) fillEnds<T>(target + at, piece, pair);
  fillEnds<T>(target + size - pair, piece, pair);
}
