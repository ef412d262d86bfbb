// Recognises a model that has simply run out of work, from its wiring alone. That spares a large one its rehearsal.
import type { Structure } from '../place/structure.js';
import type { Threads } from './threads.js';

/**
 * Whether no modules could wait for each other in a cycle that counts as a deadlock: each cycle of nets is fed by a
 * module that has ended. It gives false if a module may use a net that the wiring doesn't show as its own.
 */
export function hasNoLiveCycle({ design, groups }: Structure, threads: Threads): boolean {
  const { tree, wiring, order } = design;
  if (groups.sizes.length < order.length || groups.ofPassiveModule.size > 0 || wiring.extraUsers.length > 0)
    return false;
  // Each module's readers are a linked list, and `writers` counts the nets into it whose writers aren't cleared yet.
  const firstLink = new Int32Array(tree.count).fill(-1);
  const writers = new Int32Array(tree.count);
  const [readerOf, nextLink]: number[][] = [[], []];
  wiring.eachLink((writer, reader) => {
    nextLink.push(firstLink[writer]);
    firstLink[writer] = readerOf.push(reader) - 1;
    writers[reader]++;
  });
  const isCleared = new Uint8Array(tree.count);
  function clear(modules: number[], passesOn: (reader: number) => boolean): void {
    for (const module of modules) isCleared[module] = 1;
    for (const module of modules) {
      for (let link = firstLink[module]; link >= 0; link = nextLink[link]) {
        const reader = readerOf[link];
        if (isCleared[reader] || !passesOn(reader)) continue;
        isCleared[reader] = 1;
        modules.push(reader);
      }
    }
  }
  clear([...order.filter((module) => threads.hasEnded(module))], () => true);
  clear(
    [...order.filter((module) => !isCleared[module] && writers[module] === 0)],
    (reader) => --writers[reader] === 0,
  );
  return order.every((module) => isCleared[module]);
}
