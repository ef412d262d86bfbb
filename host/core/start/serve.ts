// The loop that every worker but worker 0 runs. It ends only when its thread is stopped.
import type { KernelExports } from '../../../contract/exports.js';
import type { Assignment } from '../platform/platform.js';
import { isolatedKernel } from './isolated.js';
import { recordStack, withWholeStacks } from '../backtrace/stacks.js';
import { recoverFrom } from './traps.js';

export function serve({ module, memory, index, stack }: Assignment, onReady: (kernel: KernelExports) => void): never {
  const kernel = isolatedKernel(module, memory);
  kernel.becomeWorker(index, true);
  onReady(kernel);
  for (;;) {
    try {
      withWholeStacks(kernel.joinSlice);
    } catch (error) {
      if (kernel.giveUpLane()) continue;
      recordStack(stack, error);
      recoverFrom(kernel, error);
      // Ranks may go back to before the failure, so the frames that it has left must go.
      kernel.becomeWorker(index, true);
    }
  }
}
