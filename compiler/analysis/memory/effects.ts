// The kinds of effect that the analysis records, and a set of them: accesses, pointer stores and pointer comparisons.
import { getOrCreate } from '../../../common/get-or-create.js';
import type { Type } from '../../cpp/program/types.js';
import type { Location } from '../../source/source-file.js';
import { only, type PhaseSet } from '../phases/phase-set.js';
import type { Place, Places, Region } from './places.js';

export type Access =
  | 'read'
  | 'write'
  /** The place is a port, and its net is used. */
  | 'port'
  /** The port is used in a way that is wrong in that phase. For example, a push is wrong in phase 0. */
  | 'wrongInPhase0'
  | 'wrongInPhase1'
  /** The address is converted to bytes or a number, from which a pointer could be made again. */
  | 'exposed'
  /** The value of the address can affect the output. */
  | 'observed'
  /** The address is put in a token. It is observed only if some code reads that payload as another type. */
  | 'packed';

/** Whether an access applies to code that runs only in these phases. */
export function canHappen(access: Access, phases: PhaseSet): boolean {
  return (phases & (access === 'wrongInPhase0' ? only(0) : access === 'wrongInPhase1' ? only(1) : phases)) !== 0;
}

/** Pointers to `values` are stored at `target`, whose type says that they point to a `label`. */
export interface Store {
  target: Place;
  label: Type;
  values: Set<Place>;
}

/** Pointers into two regions are compared with `<` or a similar operator. */
export interface Ordering {
  pair: [Region, Region];
  at: Location;
}

/** A flow-insensitive set of effects. It only grows. */
export class Effects {
  readonly accesses = new Map<Access, Map<Place, Location>>();
  readonly stores: Store[] = [];
  readonly orderings: Ordering[] = [];
  private readonly orderedWith = new Map<Region, Set<Region>>();
  private readonly storesByTarget = new Map<Place, Store[]>();
  /** The number of effects, by which a fixed point is detected. */
  size = 0;

  access(place: Place, access: Access, at: Location): void {
    const places = getOrCreate(this.accesses, access, () => new Map());
    if (places.has(place)) return;
    places.set(place, at);
    this.size++;
  }

  store(target: Place, label: Type, values: Places): void {
    const stores = getOrCreate(this.storesByTarget, target, () => []);
    let store = stores.find((candidate) => candidate.label === label);
    if (!store) {
      store = { target, label, values: new Set() };
      stores.push(store);
      this.stores.push(store);
    }
    this.size -= store.values.size;
    for (const value of values) store.values.add(value);
    this.size += store.values.size;
  }

  order(first: Region, second: Region, at: Location): void {
    const others = getOrCreate(this.orderedWith, first, () => new Set());
    if (others.has(second)) return;
    others.add(second);
    this.orderings.push({ pair: [first, second], at });
    this.size++;
  }

  /** Every place that is mentioned. */
  *places(): Iterable<Place> {
    for (const places of this.accesses.values()) yield* places.keys();
    for (const { target, values } of this.stores) {
      yield target;
      yield* values;
    }
    for (const { pair } of this.orderings) for (const { base } of pair) yield base;
  }
}
