// Keeps addresses from showing the number of workers. Globals, and all that `init` makes, lie at the same addresses in
// every run. Each worker has a stack of its own, somewhere among the heap's chunks. Each group takes its chunks as it needs
// them, so a group's blocks are in the same order in every run, but their addresses, and their order against another
// group's, are not. A model whose output could depend on any of that runs on one worker.
import type { Type } from '../cpp/program/types.js';
import type { CheckedModel } from '../model/checked-model.js';
import type { Footprint } from './memory/footprint.js';
import type { Region } from './memory/places.js';
import type { Obstacle } from './memory/summary.js';
import type { AbstractMemory } from './memory/abstract-memory.js';
import { mayShowPackedPointers } from './payloads.js';

/** Where an object lies, as far as its address can differ between two runs. */
type Storage =
  | 'global'
  /** A module, or a block from `init`. */
  | 'fixed'
  | 'stack'
  /** A block that may have been allocated during the run. */
  | 'block'
  /** A block that all groups use, and that whichever came first has allocated. */
  | 'common';

const USE_AN_ID = 'use an index or an id in place of the address';

/** `outside` is what runs on the first worker alone: final blocks, exit handlers and a model's own `main`. */
export function findVisibleAddress(
  model: CheckedModel,
  memory: AbstractMemory,
  turns: Footprint[],
  outside: Footprint[],
): Obstacle | undefined {
  const storage = new StorageClassifier(memory, [...turns, ...outside], model.entries.main !== undefined);
  let isRead: boolean | undefined;
  const arePayloadsRead = (): boolean => (isRead ??= mayShowPackedPointers(model, memory.usage));
  for (const footprint of [...turns, ...outside]) {
    const isTurn = turns.includes(footprint);
    const addressVaries = (region: Region): boolean => storage.addressVaries(region, isTurn);
    for (const [{ region }, at] of footprint.accessed('observed')) {
      const reason = 'prints or hashes an address, or makes a number of it';
      if (addressVaries(region)) return { reason, wayOut: USE_AN_ID, at };
    }
    const packed = [...footprint.accessed('packed')].filter(([{ region }]) => addressVaries(region));
    // What comes out of a token is taken to be a group's own block.
    if (packed.some(([{ region }]) => storage.of(region) !== 'block') || (packed.length > 0 && arePayloadsRead())) {
      const reason = 'puts an address in a token, and may read it as something else';
      return { reason, wayOut: 'send the data, or an index, in place of a pointer', at: packed[0][1] };
    }
    for (const { pair, at } of footprint.effects.orderings) {
      const reason = 'compares the addresses of objects whose order depends on the workers';
      if (storage.orderVaries(pair, isTurn)) return { reason, wayOut: USE_AN_ID, at };
    }
  }
  return undefined;
}

class StorageClassifier {
  /** What the pointers point to that may be given a new block's address during the run. */
  private readonly replacedLabels = new Set<Type>();

  /** With `hasMain`, modules and their first blocks may be made after an earlier run, from memory that it has used. */
  constructor(
    private readonly memory: AbstractMemory,
    footprints: Footprint[],
    private readonly hasMain: boolean,
  ) {
    const isNewObject = ({ kind, root }: Region): boolean =>
      (kind !== 'module' && kind !== 'global' && kind !== 'pointee') ||
      (kind === 'pointee' && this.isInLateStatic(root));
    for (const { stores } of footprints)
      for (const { label, values } of stores)
        if ([...values].some(({ region }) => isNewObject(region))) this.replacedLabels.add(label);
  }

  of(region: Region): Storage {
    switch (region.kind) {
      case 'global':
        return 'global';
      case 'module':
        return this.hasMain ? 'block' : 'fixed';
      case 'local':
        return 'stack';
      // Wherever plain data is seen as something else, the data itself is listed too.
      case 'bytes':
        return region === this.memory.plainLocals[0].region ? 'stack' : 'global';
      case 'names':
        return 'common';
      case 'pointee':
        if (this.isInLateStatic(region.root)) return 'common';
        return this.hasMain || this.mayHaveBeenReplaced(region) ? 'block' : 'fixed';
      // Bytes that it was made from have been judged where an address became those bytes.
      case 'unknown':
        return region === this.memory.forged[0].region ? 'fixed' : 'block';
      default:
        return 'block';
    }
  }

  addressVaries(region: Region, isTurn: boolean): boolean {
    const kind = this.of(region);
    return kind === 'block' || kind === 'common' || (kind === 'stack' && isTurn);
  }

  orderVaries([a, b]: [Region, Region], isTurn: boolean): boolean {
    const storage = [this.of(a), this.of(b)];
    const count = (wanted: Storage): number => storage.filter((kind) => kind === wanted).length;
    if (count('global') > 0 || count('stack') === 2) return false;
    // The first worker's stack lies below the whole heap.
    if (count('stack') === 1) return isTurn;
    if (count('fixed') > 0 || (a === b && a.kind === 'module')) return false;
    if (count('common') > 0) return a.root !== b.root || a.kind === 'names';
    // A turn sees only its own group's blocks.
    return !isTurn || this.hasMain;
  }

  private isInLateStatic({ variable }: Region): boolean {
    return variable !== undefined && this.memory.statics.orderIndependent.has(variable);
  }

  /** Whether another module may have stored a new pointer on the way to it, unseen by this one's footprint. */
  private mayHaveBeenReplaced(region: Region): boolean {
    if (region.kind !== 'pointee' || !region.label) return false;
    const { label, loadedFrom } = region;
    const isReplaced =
      label !== 'parent' && [...this.replacedLabels].some((stored) => this.memory.mayAlias(stored, label));
    return isReplaced || (loadedFrom !== undefined && this.mayHaveBeenReplaced(loadedFrom));
  }
}
