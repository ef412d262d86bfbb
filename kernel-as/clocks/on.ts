// The kernel's part of clock domains: what generated code and the rest of the kernel call.
// docs/internals/clocks.md is the guide to this folder.
export * from './own-time';
export * from './ratios';
export * from './rows';
export * from './turns';

@inline export const HAS_CLOCKS = true;
