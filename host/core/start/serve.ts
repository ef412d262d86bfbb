// The loop that every worker but worker 0 runs. It ends only when its thread is stopped.
import type { Assignment } from '../platform/platform.js';
import { isolatedKernel } from './isolated.js';
import { recoverFrom } from './traps.js';

export function serve({ module, memory, index }: Assignment, onReady: () => void): never {
  const kernel = isolatedKernel(module, memory);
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
