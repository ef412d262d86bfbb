import { hasEffect } from '../../cpp/program/effects.js';
import { plain, type Type } from '../../cpp/program/types.js';
import type { Location } from '../../source/source-file.js';
import { extentOf, holdsPointers, holdsPort, pointeeOf, POINTER_SIZE, subobjectsOf } from '../type-facts.js';
import { ANY_TYPE, widenAll, mapPlaces, partsOf, type Places } from './places.js';
import type { Summary } from './summary.js';
import type { AbstractMemory } from './abstract-memory.js';

/** Copies an object's bytes, and with them its pointers. */
export function copyObject(summary: Summary, to: Places, from: Places, type: Type, at: Location): void {
  const [target, source] = [to, from].map((places) => partsOf(places, 0, extentOf(type)));
  summary.access(source, 'read', at);
  summary.access(target, 'write', at);
  // A port's copy uses the same net, and nothing follows what is done with it.
  if (holdsPort(type))
    for (const access of ['port', 'wrongInPhase0', 'wrongInPhase1'] as const) summary.access(source, access, at);
  copyPointers(summary, target, source, type, at);
}

function copyPointers(summary: Summary, to: Places, from: Places, type: Type, at: Location): void {
  if (!holdsPointers(type) || from.length === 0) return;
  const copyPart = (offset: number, part: Type): void => {
    if (!holdsPointers(part)) return;
    const size = extentOf(part);
    copyPointers(summary, partsOf(to, offset, size), partsOf(from, offset, size), part, at);
  };
  const label = pointeeOf(type);
  if (label) {
    summary.store(partsOf(to, 0, POINTER_SIZE), label, summary.load(partsOf(from, 0, POINTER_SIZE), label), at);
  } else if (type.kind === 'array') {
    copyPointers(summary, elements(to, type.element), elements(from, type.element), type.element, at);
  } else if (type.kind === 'class') {
    for (const part of subobjectsOf(type.decl)) copyPart(part.offset, part.type);
  }
}

function elements(places: Places, element: Type): Places {
  return mapPlaces(places, (place) => place.indexed(extentOf(element)));
}

/** A pointer, and the type that it pointed to before it became a `void*`. */
export interface Bytes {
  places: Places;
  type: Type;
}

/** `memcpy`. Pointers that go into plain data are let out, and those that come out of it are unknown. */
export function copyBytes(summary: Summary, memory: AbstractMemory, to: Bytes, from: Bytes, at: Location): void {
  const { type } = to;
  if (plain(type) === plain(from.type) && extentOf(type) < Infinity)
    return copyObject(summary, elements(to.places, type), elements(from.places, type), type, at);
  const [target, source] = [widenAll(to.places), widenAll(from.places)];
  summary.access(source, 'read', at);
  summary.access(target, 'write', at);
  if (isPlainData(from.type) && (isPlainData(type) || (type.kind === 'void' && at.file.isLibrary))) return;
  const pointers = isPlainData(from.type) ? memory.unknown : summary.load(source, ANY_TYPE);
  // The library's own copies through `void*` move whole objects, as `realloc` does.
  const hasPointers = at.file.isLibrary ? holdsPointers(from.type) : mayHoldPointers(from.type, memory);
  if (hasPointers && !holdsPointers(type))
    summary.access(pointers, summary.decl && hasEffect(summary.decl, 'pack') ? 'packed' : 'observed', at);
  if (isPlainData(type)) summary.access(pointers, 'exposed', at);
  else if (hasPointers || holdsPointers(type) || at.file.isLibrary || isPlainData(from.type))
    summary.store(target, ANY_TYPE, pointers, at);
}

/** What the user's code holds a `void*` to has pointers only if that code ever makes a `void*` of such a thing. */
export function mayHoldPointers(type: Type, memory: AbstractMemory): boolean {
  return type.kind === 'void' ? memory.usage.hidesPointersInVoid : holdsPointers(type);
}

export function isPlainData(type: Type): boolean {
  return type.kind !== 'void' && !holdsPointers(type);
}
