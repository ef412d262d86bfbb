// Implicit conversion sequences ([over.best.ics]). `findConversion` finds and ranks one without building anything, so
// that overload resolution can compare them. `convertImplicitly` finds one and applies it.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import * as build from '../../program/build.js';
import { describeOperand, describeType } from '../../program/describe.js';
import type { Subobject } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import type { Expr, Operand } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { plain, type PointerType, type ReferenceType, type Type } from '../../program/types.js';
import { functionForTarget } from '../calls/overload-sets.js';
import { checkBaseAccess } from '../classes/access.js';
import { findBase } from '../classes/completion.js';
import { shiftMemberPointer } from '../expressions/member-pointers.js';
import { constructClass } from '../initialization/initialization.js';
import { findListConversion } from '../initialization/lists.js';
import { forgivingQualifiers } from '../leniency/dropped-qualifiers.js';
import { addsOnlyQualifiers, bindsRvalues, hasQualifiersOf, withoutNoexcept } from './qualifiers.js';
import { ConversionRank, TO_BOOL, TO_VOID_POINTER, type Conversion } from './ranking.js';
import {
  adjustPointer,
  convertScalar,
  findInWhole,
  isNullConstant,
  promotedTypeOf,
  toBase,
  toValue,
} from './standard.js';
import { findUserConversion } from './user-defined.js';

/** A prvalue of the target type, or the glvalue that a reference binds. */
export function convertImplicitly(scope: Scope, operand: Operand, target: Type): Expr {
  return forgivingQualifiers(scope, [operand], target, ([value], type) => convertStrictly(scope, value, type));
}

function convertStrictly(scope: Scope, operand: Operand, target: Type): Expr {
  const conversion = findConversion(scope, operand, target);
  if (conversion) return conversion.apply();
  // For a braced list, attempting the construction gives a more exact message.
  if (operand.kind === 'braces' && target.kind === 'class')
    return constructClass(scope, target, { style: 'copy', values: [operand], at: operand.at });
  throw new CompileError(`can't convert '${describeOperand(operand)}' to '${describeType(target)}'`, operand.at);
}

export function findConversion(
  scope: Scope,
  operand: Operand,
  target: Type,
  allowsUser = true,
): Conversion | undefined {
  if (operand.kind === 'braces') return findListConversion(scope, operand, target, allowsUser);
  if (operand.kind === 'overloads') {
    const chosen = functionForTarget(operand, target);
    if (chosen) return findConversion(scope, chosen, target, allowsUser);
    const type = types.withoutReference(target);
    const made = allowsUser && type.kind === 'class' ? findUserConversion(scope, operand, plain(type)) : undefined;
    return target.kind === 'reference' ? bindTemporary(made, target) : made;
  }
  if (target.kind === 'reference') return bindReference(scope, operand, target, allowsUser);
  if (target.kind !== 'class' && operand.type.kind !== 'class')
    return findStandardConversion(scope, operand, plain(target));
  const base = findBase(operand.type, target, operand.at);
  if (!base || target.kind !== 'class')
    return allowsUser ? findUserConversion(scope, operand, plain(target)) : undefined;
  const apply = (): Expr => constructClass(scope, target, { style: 'copy', values: [operand], at: operand.at });
  return base.depth === 0
    ? { conversionRank: ConversionRank.Exact, apply }
    : { conversionRank: ConversionRank.Conversion, distance: base.depth, apply };
}

function bindReference(
  scope: Scope,
  operand: Expr,
  reference: ReferenceType,
  allowsUser: boolean,
): Conversion | undefined {
  const { target, isRvalue } = reference;
  const { type, category, at } = operand;
  const takesRvalues = isRvalue || bindsRvalues(target);
  const base = findBase(type, target, at);
  const isUnsizedView =
    type.kind === 'array' &&
    target.kind === 'array' &&
    target.length === undefined &&
    plain(type.element) === plain(target.element);
  if (base || plain(type) === plain(target) || withoutNoexcept(type) === target || isUnsizedView) {
    if (!hasQualifiersOf(target, type)) return undefined;
    if (type.kind !== 'function' && (category === 'lvalue' ? isRvalue : !takesRvalues)) return undefined;
    if (base?.depth) return { ...throughBase(scope, type, base, at, () => toBase(operand, plain(target))), reference };
    const isBitField = operand.kind === 'field' && operand.field.bits !== undefined;
    if (isBitField && !takesRvalues) return undefined;
    return {
      conversionRank: ConversionRank.Exact,
      reference,
      apply: () => build.glvalue(isBitField || isSmallConstant(operand) ? toValue(scope, operand) : operand),
    };
  }
  // A `const int* const&` binds an `int*` directly, with no temporary.
  if (
    type.kind === 'pointer' &&
    category !== 'prvalue' &&
    (category !== 'lvalue' || !isRvalue) &&
    takesRvalues &&
    addsOnlyQualifiers(type, target)
  )
    return {
      conversionRank: ConversionRank.Exact,
      reference,
      requalified: (target as PointerType).target,
      apply: () => build.viewAs(operand, target),
    };
  if (type.kind === 'class' && allowsUser) {
    const direct = findUserConversion(scope, operand, reference);
    if (direct) return direct;
  }
  return takesRvalues ? bindTemporary(findConversion(scope, operand, plain(target), allowsUser), reference) : undefined;
}

/** A static member such as `static const int N = 3;` may have no definition, so a reference binds a copy of it. */
function isSmallConstant(operand: Expr): boolean {
  return operand.kind === 'variable' && !operand.variable.isDefined && Boolean(operand.variable.constant);
}

export function bindTemporary(made: Conversion | undefined, reference: ReferenceType): Conversion | undefined {
  if (!made || !(reference.isRvalue || bindsRvalues(reference.target))) return undefined;
  return { ...made, reference, apply: () => build.glvalue(made.apply()) };
}

function findStandardConversion(scope: Scope, operand: Expr, target: Type): Conversion | undefined {
  const source = types.decayed(operand.type);
  const ranked = (conversionRank: ConversionRank, distance?: number): Conversion => ({
    conversionRank,
    distance,
    apply: () => convertScalar(toValue(scope, operand), target),
  });
  if (source === target) return source.kind === 'void' ? undefined : ranked(ConversionRank.Exact);
  switch (target.kind) {
    case 'integer':
    case 'float': {
      if (!types.isArithmetic(source))
        return target === types.BOOL && (source.kind === 'pointer' || source.kind === 'memberPointer')
          ? ranked(ConversionRank.Conversion, TO_BOOL)
          : undefined;
      if (source.kind === 'enum' && source.decl.isFixed && source.decl.underlying === target)
        return ranked(ConversionRank.Promotion, 0);
      const isPromotion = target === (source === types.FLOAT ? types.DOUBLE : promotedTypeOf(operand));
      return isPromotion ? ranked(ConversionRank.Promotion, 1) : ranked(ConversionRank.Conversion);
    }
    case 'nullptr':
      return isNullConstant(operand) ? ranked(ConversionRank.Conversion) : undefined;
    case 'pointer':
      if (isNullConstant(operand)) return ranked(ConversionRank.Conversion);
      // g++ only warns when a string literal is converted to `char*`.
      if (operand.kind === 'string' && source.kind === 'pointer' && target.target === types.plain(source.target))
        return ranked(ConversionRank.Conversion, TO_VOID_POINTER - 1);
      return source.kind === 'pointer'
        ? findPointerConversion(scope, source, target, operand.at, () => toValue(scope, operand))
        : undefined;
    case 'memberPointer': {
      if (isNullConstant(operand)) return ranked(ConversionRank.Conversion);
      if (source.kind !== 'memberPointer' || !addsOnlyQualifiers(source.member, target.member)) return undefined;
      if (source.owner === target.owner) return { ...ranked(ConversionRank.Exact), requalified: target.member };
      const base = findBase(target.owner, source.owner, operand.at);
      if (!base || base.virtualBase) return undefined;
      const shift = (): Expr => shiftMemberPointer(toValue(scope, operand), target, base.offset);
      return throughBase(scope, target.owner, base, operand.at, shift);
    }
    default:
      return undefined;
  }
}

function findPointerConversion(
  scope: Scope,
  source: PointerType,
  target: PointerType,
  at: Location,
  value: () => Expr,
): Conversion | undefined {
  const [from, to] = [source.target, target.target];
  if (!hasQualifiersOf(to, from)) return undefined;
  const requalified = hasQualifiersOf(from, to) ? undefined : to;
  const apply = (): Expr => convertScalar(value(), target);
  if (addsOnlyQualifiers(from, to)) return { conversionRank: ConversionRank.Exact, requalified: to, apply };
  if (to.kind === 'void')
    return from.kind === 'function'
      ? undefined
      : { conversionRank: ConversionRank.Conversion, distance: TO_VOID_POINTER, requalified, apply };
  const base = findBase(from, to, at);
  if (!base) return undefined;
  const adjust = (): Expr =>
    base.virtualBase ? findInWhole(value(), base.decl, target) : adjustPointer(value(), target, base.offset);
  return { ...throughBase(scope, from, base, at, adjust), requalified };
}

/** A conversion between a class and its base. Access is checked only if the conversion is chosen. */
function throughBase(
  scope: Scope,
  derived: Type,
  { decl, depth }: Subobject,
  at: Location,
  convert: () => Expr,
): Conversion {
  const apply = (): Expr => {
    checkBaseAccess(scope, derived, decl.type, at);
    return convert();
  };
  return { conversionRank: ConversionRank.Conversion, distance: depth, apply };
}
