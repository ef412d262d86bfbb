// The markers of branch hints. None is left in a model's wasm: see compiler/assemble/hints.ts, which knows their bytes.

const MARKER: u64 = 0x8ff2ae29da79d880;

let hint: u64 = 0;

@inline
export function seldom(): void {
  hint = MARKER;
}

@inline
export function mostly(): void {
  hint = MARKER + 1;
}
