// The named casts, C-style casts, and functional casts such as `T(a, b)`.
import { VIRTUAL_BASE } from '../../../../contract/virtual-tables.js';
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import type { Syntax } from '../../parse/syntax.js';
import * as build from '../../program/build.js';
import { describeOperand, describeType } from '../../program/describe.js';
import type { Scope } from '../../program/scope.js';
import type { Expr, Operand } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { callByName } from '../calls/calls.js';
import { functionForTarget } from '../calls/overload-sets.js';
import { checkBaseAccess, hasPublicPath } from '../classes/access.js';
import { findBase, requireComplete } from '../classes/completion.js';
import { checkImplicitUse } from '../classes/deleted-members.js';
import { classNumber, isPolymorphic, requireConcrete } from '../classes/virtuals.js';
import { findConversion } from '../conversions/implicit.js';
import { bindsRvalues, hasQualifiersOf } from '../conversions/qualifiers.js';
import { adjustPointer, convertScalar, findInWhole, toValue } from '../conversions/standard.js';
import { findUserConversion } from '../conversions/user-defined.js';
import { resolveTypeId } from '../declarations/resolve-type.js';
import { classTemplateNamedBy, deduceClass } from '../deduction/class-deduction.js';
import { initializeDirectly, initializeObject, initializerOf } from '../initialization/initialization.js';
import { initializeFromList } from '../initialization/lists.js';
import { scopeForValueOf } from '../lambdas/formulas.js';
import { forgivingQualifiers } from '../leniency/dropped-qualifiers.js';
import { ignoringViolations, isStrict } from '../leniency/leniency.js';
import { checkOperand, requireExpr } from './check-expression.js';
import { shiftMemberPointer } from './member-pointers.js';

export function checkCast(scope: Scope, { style, type, operand, at }: Syntax<'cast'>): Expr {
  const target = resolveTypeId(scope, type);
  return forgivingQualifiers(scope, [checkOperand(scope, operand)], target, ([value], to) =>
    applyCast(scope, style, to, value, at),
  );
}

/** `T(a, b)` or `T{a, b}`. */
export function checkConstruction(scope: Scope, typeId: ast.TypeId, initializer: ast.Initializer, at: Location): Expr {
  const template = classTemplateNamedBy(scope, typeId.specifiers);
  const named = template ? undefined : resolveTypeId(scope, typeId);
  const init = initializerOf(scopeForValueOf(scope, named), initializer, at);
  const type = named ?? deduceClass(scope, template!, init);
  const [first] = init.values;
  if (type.kind === 'class') {
    requireConcrete(type, at);
    checkImplicitUse(scope, type, 'destructor', at);
  } else if (init.values.length === 1 && first.kind !== 'braces') return applyCast(scope, 'c', type, first, at);
  if (type.kind === 'void') return build.sequence([], undefined, at);
  if (type.kind === 'array' && init.style === 'list' && first.kind === 'braces')
    return initializeFromList(scope, type, first, true);
  return withoutLiteralMeaning(initializeObject(scope, type, init) as Expr);
}

function withoutLiteralMeaning(value: Expr): Expr {
  return value.kind === 'constant' && value.isNullLiteral ? { ...value, isNullLiteral: false } : value;
}

export function applyCast(scope: Scope, style: string, type: types.Type, written: Operand, at: Location): Expr {
  if (type.kind === 'class') return initializeDirectly(scope, type, written, at);
  const operand = (written.kind === 'overloads' && functionForTarget(written, type)) || requireExpr(written);
  if (type.kind === 'void')
    return operand.type.kind === 'void' ? operand : build.prvalue({ kind: 'convert', operand }, types.VOID, at);
  let result: Expr | undefined;
  if (style === 'dynamic_cast') result = dynamicCast(scope, type, operand, at);
  else if (style === 'static_cast') result = staticCast(scope, type, operand, false);
  else if (style === 'c') {
    const cast = (): Expr | undefined => staticCast(scope, type, operand, true);
    // A C-style cast may convert to a private base, but may not call a private conversion function.
    result = operand.type.kind === 'class' && type.kind !== 'reference' ? cast() : ignoringViolations(scope, cast);
  }
  if (!result && style !== 'static_cast' && style !== 'dynamic_cast') result = reinterpret(scope, type, operand);
  if (result && isStrict(scope) && !suitsStyle(style, operand, type)) result = undefined;
  if (!result) throw new CompileError(`can't cast '${describeOperand(operand)}' to '${describeType(type)}'`, at);
  return type.kind === 'reference'
    ? build.ofDeclaredType({ kind: 'convert', operand: result }, type, at)
    : withoutLiteralMeaning(result);
}

/** Whether C++ allows this kind of cast here. Only a substitution asks: elsewhere the wrong kind is tolerated. */
function suitsStyle(style: string, operand: Expr, type: types.Type): boolean {
  const isReference = type.kind === 'reference';
  if (
    isReference &&
    !type.isRvalue &&
    operand.category !== 'lvalue' &&
    !bindsRvalues(type.target) &&
    operand.type.kind !== 'class'
  )
    return false;
  const [from, to] = isReference
    ? [types.pointerTo(operand.type), types.pointerTo(type.target)]
    : [types.decayed(operand.type), types.plain(type)];
  const bare = (each: types.Type): types.Type =>
    each.kind === 'pointer' ? types.pointerTo(bare(each.target)) : types.plain(each);
  if (style === 'const_cast')
    return from.kind === 'memberPointer' || (from.kind === 'pointer' && bare(from) === bare(to));
  if (style !== 'c' && style !== 'reinterpret_cast') return true;
  if (from.kind === 'pointer' && types.integerOf(to))
    return to.kind === 'integer' && (to.size >= 8 || (style === 'c' && to === types.BOOL));
  if (style === 'c' || from === to) return true;
  return from.kind === 'pointer' && to.kind === 'pointer'
    ? hasQualifiersOf(to.target, from.target)
    : !types.integerOf(from) || to.kind === 'pointer';
}

/** The offset to add in a cast from a class to its base, or to a derived class. */
function offsetBetween(scope: Scope, from: types.Type, to: types.Type, at: Location): number | undefined {
  if (types.plain(from) === types.plain(to)) return 0;
  const down = findBase(to, from, at);
  const up = findBase(from, to, at);
  if (down?.virtualBase)
    throw new CompileError(`'${describeType(from)}' is a virtual base, so only dynamic_cast can lead from it`, at);
  if (down) checkBaseAccess(scope, to, from, at);
  else if (up) checkBaseAccess(scope, from, to, at);
  return down ? 0 - down.offset : up?.virtualBase ? undefined : up?.offset;
}

function castReference(scope: Scope, type: types.ReferenceType, operand: Expr, dropsConst: boolean): Expr | undefined {
  const offset = offsetBetween(scope, operand.type, type.target, operand.at);
  const isBitField = operand.kind === 'field' && operand.field.bits;
  if (offset === undefined || isBitField)
    return (findConversion(scope, operand, type) ?? findUserConversion(scope, operand, type, true))?.apply();
  if (!hasQualifiersOf(type.target, operand.type) && !dropsConst) return undefined;
  return offset === 0 ? build.glvalue(operand) : build.adjust(build.glvalue(operand), type.target, offset);
}

function staticCast(scope: Scope, type: types.Type, operand: Expr, dropsConst: boolean): Expr | undefined {
  if (type.kind === 'reference') return castReference(scope, type, operand, dropsConst);
  if (operand.type.kind === 'class') return findUserConversion(scope, operand, types.plain(type), true)?.apply();
  const implicit = findConversion(scope, operand, type);
  if (implicit) return implicit.apply();
  const value = toValue(scope, operand);
  const from = value.type;
  const isNumber = (candidate: types.Type): boolean =>
    candidate.kind === 'float' || types.integerOf(candidate) !== undefined;
  if ((isNumber(from) || from.kind === 'nullptr') && isNumber(type)) return convertScalar(value, type);
  if (
    from.kind === 'memberPointer' &&
    type.kind === 'memberPointer' &&
    types.plain(from.member) === types.plain(type.member)
  ) {
    const base = findBase(from.owner, type.owner, value.at);
    return base && shiftMemberPointer(value, type, -base.offset);
  }
  if (from.kind !== 'pointer' || type.kind !== 'pointer' || (!hasQualifiersOf(type.target, from.target) && !dropsConst))
    return undefined;
  const offset = from.target.kind === 'void' ? 0 : offsetBetween(scope, from.target, type.target, value.at);
  return offset === undefined ? undefined : adjustPointer(value, type, offset);
}

function reinterpret(scope: Scope, type: types.Type, operand: Expr): Expr | undefined {
  if (type.kind === 'reference') return build.glvalue(operand);
  const value = toValue(scope, operand);
  if (value.type === types.plain(type)) return value;
  return [value.type, type].every((each) => types.isScalar(each) && each.kind !== 'float')
    ? convertScalar(value, type)
    : undefined;
}

function dynamicCast(scope: Scope, type: types.Type, operand: Expr, at: Location): Expr | undefined {
  if (type.kind !== 'pointer' && type.kind !== 'reference') return undefined;
  const pointer = type.kind === 'reference' ? build.addressOf(build.glvalue(operand)) : toValue(scope, operand);
  if (pointer.type.kind !== 'pointer' || pointer.type.target.kind !== 'class') return undefined;
  const [from, to] = [pointer.type.target, type.target];
  if (findBase(from, to, at)) return staticCast(scope, type, operand, false);
  requireComplete(from, at);
  // A cast to a reference throws where a cast to a pointer gives null.
  const asResult = (found: Expr): Expr =>
    type.kind === 'pointer'
      ? found
      : build.dereference(build.convert(callByName(scope, '__require_cast', [found], at), types.pointerTo(to)));
  if (from.decl.name === 'module' && from.decl.at.file.isLibrary && to.kind === 'class')
    return asResult(callByName(scope, '__module_cast', [pointer, build.constant(0n, types.pointerTo(to), at)], at));
  if (from.decl.virtuals.length === 0 || (isStrict(scope) && !isPolymorphic(from.decl)))
    throw new CompileError(
      `dynamic_cast needs a class with a virtual function, and '${describeType(from)}' has none`,
      at,
    );
  if (to.kind !== 'class' && to.kind !== 'void') return undefined;
  const inner = findBase(to, from, at);
  const isDownwards = inner && to.kind === 'class' && hasPublicPath(to.decl, from.decl);
  const hint = !isDownwards ? VIRTUAL_BASE - classNumber(from.decl) : inner.virtualBase ? VIRTUAL_BASE : inner.offset;
  return asResult(findInWhole(pointer, to.kind === 'class' ? to.decl : undefined, types.pointerTo(to), hint));
}
