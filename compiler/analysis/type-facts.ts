// The questions that the analyses ask about types: their sizes, their parts, and whether they hold pointers.
import { getOrCreate } from '../../common/get-or-create.js';
import { hasEffect, type Effect } from '../cpp/program/effects.js';
import type { ClassDecl, Field } from '../cpp/program/entities.js';
import { POINTER_SIZE, sizeOf } from '../cpp/program/layout.js';
import { flattenPacks, innermostElement, isType, plain, type ClassType, type Type } from '../cpp/program/types.js';

/** Makes a memoised test that holds for a type if it holds for the type itself, a base, a member or an element. */
function anywhereIn(ofClass: (decl: ClassDecl) => boolean, ofOther?: (type: Type) => boolean): (type: Type) => boolean {
  const known = new WeakMap<ClassDecl, boolean>();
  return function test(whole: Type): boolean {
    const type = innermostElement(whole);
    if (type.kind !== 'class') return ofOther?.(type) ?? false;
    const { decl } = type;
    return getOrCreate(known, decl, () => ofClass(decl) || subobjectsOf(decl).some((part) => test(part.type)));
  };
}

/** A class's bases and members. For a variant, whose storage is declared as bytes, these are its alternatives. */
export function subobjectsOf(decl: ClassDecl): { offset: number; type: Type }[] {
  if (hasEffect(decl, 'overlay'))
    return flattenPacks(decl.instance?.arguments ?? [])
      .filter(isType)
      .map((type) => ({ offset: 0, type }));
  return [...decl.bases.map((base) => ({ offset: base.offset, type: base.decl.type })), ...decl.fields];
}

/** Whether it is a class that has this role, or is derived from one that has. */
export function hasRole(type: Type, role: Effect): boolean {
  if (type.kind !== 'class') return false;
  return hasEffect(type.decl, role) || type.decl.bases.some((base) => hasRole(base.decl.type, role));
}

/** What a pointer or reference to data points to. Undefined for any other type. */
export function pointeeOf(type: Type): Type | undefined {
  const isAddress = type.kind === 'pointer' || type.kind === 'reference';
  return isAddress && type.target.kind !== 'function' ? plain(type.target) : undefined;
}

/** A class that is never defined could hold anything. */
export const holdsPointers = anywhereIn(
  (decl) => decl.state !== 'complete',
  (type) => pointeeOf(type) !== undefined,
);
export const holdsPort = anywhereIn((decl) => hasEffect(decl, 'port'));
export const holdsFile = anywhereIn((decl) => hasEffect(decl, 'file'));
export const hasMutablePart = anywhereIn((decl) => decl.fields.some((field) => field.isMutable));

/** Whether destroying an object runs the user's code. For a container, the template's arguments decide. */
export const hasUserDestructor: (type: Type) => boolean = anywhereIn((decl) => {
  if (!decl.at.file.isLibrary) return decl.destructor !== undefined && !decl.destructor.generated;
  const isUsers = (type: Type): boolean =>
    type.kind === 'class' && !type.decl.traits.hasTrivialDestructor && !type.decl.at.file.isLibrary;
  const mentionsUsers = (owner: ClassDecl): boolean =>
    flattenPacks(owner.instance?.arguments ?? []).some(
      (argument) => argument.kind === 'class' && (isUsers(argument) || mentionsUsers(argument.decl)),
    );
  return mentionsUsers(decl);
});

/**
 * Whether it is the base class that holds the links of a node in one of the library's lists, trees or hash tables. The
 * container itself holds one such object, with no element after it, as its sentinel.
 */
export function isNodeLinks(type: Type | 'parent' | undefined): type is ClassType {
  return typeof type === 'object' && type.kind === 'class' && hasEffect(type.decl, 'links');
}

export const isModuleClass = (type: Type): boolean => hasRole(type, 'module');

/** The member of a module, or of a module within it, that holds these bytes and is no module itself. */
export function memberAround(module: Type, low: number, high: number): { offset: number; size: number } | undefined {
  if (module.kind !== 'class') return undefined;
  const field = module.decl.fields.find(({ offset, type }) => offset <= low && high <= offset + extentOf(type));
  if (!field) return undefined;
  const { offset, type } = field;
  if (!isModuleClass(innermostElement(type))) return { offset, size: extentOf(type) };
  const inner = memberAround(type, low - offset, high - offset);
  return inner && { offset: offset + inner.offset, size: inner.size };
}

/** A type's size in bytes, or Infinity if that isn't known. */
export function extentOf(type: Type): number {
  if (type.kind === 'reference') return POINTER_SIZE;
  const isUnknown =
    type.kind === 'void' ||
    type.kind === 'function' ||
    (type.kind === 'array' && type.length === undefined) ||
    (type.kind === 'class' && type.decl.state !== 'complete');
  return isUnknown ? Infinity : sizeOf(type);
}

/** A member's size. A trailing array such as `Node* next[1]` is unbounded, since C code indexes past its end. */
export function extentOfField(field: Field): number {
  const { type, owner } = field;
  const isOpenEnded =
    type.kind === 'array' &&
    (type.length ?? 0) <= 1 &&
    owner.fields.at(-1)?.offset === field.offset &&
    !owner.at.file.isLibrary &&
    !isModuleClass(owner.type);
  return isOpenEnded ? Infinity : (field.bits?.unit ?? extentOf(type));
}

/** Whether a type holds no pointers, other than those from containers to their own memory. */
export function isData(whole: Type, within: Type[] = []): boolean {
  const type = innermostElement(whole);
  if (!holdsPointers(type) || within.includes(type)) return true;
  if (type.kind !== 'class') return false;
  const { decl } = type;
  if (hasEffect(decl, 'policy')) return true;
  if (decl.at.file.isLibrary && !hasEffect(decl, 'container')) return false;
  const parts = decl.at.file.isLibrary
    ? typeArguments(type)
    : [...decl.fields.map((field) => field.type), ...decl.bases.map((base) => base.decl.type)];
  const isKnown = decl.at.file.isLibrary || decl.state === 'complete';
  return isKnown && parts.every((part) => part !== undefined && isData(part, [...within, type]));
}

/** The type arguments of a class template's instance. A pack, such as a tuple's, appears as undefined. */
export function typeArguments(type: Type): (Type | undefined)[] {
  const list = type.kind === 'class' ? (type.decl.instance?.arguments ?? []) : [];
  return list.flatMap((item) =>
    item.kind === 'value' ? [] : [item.kind === 'pack' || item.kind === 'template' ? undefined : item],
  );
}

/** The type that a port or net is declared with, if any. */
export function payloadTypeOf(type: Type): Type | undefined {
  return type.kind === 'class' && hasEffect(type.decl, 'typed') ? typeArguments(type)[0] : undefined;
}
