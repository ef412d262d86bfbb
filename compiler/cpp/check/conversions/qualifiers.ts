// Compares and combines types that differ only in `const`, `volatile` and `noexcept` ([conv.qual] and [conv.fctptr]).
import * as types from '../../program/types.js';

export function qualifiersIn(flags: ReadonlySet<string>): types.Qualifiers {
  return { isConst: flags.has('const'), isVolatile: flags.has('volatile') };
}

export function hasQualifiersOf(type: types.Qualifiers, other: types.Qualifiers): boolean {
  return (type.isConst || !other.isConst) && (type.isVolatile || !other.isVolatile);
}

export function withoutQualifiersOf(type: types.Type, other: types.Qualifiers): types.Type {
  return types.qualified(types.plain(type), {
    isConst: type.isConst && !other.isConst,
    isVolatile: type.isVolatile && !other.isVolatile,
  });
}

/** Negative if `a` has only some of the qualifiers of `b`, positive if it is the other way round, and 0 otherwise. */
export function compareQualifiers(a: types.Qualifiers, b: types.Qualifiers): number {
  return Number(hasQualifiersOf(a, b)) - Number(hasQualifiersOf(b, a));
}

/** Whether an lvalue reference to this type binds an rvalue. */
export const bindsRvalues = ({ isConst, isVolatile }: types.Qualifiers): boolean => isConst && !isVolatile;

export function withoutNoexcept(type: types.Type): types.Type {
  return type.kind === 'function' && type.isNoexcept ? types.functionType({ ...type, isNoexcept: false }) : type;
}

/** Whether a pointer to `from` may become a pointer to `to`. */
export function addsOnlyQualifiers(from: types.Type, to: types.Type): boolean {
  return withoutNoexcept(from) === to || addsAtEachLevel(from, to);
}

function addsAtEachLevel(from: types.Type, to: types.Type): boolean {
  if (!hasQualifiersOf(to, from)) return false;
  if (types.plain(from) === types.plain(to)) return true;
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
export function combinedTarget(a: types.Type, b: types.Type): types.Type {
  if (a.kind === 'function' && b.kind === 'function') return b.isNoexcept ? a : withoutNoexcept(a);
  if (a.kind !== 'pointer' || b.kind !== 'pointer' || a.target === b.target) return types.qualified(a, b);
  return types.withConst(types.qualified(types.qualified(types.pointerTo(combinedTarget(a.target, b.target)), a), b));
}

/** The type with no `volatile` and no `noexcept` at any level. */
export function loosened(type: types.Type): types.Type {
  const keepingConst = (bare: types.Type): types.Type => types.withConst(bare, type.isConst);
  switch (type.kind) {
    case 'pointer':
      return keepingConst(types.pointerTo(loosened(type.target)));
    case 'reference':
      return types.referenceTo(loosened(type.target), type.isRvalue);
    case 'array':
      return types.arrayOf(loosened(type.element), type.length);
    case 'memberPointer':
      return keepingConst(types.memberPointerTo(type.owner, loosened(type.member)));
    case 'function':
      return withoutNoexcept(type);
    default:
      return keepingConst(types.plain(type));
  }
}
