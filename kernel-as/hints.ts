// The markers of branch hints. compiler/assemble/hints.ts knows their bytes, and takes them out of a model's wasm.
// For native code, contract/native.ts has their values.

const MARKER: u64 = 0x8ff2ae29da79d880;

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- Only the assignments matter.
let hint: u64 = 0;

@inline
export function seldom(): void {
  hint = MARKER;
}

@inline
export function mostly(): void {
  hint = MARKER + 1;
}
