// Constructs and destroys bases that have virtual bases of their own. Where those lie depends on the complete object,
// which alone constructs and destroys them. So such a class has a copy of each constructor, and of its destructor, for
// each place where it is a base.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { CompileError } from '../../../source/compile-error.js';
import { destroy, prvalue } from '../../program/build.js';
import type { Base, ClassDecl, FunctionDecl, Within } from '../../program/entities.js';
import type { Expr } from '../../program/tree.js';
import { VOID } from '../../program/types.js';

/** By the original, the class of the complete object, and the base's offset in it. */
const copies = new WeakMap<FunctionDecl, Map<ClassDecl, Map<number, FunctionDecl>>>();

export function copyWithin(original: FunctionDecl, within: Within | undefined): FunctionDecl {
  if (!within || original.owner?.virtualBases.length === 0) return original;
  const known = getOrCreate(copies, original, () => new Map());
  const inWhole = getOrCreate(known, within.whole, () => new Map());
  const reset = { definition: undefined, isBeingChecked: false, isVirtual: false };
  return getOrCreate(inWhole, within.offset, () => ({ ...original, ...reset, within, original }));
}

const placeOf = (decl: ClassDecl, base: Base, within: Within | undefined): Within => ({
  whole: within?.whole ?? decl,
  offset: (within?.offset ?? 0) + base.offset,
});

/** Turns the construction of a complete object into the construction of a base of `decl`. */
export function constructBase(value: Expr, decl: ClassDecl, base: Base, within: Within | undefined): Expr {
  if (base.decl.virtualBases.length === 0) return value;
  if (value.kind !== 'construct')
    throw new CompileError(
      `'${base.decl.name}' has a virtual base, so pass its constructor's arguments here, or std::move(…)`,
      value.at,
    );
  return { ...value, callee: copyWithin(value.callee, placeOf(decl, base, within)) };
}

export function destroyBase(part: Expr, decl: ClassDecl, base: Base, within: Within | undefined): Expr {
  return destroyWithin(part, base.decl, placeOf(decl, base, within));
}

export function destroyWithin(part: Expr, decl: ClassDecl, within: Within | undefined): Expr {
  if (decl.virtualBases.length === 0) return destroy(part);
  const callee = copyWithin(decl.destructor as FunctionDecl, within);
  return prvalue({ kind: 'call', callee, arguments: [part] }, VOID, part.at);
}

/** All virtual bases, direct or not, in the order of construction. */
export function collectVirtualBases(bases: Base[]): Base[] {
  const all = bases.flatMap((base) => [...base.decl.virtualBases, ...(base.isVirtual ? [base] : [])]);
  return [...new Set(all.map(({ decl }) => decl))].map((decl) => ({
    decl,
    offset: 0,
    isDependent: false,
    isVirtual: true,
    access: 'public',
  }));
}
