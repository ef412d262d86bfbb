import type { Engine } from '../start/engine.js';
import { IN_MAIN } from '../end/failure.js';

/** Calls a model's own `main`, which asks `engine.driver` how to run its phases. */
export function callMain(engine: Engine, args: string[], programName = 'sitar_sim'): void {
  const words = [programName, ...args];
  const { kernel, memory } = engine;
  engine.guard(IN_MAIN, () => {
    const list = kernel.reserveTable(8 * (words.length + 1)) >>> 0;
    words.forEach((word, index) => {
      const bytes = new TextEncoder().encode(word);
      const address = kernel.reserveTable(bytes.length + 1);
      memory.bytes(address, bytes.length).set(bytes);
      memory.setU32(list + 8 * index, address);
    });
    engine.exitCode = kernel.runMain(words.length, list);
    engine.stopped = true;
  });
}
