// Makes another instance of a model on the same memory, which can't call the host.
import type { KernelExports } from '../../../contract/exports.js';

export function isolatedKernel(module: WebAssembly.Module, memory: WebAssembly.Memory): KernelExports {
  const imports: WebAssembly.Imports = { env: { memory } };
  for (const { module: space, name, kind } of WebAssembly.Module.imports(module))
    if (kind === 'function') (imports[space] ??= {})[name] = refuseImport;
  imports.host.clock = (): number => performance.now();
  return new WebAssembly.Instance(module, imports).exports as unknown as KernelExports;
}

/** The modules that call the host are all in one group, which is placed on worker 0. */
function refuseImport(): never {
  throw new Error('the host was called from another thread');
}
