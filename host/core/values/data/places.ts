// Says what lies at an address in Top or in a global: its name, and the objects that hold it.
import type { Part } from '../../../../contract/whole-types.js';
import { TOP_NAME } from '../../design/instance-tree.js';
import type { Context, TypedValue } from './context.js';
import type { Target } from './scalars.js';
import type { Type } from './types.js';

export interface Place extends TypedValue {
  name: string;
  address: number;
}

export function topOf({ scope: { design }, types }: Context): Place | undefined {
  return design && { name: TOP_NAME, type: types.described.modules[0], address: design.tree.top };
}

export const isModule = (type: Type): boolean => type.kind === 'class' && type.role === 'module';

/** The objects that hold an address, outermost first. It is empty for the heap and the stack. */
export function placesAround(context: Context, address: number): Place[] {
  const holds = (place: Place): boolean =>
    address >= place.address && address < place.address + context.typeOf(place).size;
  const top = topOf(context);
  const places: Place[] = [];
  let place = top && holds(top) ? top : context.scope.description.debug?.globals.find(holds);
  for (; place; place = placesIn(context, place, address).find(holds)) places.push(place);
  return places;
}

/** Those parts of an object that may hold the address. */
function placesIn(context: Context, { name, address: start, type: number }: Place, address: number): Place[] {
  const type = context.types.list[number];
  if (type.kind === 'wrapper') return [{ name, type: type.inner.type, address: start + type.inner.offset }];
  if (type.kind === 'array') {
    const { size } = context.types.list[type.element];
    const index = Math.floor((address - start) / size);
    return [{ name: `${name}[${index}]`, type: type.element, address: start + index * size }];
  }
  if (type.kind !== 'class') return [];
  const prefix = type.role === 'tuple' ? name : `${name}.`;
  const membersOf = (part: Part, holder: number): Place[] => {
    const [inner, at] = [context.typeOf(part), holder + part.offset];
    if (inner.kind !== 'class') return [];
    return [
      ...inner.members.map((member) => ({
        name: prefix + member.name,
        type: member.type,
        address: at + member.offset,
      })),
      ...inner.bases.flatMap((base) => membersOf(base, at)),
    ];
  };
  return [{ type: number, offset: 0 }, ...type.virtualBases].flatMap((part) => membersOf(part, start));
}

/** The module or procedure that starts at an address. */
export function moduleAt(context: Context, address: number): Place | undefined {
  return placesAround(context, address).find((place) => place.address === address && isModule(context.typeOf(place)));
}

/** The name of the object that is most like `target` at its address, or else of the one that it points into. */
export function nameOfTarget(context: Context, target: Target): string | undefined {
  const places = placesAround(context, target.address);
  const starting = places.filter(({ address }) => address === target.address);
  const { kind } = context.typeOf(target);
  const found =
    starting.find(({ type }) => type === target.type) ??
    starting.find((place) => context.typeOf(place).kind === kind) ??
    starting.at(-1);
  const holder = places.at(-1);
  return found?.name ?? (holder && `${holder.name}+${target.address - holder.address}`);
}
