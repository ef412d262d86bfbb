// The two tools that make wasm. They are one module so that they are loaded, and bundled, together: `asc` hands over a
// module that lives in binaryen's memory, so both must use the same binaryen.
export * as asc from 'assemblyscript/asc';
export { Compiler } from 'assemblyscript';
export { default as binaryen } from 'binaryen';
