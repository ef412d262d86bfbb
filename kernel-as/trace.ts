// What `sitar::trace` needs of the kernel: see compiler/include/sitar_trace.h.
import { SPANS_CHANNEL, TAKES_SPANS_ADDRESS } from './contract.generated';
import { write } from './output/write';

@inline
export function takesSpans(): i32 {
  return IS_EMBEDDED ? 0 : load<i32>(TAKES_SPANS_ADDRESS);
}

export function writeSpans(bytes: i32, count: i32): void {
  write(SPANS_CHANNEL, bytes, count);
}
