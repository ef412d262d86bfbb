import type { Type } from '../../cpp/program/types.js';
import { isNodeLinks } from '../type-facts.js';
import type { AbstractMemory } from './abstract-memory.js';
import { NOWHERE, union, type Place, type Places } from './places.js';

/**
 * A pointer from `init` may lead anywhere, so what is stored by one path may be loaded by another.
 * Both give the pointer the same type.
 */
export class Aliases {
  /** What is stored through pointers from `init`, and what is stored anywhere else. */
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
 * Any path to a container finds its old nodes however they are relinked, and what is stored in new ones is seen by
 * its own type. So only a node that moves to another container need be noted, which keeps containers apart.
 */
function changesContainer(target: Place, node: Place, linksSize: number): boolean {
  if (!target.region.existsFromInit || node.region.kind !== 'pointee') return false;
  const [to, from] = [target, node].map(headerOf);
  // A container's own pointers to its nodes lie together: a bare set of links, and perhaps one more.
  return to.region !== from.region || Math.abs(to.shape.start - from.shape.start) > linksSize;
}

function headerOf(place: Place): Place {
  const [first] = isNodeLinks(place.region.label) ? place.region.sources : [place];
  return first;
}
