// An implicit conversion sequence, and the rules that say which of two is the better ([over.ics.rank]).
import type { Expr } from '../../program/tree.js';
import { plain, type ReferenceType, type Type } from '../../program/types.js';
import { addsOnlyQualifiers, compareQualifiers } from './qualifiers.js';

export enum ConversionRank {
  Exact,
  Promotion,
  Conversion,
  UserDefined,
  Ellipsis,
}

/** A way to make a parameter from an argument. Nothing is built until it is applied. */
export interface Conversion {
  conversionRank: ConversionRank;
  apply(): Expr;
  /** How many levels of bases it goes up. A conversion to `void*` counts as further, and to `bool` further still. */
  distance?: number;
  /** What the resulting pointer points to, if that has gained qualifiers. */
  requalified?: Type;
  reference?: ReferenceType;
  /** It binds the object of a method without `&` or `&&`, so lvalues and rvalues match equally well. */
  ignoresCategory?: boolean;
  /** For a user-defined conversion: the function or class that it uses. `after` is the standard conversion after it. */
  via?: object;
  after?: Conversion;
  /** Whether it uses an explicit constructor, which is only tolerated. Any other conversion is better. */
  isViolation?: () => boolean;
  makesInitializerList?: boolean;
  /** For a braced list that initialises an array: the array's length. */
  arrayLength?: number;
}

export const TO_VOID_POINTER = 1000;
export const TO_BOOL = 2000;

/** Negative if `a` is the better. */
export function compareConversions(a: Conversion, b: Conversion): number {
  if (Boolean(a.makesInitializerList) !== Boolean(b.makesInitializerList)) return a.makesInitializerList ? -1 : 1;
  if (a.via === b.via && a.arrayLength && b.arrayLength && a.arrayLength !== b.arrayLength)
    return a.arrayLength - b.arrayLength;
  if (a.conversionRank !== b.conversionRank) return a.conversionRank - b.conversionRank;
  if (a.conversionRank === ConversionRank.UserDefined) {
    if (a.via !== b.via) return Number(a.isViolation?.() ?? false) - Number(b.isViolation?.() ?? false);
    const difference = a.after && b.after ? compareConversions(a.after, b.after) : 0;
    if (difference !== 0) return difference;
  }
  if (a.distance !== undefined && b.distance !== undefined && a.distance !== b.distance) return a.distance - b.distance;
  if (a.requalified !== b.requalified) {
    if (!a.requalified || !b.requalified) return a.requalified ? 1 : -1;
    return (
      Number(addsOnlyQualifiers(b.requalified, a.requalified)) -
      Number(addsOnlyQualifiers(a.requalified, b.requalified))
    );
  }
  if (!a.reference || !b.reference) return 0;
  if (a.reference.isRvalue !== b.reference.isRvalue && !a.ignoresCategory && !b.ignoresCategory)
    return a.reference.isRvalue === (a.reference.target.kind === 'function') ? 1 : -1;
  const [first, second] = [a.reference.target, b.reference.target];
  return plain(first) === plain(second) ? compareQualifiers(first, second) : 0;
}
