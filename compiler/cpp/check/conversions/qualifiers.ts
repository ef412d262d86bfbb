// Compares and combines types that differ only in `const`, `volatile` and `noexcept` ([conv.qual] and [conv.fctptr]).
import {
  arrayOf,
  functionType,
  memberPointerTo,
  plain,
  pointerTo,
  qualified,
  referenceTo,
  withConst,
  type Qualifiers,
  type Type,
} from '../../program/types.js';

export function qualifiersIn(flags: ReadonlySet<string>): Qualifiers {
  return { isConst: flags.has('const'), isVolatile: flags.has('volatile') };
}

export function hasQualifiersOf(type: Qualifiers, other: Qualifiers): boolean {
  return (type.isConst || !other.isConst) && (type.isVolatile || !other.isVolatile);
}

export function withoutQualifiersOf(type: Type, other: Qualifiers): Type {
  return qualified(plain(type), {
    isConst: type.isConst && !other.isConst,
    isVolatile: type.isVolatile && !other.isVolatile,
  });
}

/** Negative if `a` has only some of the qualifiers of `b`, positive if it is the other way round, and 0 otherwise. */
export function compareQualifiers(a: Qualifiers, b: Qualifiers): number {
  return Number(hasQualifiersOf(a, b)) - Number(hasQualifiersOf(b, a));
}

/** Whether an lvalue reference to this type binds an rvalue. */
export const bindsRvalues = ({ isConst, isVolatile }: Qualifiers): boolean => isConst && !isVolatile;

export function withoutNoexcept(type: Type): Type {
  return type.kind === 'function' && type.isNoexcept ? functionType({ ...type, isNoexcept: false }) : type;
}

/** Whether a pointer to `from` may become a pointer to `to`. */
export function addsOnlyQualifiers(from: Type, to: Type): boolean {
  return withoutNoexcept(from) === to || addsAtEachLevel(from, to);
}

function addsAtEachLevel(from: Type, to: Type): boolean {
  if (!hasQualifiersOf(to, from)) return false;
  if (plain(from) === plain(to)) return true;
  if (!to.isConst) return false;
  if (from.kind === 'pointer' && to.kind === 'pointer') return addsAtEachLevel(from.target, to.target);
  if (from.kind === 'array' && to.kind === 'array')
    return from.length === to.length && addsAtEachLevel(from.element, to.element);
  return (
    from.kind === 'memberPointer' &&
    to.kind === 'memberPointer' &&
    from.owner === to.owner &&
    addsAtEachLevel(from.member, to.member)
  );
}

/**
 * `a` with the qualifiers of either type at each level of pointers. Above a level where they differ every level is
 * const, so `int**` and `const int**` are both brought to `const int* const*`.
 */
export function combinedTarget(a: Type, b: Type): Type {
  if (a.kind === 'function' && b.kind === 'function') return b.isNoexcept ? a : withoutNoexcept(a);
  if (a.kind !== 'pointer' || b.kind !== 'pointer' || a.target === b.target) return qualified(a, b);
  return withConst(qualified(qualified(pointerTo(combinedTarget(a.target, b.target)), a), b));
}

/** The type with no `volatile` and no `noexcept` at any level. */
export function loosened(type: Type): Type {
  const keepingConst = (bare: Type): Type => withConst(bare, type.isConst);
  switch (type.kind) {
    case 'pointer':
      return keepingConst(pointerTo(loosened(type.target)));
    case 'reference':
      return referenceTo(loosened(type.target), type.isRvalue);
    case 'array':
      return arrayOf(loosened(type.element), type.length);
    case 'memberPointer':
      return keepingConst(memberPointerTo(type.owner, loosened(type.member)));
    case 'function':
      return withoutNoexcept(type);
    default:
      return keepingConst(plain(type));
  }
}
