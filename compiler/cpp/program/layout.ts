// Reads the layout of complete types: sizes, alignments and the offsets of bases. check/classes/layout.ts computes it.
import type { Base, ClassDecl, ClassTraits, Field, Within } from './entities.js';
import { innermostElement, type Type } from './types.js';

export const POINTER_SIZE = 8;

/** The size of a complete type. */
export function sizeOf(type: Type): number {
  switch (type.kind) {
    case 'integer':
    case 'float':
      return type.size;
    case 'enum':
      return type.decl.underlying.size;
    case 'class':
      return type.decl.size;
    case 'array':
      return (type.length ?? 0) * sizeOf(type.element);
    case 'memberPointer':
      return type.member.kind === 'function' ? 16 : 8;
    default:
      return 8;
  }
}

/** The bytes that belong to an object even when it is a base, whose tail padding may hold another's members. */
export function dataSizeOf(type: Type): number {
  return type.kind === 'class' ? type.decl.dataSize : sizeOf(type);
}

/** The room that a value takes among a function's variable arguments. */
export function variadicSizeOf(type: Type): number {
  return Math.ceil(sizeOf(type) / 8) * 8;
}

export function alignmentOf(type: Type): number {
  const element = innermostElement(type);
  return element.kind === 'class' ? element.decl.alignment : element.kind === 'memberPointer' ? 8 : sizeOf(element);
}

export function hasTrait(type: Type, trait: keyof ClassTraits): boolean {
  const element = innermostElement(type);
  return element.kind !== 'class' || element.decl.traits[trait];
}

export interface Subobject {
  decl: ClassDecl;
  offset: number;
  depth: number;
  /** The virtual base that it is, or is part of. Its offset is then fixed only in a complete object. */
  virtualBase?: ClassDecl;
}

/** The bases that are reached without passing a virtual one. */
export function nonVirtualBases({ decl, offset, depth, virtualBase }: Subobject): Subobject[] {
  return decl.bases.flatMap((base) => {
    const part = { decl: base.decl, offset: offset + base.offset, depth: depth + 1, virtualBase };
    return base.isVirtual ? [] : [part, ...nonVirtualBases(part)];
  });
}

function depthOf(decl: ClassDecl, base: ClassDecl): number {
  return decl === base ? 0 : 1 + Math.max(-Infinity, ...decl.bases.map((direct) => depthOf(direct.decl, base)));
}

/** All bases, direct or not, with their offsets from `decl`, which is a complete object unless it is `within` one. */
export function allBases(decl: ClassDecl, within?: Within): Subobject[] {
  if (decl.bases.length === 0) return [];
  const virtuals = decl.virtualBases.flatMap((base) => {
    const placed = within?.whole.virtualBases.find((other) => other.decl === base.decl) ?? base;
    const part = {
      decl: base.decl,
      offset: placed.offset - (within?.offset ?? 0),
      depth: depthOf(decl, base.decl),
      virtualBase: base.decl,
    };
    return [part, ...nonVirtualBases(part)];
  });
  return [...nonVirtualBases({ decl, offset: 0, depth: 0 }), ...virtuals];
}

/**
 * The base that shares the class's virtual table. It shares its address too, unless it is virtual and placed elsewhere.
 */
export function primaryBase(decl: ClassDecl): Base | undefined {
  const fixed = decl.bases.find((base) => !base.isVirtual && base.decl.virtuals.length > 0);
  if (fixed ?? decl.virtualBases.length === 0) return fixed;
  const nearlyEmpty = virtualBasesInGraphOrder(decl).filter(
    (base) => base.decl.virtuals.length > 0 && base.decl.dataSize === POINTER_SIZE,
  );
  const claimed = allBases(decl)
    .flatMap((base) => primaryBase(base.decl) ?? [])
    .filter(({ isVirtual }) => isVirtual);
  return nearlyEmpty.find((base) => !claimed.some((other) => other.decl === base.decl)) ?? nearlyEmpty.at(0);
}

/** The virtual bases, each before its own bases, which is the order of layout. */
export function virtualBasesInGraphOrder(decl: ClassDecl): Base[] {
  const below = ({ bases }: ClassDecl): ClassDecl[] =>
    bases.flatMap((base) => [
      ...(base.isVirtual ? [base.decl] : []),
      ...(base.decl.virtualBases.length > 0 ? below(base.decl) : []),
    ]);
  return [...new Set(below(decl))].flatMap((found) => decl.virtualBases.filter((base) => base.decl === found));
}

export function derivesFrom(derived: ClassDecl, base: ClassDecl): boolean {
  return derived === base || derived.bases.some(({ decl }) => derivesFrom(decl, base));
}

/** The members of an anonymous union or struct, with those of the anonymous ones inside it. */
export function visibleFields(decl: ClassDecl): Field[] {
  return decl.fields.flatMap((field) =>
    field.name ? [field] : field.type.kind === 'class' ? visibleFields(field.type.decl) : [],
  );
}

/** The field of the class itself that holds this one. */
export function outermostField(field: Field): Field {
  return field.holder ? outermostField(field.holder) : field;
}

export function offsetInClass(field: Field): number {
  return field.offset + (field.holder ? offsetInClass(field.holder) : 0);
}

/** The types of a class's direct bases and members, with an array's element in place of the array. */
export function partTypesOf({ bases, fields }: ClassDecl): Type[] {
  return [...bases.map((base) => base.decl.type), ...fields.map((field) => innermostElement(field.type))];
}

export const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

export const isEmptyClass = (decl: ClassDecl): boolean => decl.dataSize === 0;
