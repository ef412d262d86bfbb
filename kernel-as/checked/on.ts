// The kernel's part of `--checked`: what generated code and the rest of the kernel call. docs/internals/checked.md is
// the guide to this folder.
import { STATIC_DATA_START } from '../contract.generated';
import { startModules } from './modules';
import { poison, startShadow } from './shadow';

// asc finds a name through `import * as` only if each step on the way is an `export *`.
export * from './accesses';
export * from './blocks';
export * from './calls';
export * from './modules';
export * from './shadow';
export * from './variables';

@inline export const IS_ON = true;

export function startChecks(): void {
  startShadow();
  startModules();
  poison(0, <u32>STATIC_DATA_START);
}
