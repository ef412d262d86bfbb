// The kernel's part of nets with latency: what generated code and the rest of the kernel call.
// docs/internals/latency.md is the guide to this folder.
export * from './flight';
export * from './windows';

@inline export const HAS_LATENCY = true;
