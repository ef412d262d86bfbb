// Type-based aliasing among the objects that exist after `init`. The compiler doesn't know where their pointers lead,
// so two access paths may reach one object: after `a->next = p`, a load of `b->next` may give `p`. Such a store is
// taken to reach every load of the same pointer type.
import type { Type } from '../../cpp/program/types.js';
import { isNodeLinks } from '../type-facts.js';
import type { AbstractMemory } from './abstract-memory.js';
import { NOWHERE, union, type Place, type Places } from './places.js';

export class Aliases {
  /** By label, the values stored into pointees (`indirect`), and into all other regions (`direct`). */
  private readonly indirect = new Map<Type, Places>();
  private readonly direct = new Map<Type, Places>();

  constructor(private readonly memory: AbstractMemory) {}

  add(target: Place, label: Type, values: Places): void {
    const table = target.region.kind === 'pointee' ? this.indirect : this.direct;
    const before = table.get(label) ?? NOWHERE;
    const after = union(
      before,
      isNodeLinks(label) ? values.filter((value) => changesContainer(target, value, label.decl.size)) : values,
    );
    table.set(label, after);
  }

  visibleFrom(places: Places, label: Type): Places[] {
    const tables = [
      ...(places.some(({ region }) => region.existsFromInit) ? [this.indirect] : []),
      ...(places.some(({ region }) => region.kind === 'pointee') ? [this.direct] : []),
    ];
    return tables.flatMap((table) =>
      [...table].flatMap(([type, values]) => (this.memory.mayAlias(type, label) ? [values] : [])),
    );
  }
}

/**
 * Whether storing a link may move a node from one container to another, as `splice` does. Only such stores are
 * recorded, or all lists would alias each other. Relinking within a container changes nothing, since all its nodes are
 * one region, and the pointers in a new node's element are recorded under their own types.
 */
function changesContainer(target: Place, node: Place, linksSize: number): boolean {
  if (!target.region.existsFromInit || node.region.kind !== 'pointee') return false;
  const [to, from] = [target, node].map(headerOf);
  // A container's pointers to its nodes are adjacent: the sentinel's links, and at most one more pointer.
  return to.region !== from.region || Math.abs(to.shape.start - from.shape.start) > linksSize;
}

/**
 * For a place in a node, the container's pointer through which the node was reached. Any other place is returned as it
 * is.
 */
function headerOf(place: Place): Place {
  const [first] = isNodeLinks(place.region.label) ? place.region.sources : [place];
  return first;
}
