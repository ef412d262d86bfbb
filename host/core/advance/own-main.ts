// Calls a model's own `main`. It runs the phases itself, and asks the engine's owner about each slice.
import { StudyError, located, type SourcePlace } from '../api/errors.js';
import type { Engine } from '../start/engine.js';

export const IN_MAIN = 'in main';

/** `words` are its `argv`. Returns the exit status. */
export function callMain(engine: Engine, words: string[]): number {
  const { kernel, memory } = engine;
  return engine.call(IN_MAIN, () => {
    const list = kernel.reserveTable(8 * (words.length + 1)) >>> 0;
    words.forEach((word, index) => {
      const bytes = new TextEncoder().encode(word);
      const address = kernel.reserveTable(bytes.length + 1);
      memory.bytes(address, bytes.length).set(bytes);
      memory.setU32(list + 8 * index, address);
    });
    return kernel.runMain(words.length, list);
  });
}

/** A sweep tells this from other refusals, since it can do without statistics. */
export class OwnOrderRefusal extends StudyError {}

/** `need` is what was asked for. */
export function refusalOfOwnOrder(need: string, place: SourcePlace | undefined): StudyError {
  const wayOut = 'run the modules of one Top at a time, and never go back in time';
  return new OwnOrderRefusal(
    located(`${need} can't follow the order in which main runs its modules; ${wayOut}`, place),
  );
}

/** Its kernel neither stops at a given phase, nor says when a Top ends. */
export function refusalOfEarlierMain(need: string): StudyError {
  return new StudyError(`${need} can't follow the main of a model that an earlier release built; build it again`);
}

export function noteOfNoTop(need: string): string {
  return `note: main ran no phase of a Top, so there was nothing for ${need}`;
}
