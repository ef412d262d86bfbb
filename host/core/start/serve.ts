// The loop that every worker but worker 0 runs. It ends only when its thread is stopped.
import type { KernelExports } from '../../../contract/exports.js';
import type { Assignment } from '../platform/platform.js';
import { recoverFrom } from './traps.js';

export function serve({ module, memory, index }: Assignment, onReady: () => void): never {
  const imports: WebAssembly.Imports = { env: { memory } };
  for (const { module: space, name, kind } of WebAssembly.Module.imports(module))
    if (kind === 'function') (imports[space] ??= {})[name] = refuseImport;
  imports.host.clock = (): number => performance.now();
  const kernel = new WebAssembly.Instance(module, imports).exports as unknown as KernelExports;
  kernel.becomeWorker(index, true);
  onReady();
  for (;;) {
    try {
      kernel.joinSlice();
    } catch (error) {
      if (!kernel.giveUpLane()) recoverFrom(kernel, error);
    }
  }
}

/** The modules that call the host are all in one group, which is placed on worker 0. */
function refuseImport(): never {
  throw new Error('the host was called from another thread');
}
