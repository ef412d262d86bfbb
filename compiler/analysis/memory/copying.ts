// The effects of copying memory, either as an object of a known type or as bytes.
import { hasEffect } from '../../cpp/program/effects.js';
import { POINTER_SIZE } from '../../cpp/program/layout.js';
import { plain, type Type } from '../../cpp/program/types.js';
import type { Location } from '../../source/source-file.js';
import { extentOf, holdsPointers, holdsPort, pointeeOf, subobjectsOf } from '../type-facts.js';
import { ANY_TYPE, widenAll, elementsOf, partsOf, type Places } from './places.js';
import type { Summary } from './summary.js';
import type { AbstractMemory } from './abstract-memory.js';

/** Copies an object's bytes, and with them its pointers. */
export function copyObject(summary: Summary, to: Places, from: Places, type: Type, at: Location): void {
  const [target, source] = [to, from].map((places) => partsOf(places, 0, extentOf(type)));
  summary.access(source, 'read', at);
  summary.access(target, 'write', at);
  // A copy of a port uses the same net, but its uses aren't tracked, so they count in both phases.
  if (holdsPort(type)) summary.usePortsInAnyPhase(source, at);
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
    copyPointers(summary, elementsOf(to, type.element), elementsOf(from, type.element), type.element, at);
  } else if (type.kind === 'class') {
    for (const part of subobjectsOf(type.decl)) copyPart(part.offset, part.type);
  }
}

/** A pointer, and the type that it pointed to before it became a `void*`. */
export interface Bytes {
  places: Places;
  type: Type;
}

/**
 * The effects of `memcpy`. Pointers that are copied into plain data are exposed, and those copied out of it are
 * unknown.
 */
export function copyBytes(summary: Summary, memory: AbstractMemory, to: Bytes, from: Bytes, at: Location): void {
  const { type } = to;
  if (plain(type) === plain(from.type) && extentOf(type) < Infinity)
    return copyObject(summary, elementsOf(to.places, type), elementsOf(from.places, type), type, at);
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

/**
 * The target of a user's `void*` can hold pointers only if that code casts between `void*` and a type that holds some.
 */
export function mayHoldPointers(type: Type, memory: AbstractMemory): boolean {
  return type.kind === 'void' ? memory.usage.hidesPointersInVoid : holdsPointers(type);
}

export function isPlainData(type: Type): boolean {
  return type.kind !== 'void' && !holdsPointers(type);
}
