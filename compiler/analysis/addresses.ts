// Finds code through which an address could make the output depend on the number of workers, such as `log << new int`.
// A model with such code runs on one worker.
//
// Globals, and all that `init` allocates, have the same addresses in every run. Each worker has its own stack,
// somewhere among the heap's chunks. Each group takes chunks as it needs them, so its blocks are in the same order in
// every run, but their addresses vary, and so does their order relative to another group's blocks.
import type { Type } from '../cpp/program/types.js';
import type { CheckedModel } from '../model/checked-model.js';
import type { Footprint } from './memory/footprint.js';
import type { Region } from './memory/places.js';
import type { Obstacle } from './memory/summary.js';
import type { AbstractMemory } from './memory/abstract-memory.js';
import { mayShowPackedPointers } from './payloads.js';

/** The kinds of storage, which differ in how an object's address can vary between two runs. */
type Storage =
  | 'global'
  /** A module, or a block from `init`. */
  | 'fixed'
  | 'stack'
  /** A block that may have been allocated during the run. */
  | 'block'
  /** A block that all groups use. It lies in the heap of whichever group needed it first. */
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
    // The receiver's pointer is classed as a 'block' of its own group, so only such a pointer can safely be sent.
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
  /** The labels of the pointers that may be set to a new object during the run. */
  private readonly replacedLabels = new Set<Type>();

  /** With `hasMain`, even modules have no fixed address: they may reuse memory that an earlier simulation has freed. */
  constructor(
    private readonly memory: AbstractMemory,
    footprints: Footprint[],
    private readonly hasMain: boolean,
  ) {
    const isNewObject = ({ kind, root }: Region): boolean =>
      (kind !== 'module' && kind !== 'global' && kind !== 'pointee') ||
      (kind === 'pointee' && this.isInGuardedStatic(root));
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
      // `memory.bytes` only ever accompanies the real object in a points-to set, so that object decides.
      case 'bytes':
        return region === this.memory.plainLocals[0].region ? 'stack' : 'global';
      case 'names':
        return 'common';
      case 'pointee':
        if (this.isInGuardedStatic(region.root)) return 'common';
        return this.hasMain || this.mayHaveBeenReplaced(region) ? 'block' : 'fixed';
      // A forged pointer's bytes were already checked at the place where an address was converted to them.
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

  private isInGuardedStatic({ variable }: Region): boolean {
    return variable !== undefined && this.memory.statics.orderIndependent.has(variable);
  }

  /**
   * Whether another module may have redirected a pointer on the path to this region. This footprint wouldn't show that.
   */
  private mayHaveBeenReplaced(region: Region): boolean {
    if (region.kind !== 'pointee' || !region.label) return false;
    const { label, loadedFrom } = region;
    const isReplaced =
      label !== 'parent' && [...this.replacedLabels].some((stored) => this.memory.mayAlias(stored, label));
    return isReplaced || (loadedFrom !== undefined && this.mayHaveBeenReplaced(loadedFrom));
  }
}
